// Models with their queries, and the genes that they make.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <dulse/model/model.hpp>

namespace dulse {

/// What outlives a query's batch.
struct QueryRecord {
    std::int64_t number = 0;  ///< Its place in the input, from 0.
    std::string name;
    std::string letters;
    std::string qualities;
    std::string gene_id;    ///< Of the reference's gene, or empty.
    std::string gene_name;  ///< Likewise; a gene may have an ID and no name.
    std::string residues;
    std::string description;
    std::string file;
    bool is_read = false;  ///< A long read of this species, which is evidence of an isoform and not of homology.
};

struct Transcript {
    /// Null for a model that is no alignment. Outputs then see it aligned with its own transcript.
    std::shared_ptr<const QueryRecord> query;
    Model model;
};

/// `dulse_feature` explains the members.
struct Feature {
    std::string source;
    std::string type;
    io::Span span;
    io::Strand strand = io::Strand::unknown;
    std::int32_t phase = -1;
    std::string score = ".";
    std::vector<Attribute> attributes;
};

/// `dulse_origin` explains the members.
struct Origin {
    std::string sequence_name;
    std::int64_t sequence_length = 0;
    io::Span span;
    io::Strand strand = io::Strand::unknown;
    std::string status;
    double protein_identity = -1;
};

/// `dulse_gene` explains the members.
struct Gene {
    std::string id;    ///< Empty for one made of the user's prefix and the gene's number in genome order.
    std::string name;  ///< That of the reference gene whose model here is best, or empty.
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    io::Span span;
    std::vector<Transcript> transcripts;  ///< At least one, by start.

    std::string type;
    std::vector<Attribute> attributes;
    std::vector<Feature> features;
    std::optional<Origin> origin;
    std::vector<dulse_read_junction> read_junctions;
    std::vector<float> coverage;
};

}  // namespace dulse

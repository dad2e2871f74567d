#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/model/cigar.hpp>
#include <dulse/model/exon_chain.hpp>

namespace dulse {

struct Attribute {
    std::string key;
    std::string value;

    friend bool operator==(const Attribute&, const Attribute&) = default;
};

struct Supporter {
    std::string name;
    std::string description;
    std::string file;
    double identity = 0;
};

/// From this identity on a query is taken as of the genome's own species, whose differences are errors.
inline constexpr double own_species_identity = 0.98;

[[nodiscard]] constexpr io::Span span_of(dulse_span span) { return {span.begin, span.end}; }

/// How a query matches a model. `dulse_model` explains the members.
struct QueryAlignment {
    dulse_span query_span{};
    bool query_reversed = false;
    double identity = 0;
    double coverage = 0;
    std::int32_t mapping_quality = 0;
    std::vector<dulse_span> exon_queries;  ///< For each exon, its part of the query.
    Cigar cigar;
    std::int64_t matches = 0;
    std::int64_t edit_distance = 0;
    std::vector<dulse_rival> rivals;
};

/// A chain with all that is known of it. It is what `dulse_model` shows to outputs, which explains the members.
struct Model : ExonChain {
    /// A prediction has none. A lifted model has one for its identity and coverage alone.
    std::optional<QueryAlignment> alignment;

    std::int32_t rank = 1;
    std::uint32_t flags = 0;
    double score = 0;
    std::vector<dulse_intron> introns;
    std::vector<dulse_coding_part> coding_parts;  ///< The coding exons, in pieces where the frame shifts.
    std::string transcript;
    dulse_span transcript_coding{};
    std::string protein;
    std::vector<Attribute> attributes;

    // The rest is set after the sort, where genes are made, so no shard holds it.
    std::string id;  ///< Empty for one made of the gene's ID and a number.
    std::string type;
    double confidence = -1;
    std::uint32_t support = 0;
    bool is_representative = false;  ///< If no model of a gene is, the best by rank and score is taken.
    double reads = 0;
    std::vector<Supporter> supporters;

    /// Flags the model unless the motif is canonical.
    dulse_intron& add_intron(io::Span span, std::string_view motif);

    /// Takes the span and the phase of the CDS from `coding_parts`.
    void fit_cds_to_parts();

    /// Whether a frameshift or an inner stop codon breaks its CDS.
    [[nodiscard]] bool is_broken() const { return (flags & (DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP)) != 0; }

    /// The chain of its coding parts, unless it has none or is broken.
    [[nodiscard]] std::optional<ExonChain> intact_cds() const;
};

/// What became of one query.
struct Outcome {
    std::vector<Model> models;  ///< By rank.
    std::string reason;         ///< Why there is no model, if so: a fixed phrase, then perhaps ": " and details.
    std::vector<std::string> skipped_loci;  ///< Each locus that was too hard, with its place and the cause.
};

}  // namespace dulse

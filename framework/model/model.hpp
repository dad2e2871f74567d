#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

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

/// A finished transcript in genome coordinates. It is what `dulse_model` shows to outputs, which explains the members.
struct Model {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    dulse_span query_span{};
    bool query_reversed = false;
    std::int32_t rank = 0;
    std::uint32_t flags = 0;
    double score = 0;
    double identity = 0;
    double coverage = 0;
    std::int32_t mapping_quality = 0;

    std::vector<dulse_exon> exons;
    std::vector<dulse_intron> introns;
    std::vector<dulse_coding_part> coding_parts;
    bool has_start_codon = false;
    bool has_stop_codon = false;

    std::vector<std::uint32_t> cigar;
    std::int64_t matches = 0;
    std::int64_t edit_distance = 0;

    std::string transcript;
    dulse_span transcript_coding{};
    std::string protein;

    std::vector<dulse_rival> rivals;
    std::vector<Attribute> attributes;

    // The rest is set after the sort, where genes are made, so no shard holds it.
    std::string id;  ///< Empty for one made of the gene's ID and a number.
    std::string type;
    double confidence = -1;
    std::uint32_t support = 0;
    bool is_representative = false;  ///< If no model of a gene is, the best by rank and score is taken.
    double reads = 0;
    std::vector<Supporter> supporters;

    [[nodiscard]] io::Span span() const { return {exons.front().span.begin, exons.back().span.end}; }
};

/// What became of one query.
struct Outcome {
    std::vector<Model> models;  ///< By rank.
    std::string reason;         ///< Why there is no model, if so: a fixed phrase, then perhaps ": " and details.
    std::vector<std::string> skipped_loci;  ///< Each locus that was too hard, with its place and the cause.
};

}  // namespace dulse

// What the formats derive from a model.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

constexpr std::int64_t codon_length = 3;

struct FlagName {
    std::uint32_t flag;
    std::string_view name;
};

constexpr FlagName flag_names[] = {
    {DULSE_FLAG_PARTIAL, "partial"},           {DULSE_FLAG_FRAMESHIFT, "frameshift"},
    {DULSE_FLAG_INFRAME_STOP, "inframe_stop"}, {DULSE_FLAG_NONCANONICAL, "noncanonical"},
    {DULSE_FLAG_RETROCOPY, "retrocopy"},       {DULSE_FLAG_MORE_COPIES, "more_copies"},
    {DULSE_FLAG_LONG_INTRON, "long_intron"},   {DULSE_FLAG_SPLIT, "split"},
};

/// The names of the model's flags, each between `quote`s, with commas between them.
[[nodiscard]] std::string flag_list(const sdk::Model& model, std::string_view quote = "");

[[nodiscard]] inline std::int64_t length(sdk::Span span) { return span.end - span.begin; }
[[nodiscard]] inline bool is_coding(const sdk::Model& model) { return model.coding_part_count != 0; }

/// A dot for no strand.
[[nodiscard]] inline char strand_sign(std::int32_t strand) {
    if (strand == DULSE_FORWARD) return '+';
    return strand == DULSE_REVERSE ? '-' : '.';
}
[[nodiscard]] inline char strand_sign(const sdk::Gene& gene) { return strand_sign(gene.strand); }

/// Terms of the Sequence Ontology.
[[nodiscard]] std::string_view type_of(const sdk::Gene& gene);
[[nodiscard]] std::string_view type_of(const sdk::Gene& gene, const sdk::Model& model);

/// Whether it is a gene or has transcripts. Another feature, such as an enhancer, has a model only as a stand-in.
[[nodiscard]] bool is_gene(const sdk::Gene& gene);

/// The model to take where one is wanted for the gene.
[[nodiscard]] const sdk::Model& representative_of(const sdk::Gene& gene);

[[nodiscard]] inline sdk::Span span_of(const sdk::Model& model) {
    return {sdk::exons(model).front().span.begin, sdk::exons(model).back().span.end};
}

/// From the first coding base to the last. A non-coding model's is empty, and lies at its start.
[[nodiscard]] sdk::Span coding_span_of(const sdk::Model& model);

[[nodiscard]] std::int64_t coding_length(const sdk::Model& model);

/// Whether it is the reverse complement of the query as given that matches the genome's forward strand.
[[nodiscard]] inline bool aligns_reversed(const sdk::Gene& gene, const sdk::Model& model) {
    return (gene.strand == DULSE_REVERSE) != model.query_reversed;
}

[[nodiscard]] std::string cigar_text(const sdk::Model& model);

/// Whether the parts of the CDS are apart, and each one's phase follows from the lengths of those before it.
[[nodiscard]] bool has_one_frame(const sdk::Gene& gene, const sdk::Model& model);

/// The phase of the CDS at its 5' end.
[[nodiscard]] inline std::int32_t first_phase(const sdk::Gene& gene, const sdk::Model& model) {
    const auto parts = sdk::coding_parts(model);
    return (gene.strand == DULSE_REVERSE ? parts.back() : parts.front()).phase;
}

/// The codon that begins so many bases into the CDS, in pieces if an intron splits it.
[[nodiscard]] std::vector<dulse_coding_part> cut_codon(const sdk::Gene& gene, const sdk::Model& model,
                                                       std::int64_t offset);

/// A transcript cut where its CDS begins and ends. An intron can split any region, so each is a list of pieces.
struct Regions {
    using Pieces = std::vector<dulse_coding_part>;

    Regions(const sdk::Gene& gene, const sdk::Model& model);

    std::vector<sdk::Span> five_prime_utr;
    Pieces start_codon;
    Pieces coding_before_stop;
    Pieces stop_codon;
    std::vector<sdk::Span> three_prime_utr;
};

}  // namespace dulse::outputs

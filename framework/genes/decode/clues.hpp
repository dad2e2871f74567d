// All that speaks for or against a piece of a gene. Its score is the sum of its clues, each times its weight.
#pragma once

#include <array>
#include <cstddef>

namespace dulse::genes::decoding {

/// Votes give two clues in a row: the damped support of any relative, and that of close ones (see `Support`).
enum Clue : std::size_t {
    // Of an exon.
    codon_bits,          ///< From the filters.
    unvoted_codon_bits,  ///< The share of those that falls to bases without a vote.
    better_codon_bits,   ///< How far the best of the five other frames beats this one, as a square root.
    exon_length_bits,    ///< Of its length and kind, with the rarity of its signals' motifs.
    exon_filter_bits,
    unvoted_exon,
    masked_bases,  ///< Those without a vote.
    voted_bases,
    frame_votes,  ///< Summed over its bases, like the next three.
    close_frame_votes,
    intronic_votes,
    close_intronic_votes,
    antisense_votes,

    // Of its splice sites. Dissent is the support of the alignments that pass a site without using it.
    donor_bits,
    acceptor_bits,
    weak_splice_bits,  ///< Those below zero, again.
    unvoted_splice,
    splice_votes,
    close_splice_votes,
    splice_dissent,
    close_splice_dissent,
    unspliced_reads,  ///< The doublings from the reads that are spliced here to those that cover the exon's edge.

    // Of a gene's ends.
    any_gene,
    unspliced_gene,
    cut_end,
    cut_votes,  ///< Of the alignments whose queries go on beyond it.
    start_bits,
    later_start,  ///< The open frame has an earlier start codon.
    start_votes,
    close_start_votes,
    start_dissent,
    close_start_dissent,
    near_start_votes,
    stop_votes,
    close_stop_votes,
    stop_dissent,
    close_stop_dissent,
    near_stop_votes,

    // Of an intron.
    any_intron,
    intron_length_bits,
    passed_gene_ends,
    passed_antisense,
    junction_bits,
    intron_votes,
    close_intron_votes,
    sure_intron_votes,

    clue_count
};

using Clues = std::array<double, clue_count>;

[[nodiscard]] inline double weigh(const Clues& clues, const Clues& weights) {
    std::array<double, 4> sums{};  // several, so that each addition need not wait for the last
#pragma GCC unroll 64
    for (std::size_t clue = 0; clue < clue_count; ++clue) sums[clue % 4] += clues[clue] * weights[clue];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace dulse::genes::decoding

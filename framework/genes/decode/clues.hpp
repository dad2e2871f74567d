// All that speaks for or against a piece of a gene. Its score is the sum of its clues, each times its fitted weight.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include <dulse/genes/votes/support.hpp>
#include <dulse/genes/weights.hpp>

namespace dulse::genes::decoding {

/// "Unvoted" is what no alignment or read has. Where relatives explain nearly every gene, that counts for more, so such
/// a clue comes again times the genome's saturation. "Network" is any filter that has `weigh_bases`.
enum Clue : std::size_t {
    // Of an exon. A root keeps its sign, and lets the first few bits count most.
    codon_bits,
    codon_bits_root,
    lacking_codon_bits,  ///< Those below zero.
    unvoted_codon_bits,
    better_frame_root,  ///< By how much the best of the five other frames beats this one.
    open_frame_bits,    ///< How unlikely it is to lack a stop codon by chance.
    network_codon_bits,
    network_codon_root,
    network_bits_against_exon,  ///< Those for its bases being an intron's.
    exon_length_bits,           ///< Of its length and kind, with the rarity of its signals' motifs.
    exon_doublings,
    coding_bases,
    sparse_exon,  ///< Any exon, times the genome's sparseness.
    exon_filter_bits,
    unvoted_exon,
    saturated_unvoted_exon,
    saturated_unvoted_bases,
    masked_bases,  ///< Those that are unvoted, as in the next.
    masked_share,
    simple_bases,  ///< Those of tandem repeats and low complexity, which do not count in the last two.
    read_depth,    ///< Its mean, in doublings.
    depth_dips,    ///< The doublings from there down to its more thinly covered end.

    // Of its splice sites.
    donor_bits,
    acceptor_bits,
    weak_splice_bits,  ///< Those below zero, again.
    network_donor_bits,
    network_acceptor_bits,
    network_weak_splice_bits,
    unvoted_splice,
    saturated_unvoted_splice,
    spliced_reads,    ///< In doublings.
    unspliced_reads,  ///< The doublings from those to the reads that cover the exon's edge.

    // Of a gene's ends.
    any_gene,
    saturated_gene,
    sparse_gene,  ///< Times the genome's sparseness.
    unspliced_gene,
    cut_bits,  ///< Of an end that a gap or the sequence's end cuts.
    split_codon,
    start_bits,
    network_start_bits,
    later_start,    ///< The open frame has an earlier start codon,
    passed_starts,  ///< and so many of them, in doublings.
    network_stop_bits,

    // Of an intron.
    any_intron,
    intron_length_bits,
    phase_one_intron,
    phase_two_intron,
    network_intron_bits,
    network_bits_against_intron,  ///< Those below zero, again.
    junction_bits,                ///< What filters give it, if that is more than nothing,
    junction_penalty,             ///< and if it is less.
    sure_intron_votes,            ///< Each by how far its aligner preferred the intron.
    nested_bits,                  ///< Of the genes within it.
    nesting,

    plain_clue_count
};

/// Each is a clue for each kind of support. Dissent is the support for reading the place otherwise.
enum VoteClue : std::size_t {
    frame_votes,  ///< Summed over an exon's bases,
    frame_level,  ///< and their mean.
    intronic_votes,
    antisense_votes,
    exon_votes,  ///< For just these two ends.

    splice_votes,
    splice_dissent,   ///< Of the votes that code on beyond the site.
    passing_dissent,  ///< Of those in whose introns it lies.

    start_votes,
    start_dissent,
    near_start_votes,
    stop_votes,
    stop_dissent,
    near_stop_votes,
    stranded_end,  ///< Of the votes in whose introns a start or stop codon lies.
    lacking_end,   ///< Of the queries that go on beyond one.

    intron_votes,
    passed_gene_ends,  ///< These two count against an intron that has no evidence.
    passed_exons,

    vote_clue_count
};

inline constexpr std::size_t clue_count = plain_clue_count + vote_clue_count * Support::kind_count;

using Clues = std::array<double, clue_count>;

/// The name of each clue's weight, and the sign that it must have.
[[nodiscard]] std::span<const Term> clue_terms();

/// Adds up the clues of a piece as they are found. It notes them too, if it is given a place.
class ClueSum {
public:
    explicit ClueSum(const Clues& weights, Clues* noted = nullptr) : weights_(weights), noted_(noted) {}

    void add(Clue clue, double amount = 1) { add_at(clue, amount); }

    void add(VoteClue clue, const Support& support) {
        const std::size_t first = plain_clue_count + clue * Support::kind_count;
        for (std::size_t kind = 0; kind < Support::kind_count; ++kind) add_at(first + kind, support.amounts[kind]);
    }

    [[nodiscard]] double score() const { return score_; }

private:
    void add_at(std::size_t index, double amount) {
        score_ += weights_[index] * amount;
        if (noted_ != nullptr) (*noted_)[index] += amount;
    }

    const Clues& weights_;
    Clues* noted_;
    double score_ = 0;
};

}  // namespace dulse::genes::decoding

// The tunable numbers of the decoder.
#pragma once

#include <cstdint>

#include <dulse/genes/decode/clues.hpp>
#include <dulse/genes/decode/ladder.hpp>

namespace dulse::genes::decoding {

// Votes. An alignment is trusted as far as it matches near the base, site or end in question.
inline constexpr std::int64_t longest_block = 24;    ///< Codons that share one identity.
inline constexpr std::int64_t block_context = 6;     ///< Codons on each side that count towards it.
inline constexpr std::int64_t site_context = 14;     ///< Codons beside a site: enough to tell a match from chance.
inline constexpr float lacking_codon_weight = 0.4F;  ///< Of a mismatch, for context that lies past the alignment.
inline constexpr float further_locus_weight = 0.5F;  ///< A query's further loci are paralogs or dead copies.
inline constexpr double rank_damping = 1.5;          ///< The power of its rank that divides a vote.
inline constexpr double vote_scale = 4;              ///< Support of 1 / 4 counts half as much as a perfect vote.
inline constexpr float sure_margin = 16;             ///< Bits by which an aligner prefers an intron that it is sure of.
inline constexpr double end_tolerance = 150;         ///< Unaligned bases that halve a vote for the gene's end.
inline constexpr Position end_reaches[] = {9, 30, 75, 180};  ///< Bases by which related genes' ends differ.

inline constexpr Position shortest_intron = 4;  ///< Bases: the room for its two motifs.

// Candidates. Sites and exons below these bits are so seldom real that they need a vote.
inline constexpr float least_splice_bits = -4;
inline constexpr float least_start_bits = -10;
inline constexpr double least_exon_bits = 4;    ///< By a rough estimate, where no intron length is likely.
inline constexpr double intron_share = 1.4;     ///< Of the likeliest length's bits, which an exon may lack.
inline constexpr float least_voted_bits = -11;  ///< The minor spliceosome's sites look like none, but have votes.

// The rough estimate. It errs on the generous side, since it only chooses the candidates.
inline constexpr double rough_codon_weight = 0.5;
inline constexpr double rough_vote_weight = 0.1;  ///< Bits for each base and unit of support.
inline constexpr float rough_site_vote = 6;       ///< Bits.

// Sites within what looks like an exon.
inline constexpr double harmless_burial = 5;        ///< Rough bits of an open frame that any site may forgo.
inline constexpr double burial_cost = 0.4;          ///< The bits that a site needs for each further one,
inline constexpr float strong_site_bits = 6;        ///< up to these.
inline constexpr std::size_t most_open_sites = 48;  ///< In one open frame; it bounds the work on long repeats.

// Gaps and reads.
inline constexpr Position least_gap = 10;    ///< Bases of N that are a gap of the assembly, and cut genes.
inline constexpr float least_cut_bits = -5;  ///< Of the chance that an intron reaches as far as a cut.
inline constexpr double stray_reads = 2;     ///< Reads that prove nothing by themselves.

// Overlaps between the strands.
inline constexpr std::int64_t most_shared_bases = 60;  ///< Real neighbours share the tips of their CDS at most.
inline constexpr double least_voted_share = 0.3;       ///< Of the bases of a gene that may lie in another's intron.

// Training.
inline constexpr std::size_t most_examples = 4000;    ///< Genes; more no longer improve the models.
inline constexpr std::int64_t intron_end = 400;       ///< Bases that an example keeps of each end of an intron.
inline constexpr std::int64_t noncoding_flank = 600;  ///< Bases beside a gene, if no other example has them.
inline constexpr double prior_exons = 30;             ///< What the prior of exon lengths counts for.
inline constexpr double length_blur = 0.22;           ///< Doublings over which each exon's length is spread.

/// Bits for each unit of a clue. They are fitted together, for the most exact genes on the genomes of docs/predict.md,
/// so related clues share their credit and one alone may have an odd sign. Those of reads, masks and cuts are set by
/// trial or judgement.
inline constexpr Clues clue_weights = [] {
    Clues weights{};
    weights[codon_bits] = 0.27;
    weights[unvoted_codon_bits] = 0.0183;
    weights[better_codon_bits] = -0.814;
    weights[exon_length_bits] = 0.655;
    weights[exon_filter_bits] = 1;
    weights[unvoted_exon] = 1.8;
    weights[masked_bases] = -0.2;
    weights[voted_bases] = 0.00865;
    weights[frame_votes] = 0.0158;
    weights[close_frame_votes] = -0.0276;
    weights[intronic_votes] = -0.000289;
    weights[close_intronic_votes] = -0.00402;
    weights[antisense_votes] = -0.124;
    weights[donor_bits] = 1;
    weights[acceptor_bits] = 0.532;
    weights[weak_splice_bits] = 0.215;
    weights[unvoted_splice] = -0.867;
    weights[splice_votes] = 1;
    weights[close_splice_votes] = -0.15;
    weights[splice_dissent] = -0.65;
    weights[close_splice_dissent] = -0.839;
    weights[unspliced_reads] = -1;
    weights[any_gene] = -8.59;
    weights[unspliced_gene] = 0.984;
    weights[cut_end] = -2;
    weights[cut_votes] = 3;
    weights[start_bits] = 0.438;
    weights[later_start] = -2.22;
    weights[start_votes] = 1.32;
    weights[close_start_votes] = -0.755;
    weights[start_dissent] = -1.26;
    weights[close_start_dissent] = -0.482;
    weights[near_start_votes] = 2.25;
    weights[stop_votes] = 1.89;
    weights[close_stop_votes] = 1.28;
    weights[stop_dissent] = -1.77;
    weights[close_stop_dissent] = 1.42;
    weights[near_stop_votes] = 1.78;
    weights[any_intron] = -6.74;
    weights[intron_length_bits] = 1.16;
    weights[passed_gene_ends] = 0.902;
    weights[passed_antisense] = -0.0247;
    weights[junction_bits] = 0.22;
    weights[intron_votes] = 1.22;
    weights[close_intron_votes] = -1.21;
    weights[sure_intron_votes] = 1.51;
    return weights;
}();

}  // namespace dulse::genes::decoding

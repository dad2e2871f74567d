// The tunable numbers of the decoder.
#pragma once

#include <cstdint>

#include <dulse/genes/lattice/ladder.hpp>

namespace dulse::genes::decoding {

inline constexpr Position shortest_intron = 4;  ///< Bases: the room for its two motifs.

// Candidates. Sites and exons below these bits are so seldom real that they need a vote.
inline constexpr float least_splice_bits = -4;
inline constexpr float least_start_bits = -10;
inline constexpr double least_exon_bits = 4;    ///< By a rough estimate, where no intron length is likely.
inline constexpr double intron_share = 1.4;     ///< Of the likeliest length's bits, which an exon may lack.
inline constexpr float least_voted_bits = -11;  ///< The minor spliceosome's sites look like none, but have votes.

// The rough estimate. It errs on the generous side, since it only chooses the candidates.
inline constexpr double rough_codon_weight = 0.5;
inline constexpr double rough_vote_weight = 0.1;    ///< Bits for each base and unit of support.
inline constexpr float rough_network_share = 0.5F;  ///< In the bits of a site.
inline constexpr float rough_site_vote = 6;         ///< Bits.

// Sites within what looks like an exon.
inline constexpr double harmless_burial = 5;        ///< Rough bits of an open frame that any site may forgo.
inline constexpr double burial_cost = 0.4;          ///< The bits that a site needs for each further one,
inline constexpr float strong_site_bits = 6;        ///< up to these.
inline constexpr std::size_t most_open_sites = 48;  ///< In one open frame; it bounds the work on long repeats.

// Gaps and reads.
inline constexpr Position least_gap = 10;    ///< Bases of N that are a gap of the assembly, and cut genes.
inline constexpr float least_cut_bits = -5;  ///< Of the chance that an intron reaches as far as a cut.
inline constexpr double cut_cost = 2;     ///< Bits for a cut end. Finished genomes have too few to fit it, or the next:
inline constexpr double cut_reward = 4;   ///< bits for each unit of support from queries that go on beyond it.
inline constexpr double stray_reads = 2;  ///< Reads that prove nothing by themselves.

// Clues.
inline constexpr float most_base_bits = 4;  ///< Of a network, for one base: its neighbours repeat what it says.
inline constexpr Position edge_width = 20;  ///< Bases at each end of an exon in which the depth of reads is taken.

// The beam: bits that a parse may lose against the best, and still be weighed in full.
inline constexpr double beam_width = 12;     ///< Beyond it, parses hardly add to any chance.
inline constexpr double example_width = 20;  ///< For a fit, which must see what other weights would choose.
inline constexpr int most_rescues = 4;       ///< Further beams on each side, where filters overrule introns.

// Genes in the introns of others.
inline constexpr Position least_nested_votes = 120;  ///< Bases with evidence that an intron must hold to be searched.

// Training.
inline constexpr std::size_t most_examples = 4000;    ///< Genes; more no longer improve the models.
inline constexpr std::int64_t intron_end = 400;       ///< Bases that an example keeps of each end of an intron.
inline constexpr std::int64_t noncoding_flank = 600;  ///< Bases beside a gene, if no other example has them.
inline constexpr double prior_exons = 30;             ///< What the prior of exon lengths counts for.
inline constexpr double length_blur = 0.22;           ///< Doublings over which each exon's length is spread.

}  // namespace dulse::genes::decoding

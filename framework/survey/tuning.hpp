// The numbers that steer the survey.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dulse::survey {

// ---- Pieces ----

inline constexpr std::int64_t piece_length = 256 << 10;  ///< What is known of one stays in the processor's cache.
inline constexpr std::int64_t piece_flank = 2000;        ///< Enough of a repeat across a piece's edge to know it by.
inline constexpr std::int64_t gc_samples = 500;          ///< Enough to know its share of G and C by.
inline constexpr std::int64_t gc_sample_length = 1000;
inline constexpr double least_gc = 0.1;          ///< So that no base is infinitely surprising.
inline constexpr double coding_frame_bits = 12;  ///< An open frame of 150 codons, at 50% GC.

// ---- Words ----

inline constexpr int shortest_word = 30;
inline constexpr int longest_word = 62;
inline constexpr int spare_letters = 5;  ///< Beyond log2 of the genome's size, so that few words recur by chance.
inline constexpr double counters_per_word = 4;  ///< So four words in five have a counter to themselves.
inline constexpr double least_variety = 0.35;   ///< The share of a word's letters that differ from the third before.
inline constexpr std::int64_t fewest_counters = 1 << 20;
inline constexpr std::int64_t most_counters = 2'000'000'000;  ///< Of a larger genome, fewer words are counted.
inline constexpr int most_ploidy = 8;

// ---- Interspersed repeats. A word that is rare scores -1, for each base that it stands for. ----

inline constexpr double fewest_copies = 5;  ///< For each set of chromosomes. Most gene families have fewer so alike.
inline constexpr double coding_copies_factor = 1.6;  ///< It takes so many times more in an open frame.
inline constexpr double small_genome = 1e8;  ///< A larger one has larger families: copies grow with its square root.
inline constexpr double frequent_score = 3;  ///< At the fewest copies, and again for each doubling,
inline constexpr double most_doublings = 3;  ///< up to so many.
inline constexpr double marked_score = 10;   ///< Of a word that a plain repeat has too.
inline constexpr double tolerable_marked_share = 0.04;  ///< If more counters are marked, a mark is worth less.
inline constexpr double interspersed_score = 250;       ///< The least of a repeat: some 50 bases of frequent words.
inline constexpr double interspersed_drop = 400;
inline constexpr double most_spacings = 25;  ///< A wider gap between counted words is one of unknown bases.

// ---- Tandem repeats and low complexity, in bits ----

inline constexpr int tandem_seed_length = 8;
inline constexpr std::int32_t longest_period = 500;  ///< A longer unit may be a gene; if frequent, its words tell.
inline constexpr double tandem_identity = 0.85;      ///< Between neighbouring units.
inline constexpr double tandem_mismatch_bits = -3;
inline constexpr double tandem_bits = 21;          ///< A dozen bases more than the first unit.
inline constexpr double coding_tandem_bits = 300;  ///< Proteins have many short repeats, but few of 60 residues.
inline constexpr double low_complexity_purity = 0.92;
inline constexpr double low_complexity_bits = 19;
inline constexpr double coding_low_complexity_bits = 100;
inline constexpr double local_drop_bits = 15;

// ---- The given mask, as a share of the known bases ----

inline constexpr double least_given_share = 0.01;  ///< Less is no mask of repeats: assemblers mark weak bases so.
inline constexpr double most_given_share = 0.97;   ///< Even wheat has more than the rest outside repeats.

// ---- Duplication ----

inline constexpr std::size_t words_per_window = 1000;
inline constexpr double most_single_share = 0.5;  ///< Of a window's words, if a copy is up to about 5% apart.
inline constexpr double least_duplicated_share = 0.2;
inline constexpr std::int64_t least_judged_bases = 100'000;  ///< Less is a locus, and no assembly.

// ---- Foreign sequences. Distances are between the frequencies of triplets, in bits. ----

inline constexpr std::int64_t window_length = 20'000;
inline constexpr std::size_t windows_of_genome = 200;
inline constexpr std::size_t windows_of_sequence = 10;
inline constexpr std::int64_t shortest_foreign = 10'000;
inline constexpr std::int64_t longest_bacterium = 15'000'000;
inline constexpr std::int64_t longest_organelle = 1'000'000;  ///< A longer one more likely has an inserted copy.
inline constexpr double gene_frame_bits = 9;
inline constexpr double least_bacterial_frames = 0.75;  ///< The share of its bases in open frames.
inline constexpr double most_bacterial_repeats = 0.3;
inline constexpr double least_distance = 0.015;    ///< Whole chromosomes are closer than this to their genome.
inline constexpr double least_spreads = 10;        ///< A bacterium is so many times farther than the usual window,
inline constexpr double spreads_if_denser = 2;     ///< or only so many,
inline constexpr double denser_frames = 0.25;      ///< if so much more of it is in open frames.
inline constexpr double settled_length = 100'000;  ///< A shorter sequence must be farther, by the square root.
inline constexpr int fewest_markers = 3;           ///< Two words of eight residues can meet by chance.
inline constexpr std::size_t names_shown = 10;

}  // namespace dulse::survey

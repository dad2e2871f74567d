// The network's numbers. Those of its shape are part of its file format, whose version must change with them.
#pragma once

#include <cstdint>

namespace dulse::network {

// Shape.
inline constexpr int row_bases = 12;    ///< Pooled into one row of the trunk. Half as many cost more, and gain nothing.
inline constexpr int trunk_width = 48;  ///< For the same time, more blocks are better than wider ones.

/// The words of three bases that are looked up before and from a position.
struct View {
    int before = 0;
    int after = 0;
};
inline constexpr View base_view{1, 3};
inline constexpr View site_views[] = {{2, 5}, {7, 3}, {3, 3}, {2, 2}};  ///< Donors, acceptors, starts and stops.

struct BlockShape {
    int taps = 1;
    int width = 0;
    bool remembers = false;
};
inline constexpr BlockShape local_block{3, 32};
inline constexpr BlockShape memory_block{1, 32, true};

/// Convolutions see some dozens of bases. Memories see whole exons and introns, and bring most of the accuracy.
inline constexpr BlockShape block_shapes[] = {local_block,  memory_block, local_block,  memory_block, local_block,
                                              memory_block, local_block,  memory_block, {1, 48}};

// Lessons.
inline constexpr std::int64_t least_coding_bases = 500'000;  ///< Some 400 genes: too few for so many weights.
inline constexpr double most_lesson_bases = 100e6;           ///< In all: under a minute of one core.
inline constexpr double most_readings = 12;                  ///< Of the windows, so that a small genome costs less.
inline constexpr int lesson_length = 768;                    ///< Bases: a few exons, and whole rows.
inline constexpr int lesson_tasks = 4;                       ///< In a step, and so the most threads that can help.
inline constexpr int lessons_per_task = 5;
inline constexpr double empty_share = 0.2;  ///< Of the pieces without a coding base, those that are kept.

/// The share of a lesson's bases that is drawn anew, for each reading. Few genes are then harder to learn by heart.
inline constexpr double mutations_per_reading = 0.0025;

// The loss. A site counts 1.
inline constexpr float codon_emphasis = 0.03F;  ///< Of each base: neighbours tell much the same.
inline constexpr float intron_emphasis = 0.015F;
inline constexpr float missing_share = 0.1F;  ///< The chance that a gene beside the known ones lacks its labels.

// Steps.
inline constexpr float table_rate = 0.012F;
inline constexpr float matrix_rate = 0.006F;
inline constexpr float table_decay = 0.06F;  ///< Of the weights, for each unit of the rate.
inline constexpr float matrix_decay = 0.15F;
inline constexpr float warm_up_share = 0.03F;  ///< Of the steps: the rates rise over these, and then fall to 0.
inline constexpr float mean_decay = 0.9F;
inline constexpr float square_decay = 0.995F;
inline constexpr int orthogonal_rounds = 4;

// Scoring.
inline constexpr int piece_length = 9216;  ///< Bases that are scored at once, so that their rows stay in a cache.
inline constexpr int piece_flank = 432;    ///< Bases on each side that fill the memories first.
inline constexpr float most_bits = 30;     ///< Of a weight, either way: no labels could bear out more.

}  // namespace dulse::network

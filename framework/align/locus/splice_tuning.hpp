// The tunable numbers of introns and strands.
#pragma once

#include <cstddef>

#include <dulse/align/units.hpp>

namespace dulse::align::splice_tuning {

/// In bases: a donor's two and an acceptor's two.
inline constexpr Position least_intron = 4;
/// In bases. Without signals or reads, anything shorter is a deletion.
inline constexpr Position least_odd_intron = 50;
/// In query bases. Between trunks that are further apart, an unusual intron fits somewhere by chance.
inline constexpr Position widest_special_gap = 100;
/// In query bases. A wider gap between trunks holds the motif of either strand by chance.
inline constexpr Position widest_voting_gap = 40;

/// For each locus, which bounds the work in a deeply read one.
inline constexpr std::size_t most_read_junctions = 500;
/// What makes an intron pay for itself is divided by this, or any scrap of an exon would do to collect it.
inline constexpr Points reward_damping = 4;

/// In bits: the cost of passing `max_intron`. It is less than that of any way round the limit, be it a shifted site
/// with a gap or a scrap of an exon in mid-intron.
inline constexpr double overlong_intron_cost = 6;

}  // namespace dulse::align::splice_tuning

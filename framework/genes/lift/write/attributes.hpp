// What a lifted line says in its ninth column.
#pragma once

#include <vector>

#include <dulse/genes/lift/write/lines.hpp>

namespace dulse::genes::lift {

/// The reference's attributes, without ID and Parent. Those that hold positions are moved, or dropped if they cannot
/// be; those of an earlier lift-over are dropped.
[[nodiscard]] std::vector<Attribute> carry_attributes(const io::Line& line, const io::Piece& own,
                                                      const LiftedLine& lifted, const GeneMap& map);

}  // namespace dulse::genes::lift

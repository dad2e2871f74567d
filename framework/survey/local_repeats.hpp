// The repeats that a piece shows by itself.
#pragma once

#include <dulse/model/repeats.hpp>
#include <dulse/survey/piece.hpp>

namespace dulse::survey {

/// Two or more copies in a row of a unit of up to some hundred bases.
[[nodiscard]] Repeats find_tandem_repeats(const Piece& piece);

/// Runs of one or two letters, in any order, that are too pure for the genome's composition.
[[nodiscard]] Repeats find_low_complexity(const Piece& piece);

}  // namespace dulse::survey

// Interspersed repeats in the queries. Their seeds would match all over the genome, and cost more than all others.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/units.hpp>

namespace dulse::align {

/// The parts of a query, as given, that have anchors in many windows of the sample, and so hundreds of copies in all.
/// What lies in `kept` is never among them, and there are none if too little of the query would be left.
[[nodiscard]] std::vector<Interval> find_repeats(std::span<const Anchor> sampled, Position query_length, Interval kept);

}  // namespace dulse::align

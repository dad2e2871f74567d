#pragma once

#include <string>

#include <dulse/core/limits.hpp>
#include <dulse/core/scores.hpp>

namespace dulse::core {

/// Throws ProblemTooLarge if so many substrings of a text take more than `limit` bytes against the query.
inline void require_memory(std::size_t bytes, std::size_t limit, std::size_t substrings, const ScoreTable& query) {
    if (bytes <= limit) return;
    constexpr std::size_t megabyte = std::size_t{1} << 20;
    throw ProblemTooLarge(std::to_string(substrings) + " substrings against a query of " +
                          std::to_string(query.query_length()) + " need " +
                          std::to_string((bytes + megabyte - 1) / megabyte) + " MB, and the memory limit is " +
                          std::to_string(limit / megabyte) + " MB");
}

}  // namespace dulse::core

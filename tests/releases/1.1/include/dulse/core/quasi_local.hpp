// Quasi-local comparison: prescribed substrings of a text against every substring of a query.
#pragma once

#include <functional>

#include <dulse/core/semi_local.hpp>

namespace dulse::core {

/// Gets a substring's index in the list, and its matrix, which lives until the call returns.
using MatrixVisitor = std::function<void(std::size_t, const ImplicitMatrix&)>;

/// Visits the matrix of each substring once, in no stated order. The substrings may be any number, up to all that the
/// text has, and memory does not grow with it. Throws ProblemTooLarge past `memory_limit` bytes or `max_blow_up`, and
/// std::invalid_argument for a substring outside the text.
void visit_substrings(Symbols text, const ScoreTable& query, std::span<const Interval> substrings,
                      const MatrixVisitor& visit, std::size_t memory_limit = default_memory_limit);

/// Keeps the matrices of all the substrings, indexed. It throws as `visit_substrings` does.
class QuasiLocal {
public:
    QuasiLocal(Symbols text, const ScoreTable& query, std::span<const Interval> substrings,
               std::size_t memory_limit = default_memory_limit);

    /// The score of a prescribed substring, by its index in the list, against a substring of the query.
    [[nodiscard]] Score score(std::size_t substring, Interval query) const {
        return at(substring).string_substring(query);
    }

    /// All four kinds of query for a prescribed substring.
    [[nodiscard]] const SemiLocal& at(std::size_t substring) const { return matrices_[places_.at(substring)]; }

private:
    std::vector<SemiLocal> matrices_;
    std::vector<std::size_t> places_;
};

}  // namespace dulse::core

// Semi-local comparison: a text against every substring of a query, and the three kinds of score that go with it.
#pragma once

#include <vector>

#include <dulse/core/limits.hpp>
#include <dulse/core/scores.hpp>

namespace dulse::core {

/// All semi-local scores of a text against a query, held in linear space as a permutation of seaweeds.
/// Weighted scores take ν times the space and ν² times the time of plain LCS; see `max_blow_up`.
class ImplicitMatrix {
public:
    /// Combs the seaweeds. Throws ProblemTooLarge past `max_blow_up`, and std::invalid_argument for a faulty table.
    ImplicitMatrix(Symbols text, const ScoreTable& query);

    [[nodiscard]] Position text_length() const { return text_length_; }
    [[nodiscard]] Position query_length() const { return scale_.query_length; }

    /// The seaweed at each exit of the blown-up grid. Exits go along the bottom and then up the right side; seaweeds
    /// count from 0 by where they enter, up the left side and then along the top.
    [[nodiscard]] std::span<const std::uint32_t> seaweeds() const { return seaweeds_; }

    /// The matrix of this text followed by that of `next`, which must be against the same query. If the shorter text
    /// has h symbols, it takes O(n log h) and one scan of the seaweeds.
    [[nodiscard]] ImplicitMatrix followed_by(const ImplicitMatrix& next) const;

    /// The (max,+) product, in near-linear time: for each query position j, the best over i ≤ j of `scores[i]` plus
    /// the score of the text against the query's [i, j). It takes a score for each position 0..n.
    [[nodiscard]] std::vector<Score> extend(std::span<const Score> scores) const;

private:
    friend class SemiLocal;
    friend class TextComber;

    /// What turns a count of matches in the blown-up grid back into a score.
    struct Scale {
        Position query_length = 0;
        Score blow_up = 1;
        Score unit = 1;
        Score insertion = 0;
        Score deletion = 0;

        friend bool operator==(const Scale&, const Scale&) = default;
    };

    ImplicitMatrix(Scale scale, Position text_length, std::vector<std::uint32_t> seaweeds);

    Scale scale_;
    Position text_length_ = 0;
    std::vector<std::uint32_t> seaweeds_;
};

/// An implicit matrix, indexed to answer each query in O(log n). A position outside its string throws
/// std::out_of_range. The first word of a method's name is the part of the text, and the second that of the query.
class SemiLocal {
public:
    explicit SemiLocal(const ImplicitMatrix& matrix);

    [[nodiscard]] Score string_substring(Interval query) const;
    [[nodiscard]] Score substring_string(Interval text) const;
    [[nodiscard]] Score prefix_suffix(Position text_end, Position query_begin) const;
    [[nodiscard]] Score suffix_prefix(Position text_begin, Position query_end) const;

private:
    /// 32 places of one level of a wavelet matrix.
    struct Bits {
        std::uint32_t ones = 0;
        std::uint32_t ones_before = 0;
    };

    [[nodiscard]] Score score(Interval text, Interval query) const;
    [[nodiscard]] std::size_t count_below(std::size_t seaweed, std::size_t exits) const;

    ImplicitMatrix::Scale scale_;
    Position text_length_ = 0;
    std::size_t seaweed_count_ = 0;
    std::vector<Bits> levels_;  ///< One after another, from the seaweeds' highest bit down.
};

}  // namespace dulse::core

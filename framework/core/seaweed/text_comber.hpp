#pragma once

#include <dulse/core/seaweed/comber.hpp>
#include <dulse/core/semi_local.hpp>

namespace dulse::core {

/// Makes implicit matrices for substrings of one text.
class TextComber {
public:
    TextComber(Symbols text, const ScoreTable& query);
    TextComber(const TextComber&) = delete;
    TextComber& operator=(const TextComber&) = delete;
    ~TextComber() = default;

    [[nodiscard]] Score blow_up() const { return scale_.blow_up; }

    /// The seaweeds of a matrix with so many rows.
    [[nodiscard]] std::size_t seaweed_count(Position rows) const {
        return scale_.blow_up * (Score{rows} + scale_.query_length);
    }

    /// That of the empty text.
    [[nodiscard]] ImplicitMatrix identity() const;

    /// Each adds `rows` of the text to a matrix, by combing on from its seaweeds.
    [[nodiscard]] ImplicitMatrix append(const ImplicitMatrix& matrix, Interval rows);
    [[nodiscard]] ImplicitMatrix prepend(Interval rows, const ImplicitMatrix& matrix);

private:
    Grid grid_;
    Grid mirror_;
    Comber comber_;
    Comber mirror_comber_;
    ImplicitMatrix::Scale scale_;
};

}  // namespace dulse::core

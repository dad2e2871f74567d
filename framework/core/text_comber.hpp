#pragma once

#include <dulse/core/comber.hpp>
#include <dulse/core/semi_local.hpp>

namespace dulse::core {

/// Makes implicit matrices for substrings of one text.
class TextComber {
public:
    TextComber(Symbols text, const ScoreTable& query);
    TextComber(const TextComber&) = delete;
    TextComber& operator=(const TextComber&) = delete;
    ~TextComber() = default;

    /// The seaweeds of a matrix with so many rows.
    [[nodiscard]] std::size_t seaweed_count(Position rows) const {
        return scale_.blow_up * (Score{rows} + scale_.query_length);
    }

    [[nodiscard]] ImplicitMatrix comb(Interval rows) { return {scale_, rows.length(), comber_.comb_all(rows)}; }

private:
    Grid grid_;
    Comber comber_;
    ImplicitMatrix::Scale scale_;
};

}  // namespace dulse::core

// How much the votes speak for something, by their kind. Each kind has weights of its own.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes::decoding {

/// Each further vote says less than the one before.
[[nodiscard]] double damp(double votes);

struct Support {
    /// An alignment counts towards each of the first four, the more so the better it is.
    enum Kind : std::size_t {
        related,  ///< Distant relatives have a say here,
        close,    ///< and here only close ones.
        whole,    ///< An intact alignment from the query's start to its stop.
        own,      ///< The same, if it is about of this species.
        transcribed,
        predicted,
    };
    static constexpr std::size_t kind_count = predicted + 1;

    static constexpr std::array<std::string_view, kind_count> names{"related", "close",       "whole",
                                                                    "own",     "transcribed", "predicted"};

    /// Less is what rounding leaves of votes that have ended.
    static constexpr double none = 1e-9;

    std::array<double, kind_count> amounts{};

    /// Of a vote where its amino acids have this identity.
    [[nodiscard]] static Support of(const Vote& vote, double weight, double identity);

    [[nodiscard]] Support damped() const;

    /// With each vote once.
    [[nodiscard]] double total() const { return amounts[related] + amounts[transcribed] + amounts[predicted]; }

    /// Whether an alignment or a read is among the votes. Another finder's gene is only an opinion.
    [[nodiscard]] bool has_evidence() const { return amounts[related] + amounts[transcribed] > none; }
    [[nodiscard]] bool exists() const { return total() > none; }

    Support& operator+=(const Support& other) {
        for (std::size_t kind = 0; kind < kind_count; ++kind) amounts[kind] += other.amounts[kind];
        return *this;
    }

    friend Support operator*(double factor, Support support) {
        for (double& amount : support.amounts) amount *= factor;
        return support;
    }

    friend Support operator-(Support left, const Support& right) { return left += -1 * right; }
};

}  // namespace dulse::genes::decoding

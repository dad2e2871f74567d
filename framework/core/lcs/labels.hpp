#pragma once

#include <limits>

#include <dulse/core/problem/planes.hpp>

namespace dulse::core {

/// Planes of seaweeds' labels: in 16 bits, which fill twice the lanes, unless the query is too long for that.
class Labels {
public:
    [[nodiscard]] static bool are_wide(std::size_t query_length) {
        return query_length + lane_padding > std::numeric_limits<std::uint16_t>::max();
    }
    [[nodiscard]] static std::size_t bytes_for(std::size_t count, std::size_t length, std::size_t query_length) {
        return count * (length + lane_padding) * (are_wide(query_length) ? 4 : 2);
    }

    /// Leaves the values as they happen to be.
    void resize(std::size_t count, std::size_t length, std::size_t query_length) {
        is_wide_ = are_wide(query_length);
        visit([&](auto& planes) { planes.resize(count, length); });
    }

    [[nodiscard]] bool is_wide() const { return is_wide_; }

    /// Calls `action` with the planes of the width in use.
    void visit(auto action) { is_wide_ ? action(wide_) : action(narrow_); }

    /// For those who know the width from other labels of the same query.
    template <class Label>
    [[nodiscard]] Planes<Label>& as() {
        if constexpr (std::is_same_v<Label, std::uint16_t>) {
            return narrow_;
        } else {
            return wide_;
        }
    }

private:
    Planes<std::uint16_t> narrow_;
    Planes<std::uint32_t> wide_;
    bool is_wide_ = false;
};

}  // namespace dulse::core

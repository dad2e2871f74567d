#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace dulse::core {

/// The lanes that a vector kernel may touch past the end of its data.
inline constexpr std::size_t lane_padding = 64;

/// Equally long arrays, each beginning on a cache line and with room for a vector to run over its end.
template <class Value>
class Planes {
public:
    /// Leaves the values as they happen to be.
    void resize(std::size_t count, std::size_t length) {
        constexpr std::size_t line = 64 / sizeof(Value);
        stride_ = (length + lane_padding) / line * line;
        values_.resize(std::max(values_.size(), count * stride_ + line));
        first_ = -reinterpret_cast<std::uintptr_t>(values_.data()) / sizeof(Value) % line;
    }

    void assign(std::size_t count, std::size_t length, Value value) {
        resize(count, length);
        std::fill_n((*this)[0], count * stride_, value);
    }

    [[nodiscard]] Value* operator[](std::size_t plane) { return values_.data() + first_ + plane * stride_; }
    [[nodiscard]] const Value* operator[](std::size_t plane) const { return values_.data() + first_ + plane * stride_; }
    [[nodiscard]] std::size_t stride() const { return stride_; }

private:
    std::vector<Value> values_;
    std::size_t first_ = 0;
    std::size_t stride_ = 0;
};

}  // namespace dulse::core

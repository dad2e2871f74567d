// How many reads cover each base, in memory that follows the changes and not the length.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/shape/isoform.hpp>

namespace dulse::genes::isoforms {

struct DepthChange {
    std::int64_t position = 0;
    std::int64_t reads = 0;

    [[nodiscard]] std::int64_t key() const { return position; }
    void absorb(const DepthChange& other) { reads += other.reads; }
};

class Depth {
public:
    /// A stretch of one depth.
    struct Run {
        Span span;
        double reads = 0;
    };

    /// The changes ascend, and sum to nothing.
    explicit Depth(std::span<const DepthChange> changes);

    /// The same with every position negated, so that walking right in it is walking left in this.
    [[nodiscard]] Depth mirrored() const;

    /// The run that holds `position`, and all after it. The last one is empty of reads, and endless.
    [[nodiscard]] std::span<const Run> from(std::int64_t position) const;

    [[nodiscard]] double at(std::int64_t position) const { return from(position).front().reads; }
    [[nodiscard]] double mean(Span span) const;

private:
    Depth() = default;

    std::vector<Run> runs_;
};

[[nodiscard]] inline Span mirrored(Span span) { return {-span.end, -span.begin}; }

}  // namespace dulse::genes::isoforms

// One piece's way through the network, and the way of its errors back. A thread keeps one, for its buffers.
//
// Each base, and each site with a wider view, looks its words up in tables. The sums are pooled into slots, which keep
// the three frames apart, and the trunk works on those. What it returns to a slot says whether that codes or lies in an
// intron, and joins each site's own features for the verdict on that.
#pragma once

#include <vector>

#include "layout.hpp"
#include "reading.hpp"

namespace dulse::network {

/// Rows of floats, with rows of zeros before and after them for convolutions and memories to read.
class Rows {
public:
    /// Leaves the rows themselves with any values.
    void shape(int count, int width);
    void clear(int count, int width);

    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] float* operator[](int row) { return floats_.data() + std::ptrdiff_t{margin + row} * width_; }
    [[nodiscard]] const float* operator[](int row) const {
        return floats_.data() + std::ptrdiff_t{margin + row} * width_;
    }

private:
    static constexpr int margin = 1;

    Floats floats_;
    int count_ = 0;
    int width_ = 0;
};

class Pass {
public:
    enum class Purpose { scoring, learning };

    explicit Pass(Purpose purpose) : purpose_(purpose) {}

    void forward(const Reading& reading, const Floats& weights);

    /// The log odds for the `index`th site of a kind, or for a slot's `codon` or `intron`.
    [[nodiscard]] float odds(int output, int index) const {
        return *place_of(*this, output, index, verdicts_, returned_);
    }

    /// The loss's slope with respect to those odds. After `forward` each is 0.
    [[nodiscard]] float& slope(int output, int index) {
        return *place_of(*this, output, index, verdict_slopes_, returned_slopes_);
    }

    /// Adds the loss's slope with respect to each weight. `turned` is as `turn` leaves it.
    void backward(const Reading& reading, const Floats& turned, Floats& slopes);

private:
    template <class SomeRows>
    static auto place_of(const Pass& pass, int output, int index, SomeRows& sites, SomeRows& slots)
        -> decltype(sites[0]) {
        return output < site_kinds ? sites[pass.first_sites_[output] + index] + output
                                   : slots[0] + index * features + (output - site_kinds);
    }

    struct Stage {
        Rows trunk;   ///< Before the block.
        Rows inputs;  ///< Of a memory.
        Rows hidden;
    };

    /// Scoring needs nothing twice, and so keeps to one stage's memory.
    [[nodiscard]] Stage& stage(std::size_t block) { return stages_[purpose_ == Purpose::learning ? block : 0]; }

    Purpose purpose_;
    std::array<int, site_kinds + 1> first_sites_{};
    std::vector<Stage> stages_{layout().blocks.size() + 1};
    Rows base_sums_, site_sums_, pooled_, returned_, joined_, verdicts_;
    Rows verdict_slopes_, joined_slopes_, returned_slopes_, trunk_slopes_, hidden_slopes_, input_slopes_,
        pooled_slopes_;
};

/// Writes a matrix of `weights` to `turned` as the way back needs it: transposed, with its taps in reverse.
void turn(const Part& matrix, const Floats& weights, Floats& turned);

}  // namespace dulse::network

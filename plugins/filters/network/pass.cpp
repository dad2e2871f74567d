#include "pass.hpp"

#include <algorithm>

namespace dulse::network {
namespace {

/// Of each row of `input`, with its neighbours if the matrix has several taps.
Product convolution(const Rows& input, int taps, const float* matrix, int columns, Rows& output) {
    output.shape(input.count(), columns);
    return {.left = input[-(taps / 2)],
            .row_step = input.width(),
            .right = matrix,
            .rows = input.count(),
            .depth = taps * input.width(),
            .columns = columns,
            .out = output[0]};
}

Product through(const Dense& layer, const Floats& weights, const Rows& input, Rows& output) {
    Product product = convolution(input, layer.matrix.taps, layer.matrix.in(weights), layer.matrix.columns, output);
    product.bias = layer.bias.in(weights);
    return product;
}

/// Adds to the layer's own slopes, and returns the product that gives those of its input.
Product back_through(const Dense& layer, const Floats& turned, const Rows& input, const Rows& output_slopes,
                     Rows& input_slopes, Floats& slopes) {
    static constexpr float one = 1;
    const auto add_to = [&](const Part& part, const float* left, int row_step, int depth_step) {
        float* const sums = part.in(slopes).data();
        multiply({left, row_step, depth_step, output_slopes[0], part.rows, input.count(), part.columns, sums, nullptr,
                  sums});
    };
    add_to(layer.matrix, input[-(layer.matrix.taps / 2)], 1, input.width());
    add_to(layer.bias, &one, 0, 0);
    return convolution(output_slopes, layer.matrix.taps, layer.matrix.in(turned), input.width(), input_slopes);
}

Product plus(Product product, const Rows& addend) {
    product.addend = addend[0];
    return product;
}

Product rectified(Product product) {
    product.rectifies = true;
    return product;
}

Product where_positive(Product product, const Rows& mask) {
    product.mask = mask[0];
    return product;
}

}  // namespace

void Rows::shape(int count, int width) {
    count_ = count;
    width_ = width;
    floats_.resize(std::max(floats_.size(), static_cast<std::size_t>(count + 2 * margin) * width));
    std::fill_n((*this)[-margin], margin * width, 0.0F);
    std::fill_n((*this)[count], margin * width, 0.0F);
}

void Rows::clear(int count, int width) {
    shape(count, width);
    std::fill((*this)[0], (*this)[count], 0.0F);
}

void Pass::forward(const Reading& reading, const Floats& weights) {
    const Layout& net = layout();
    const bool learns = purpose_ == Purpose::learning;
    const Lookup bases = reading.lookup_of_bases();
    pooled_.clear(reading.row_count(), 3 * features);
    if (learns) base_sums_.shape(static_cast<int>(bases.positions.size()), features);
    look_up(bases, net.bases.part.in(weights), learns ? base_sums_[0] : nullptr, pooled_[0]);
    for (int kind = 0; kind < site_kinds; ++kind) {
        first_sites_[kind + 1] = first_sites_[kind] + static_cast<int>(reading.sites(kind).size());
    }
    site_sums_.shape(first_sites_.back(), features);
    for (int kind = 0; kind < site_kinds; ++kind) {
        look_up(reading.lookup_of_sites(kind), net.sites[kind].part.in(weights), site_sums_[first_sites_[kind]],
                pooled_[0]);
    }

    multiply(through(net.down, weights, pooled_, stage(0).trunk));
    for (std::size_t index = 0; const Block& block : net.blocks) {
        auto& [trunk, inputs, hidden] = stage(index);
        if (block.remembers) {
            multiply(through(block.in, weights, trunk, inputs));
            hidden.shape(inputs.count(), inputs.width() / 2);
            remember({hidden.count(), hidden.width(), inputs[0]}, hidden[0]);
        } else {
            multiply(rectified(through(block.in, weights, trunk, hidden)));
        }
        multiply(plus(through(block.out, weights, hidden, stage(++index).trunk), trunk));
    }
    multiply(through(net.up, weights, stage(net.blocks.size()).trunk, returned_));

    joined_.shape(site_sums_.count(), features);
    for (int kind = 0; kind < site_kinds; ++kind) {
        const int first = first_sites_[kind];
        add_slots(reading.sites(kind), reading.slots(), site_sums_[first], returned_[0], joined_[first]);
    }
    multiply(through(net.verdict, weights, joined_, verdicts_));
    if (!learns) return;
    verdict_slopes_.clear(verdicts_.count(), verdicts_.width());
    returned_slopes_.clear(returned_.count(), returned_.width());
}

void Pass::backward(const Reading& reading, const Floats& turned, Floats& slopes) {
    const Layout& net = layout();
    multiply(
        where_positive(back_through(net.verdict, turned, joined_, verdict_slopes_, joined_slopes_, slopes), joined_));
    for (int kind = 0; kind < site_kinds; ++kind) {
        add_to_slots(reading.sites(kind), reading.slots(), joined_slopes_[first_sites_[kind]], returned_slopes_[0]);
    }

    multiply(back_through(net.up, turned, stages_.back().trunk, returned_slopes_, trunk_slopes_, slopes));
    for (std::size_t index = net.blocks.size(); index-- > 0;) {
        const Block& block = net.blocks[index];
        const auto& [trunk, inputs, hidden] = stages_[index];
        if (block.remembers) {
            multiply(back_through(block.out, turned, hidden, trunk_slopes_, hidden_slopes_, slopes));
            input_slopes_.shape(inputs.count(), inputs.width());
            remember_backward({hidden.count(), hidden.width(), inputs[0]}, hidden[0], hidden_slopes_[0],
                              input_slopes_[0]);
        } else {
            multiply(
                where_positive(back_through(block.out, turned, hidden, trunk_slopes_, input_slopes_, slopes), hidden));
        }
        multiply(plus(back_through(block.in, turned, trunk, input_slopes_, trunk_slopes_, slopes), trunk_slopes_));
    }
    multiply(back_through(net.down, turned, pooled_, trunk_slopes_, pooled_slopes_, slopes));

    look_up_backward(reading.lookup_of_bases(), base_sums_[0], nullptr, pooled_slopes_[0],
                     net.bases.part.in(slopes).data());
    for (int kind = 0; kind < site_kinds; ++kind) {
        const int first = first_sites_[kind];
        look_up_backward(reading.lookup_of_sites(kind), site_sums_[first], joined_slopes_[first], pooled_slopes_[0],
                         net.sites[kind].part.in(slopes).data());
    }
}

void turn(const Part& matrix, const Floats& weights, Floats& turned) {
    const int width = matrix.rows / matrix.taps;
    const float* from = matrix.in(weights);
    for (int tap = matrix.taps - 1; tap >= 0; --tap) {
        float* const to = &matrix.in(turned)[tap * matrix.columns * width];
        for (int row = 0; row < width; ++row) {
            for (int column = 0; column < matrix.columns; ++column) to[column * width + row] = *from++;
        }
    }
}

}  // namespace dulse::network

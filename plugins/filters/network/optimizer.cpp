#include "optimizer.hpp"

#include <algorithm>
#include <cmath>

#include "pass.hpp"
#include "tuning.hpp"

namespace dulse::network {
namespace {

/// Brings all singular values near 1, by the Newton-Schulz iteration with Jordan's coefficients.
void orthogonalize(std::span<float> matrix, int rows, int columns) {
    Floats gram(static_cast<std::size_t>(columns) * columns);
    Floats factor(gram.size());
    Floats next(matrix.size());
    for (int round = 0; round < orthogonal_rounds; ++round) {
        multiply({matrix.data(), 1, columns, matrix.data(), columns, rows, columns, gram.data()});
        multiply({gram.data(), columns, 1, gram.data(), columns, columns, columns, factor.data()});
        float scale = 1;  // that keeps the singular values below 1
        if (round == 0) {
            float trace = 1e-20F;
            for (int index = 0; index < columns; ++index) trace += factor[index * (columns + 1)];
            scale = 1 / std::sqrt(std::sqrt(trace));
        }
        const float square = scale * scale;
        blend(factor, 2.0315F * square * square * scale, gram.data(), -4.7750F * square * scale);
        multiply({matrix.data(), columns, 1, factor.data(), rows, columns, columns, next.data()});
        blend(matrix, 3.4445F * scale, next.data(), 1);
    }
}

}  // namespace

Optimizer::Optimizer(Floats& weights)
    : weights_(weights), turned_(weights.size()), means_(weights.size()), squares_(weights.size()) {
    for (const Part& part : layout().parts) {
        if (part.kind == Part::matrix) turn(part, weights_, turned_);
    }
}

void Optimizer::step(std::span<Floats> slopes, float pace, const sdk::Host& host) {
    unfilled_ *= square_decay;
    host.run_tasks(layout().parts.size(), [&](std::size_t index) {
        const Part& part = layout().parts[index];
        const std::span<float> sum = part.in(slopes.front());
        for (Floats& more : slopes.subspan(1)) blend(sum, 1, part.in(more).data(), 1);
        if (part.kind == Part::matrix && part.offset != layout().verdict.matrix.offset) {
            step_by_muon(part, sum, pace);
        } else {
            const float rate = pace * (part.kind == Part::table ? table_rate : matrix_rate);
            const float decay = part.kind == Part::table ? table_decay : part.kind == Part::matrix ? matrix_decay : 0;
            step_by_adam({mean_decay, square_decay, rate * std::sqrt(1 - unfilled_), 1 - rate * decay},
                         part.in(weights_), sum.data(), part.in(means_).data(), part.in(squares_).data());
        }
        if (part.kind == Part::matrix) turn(part, weights_, turned_);
        for (Floats& some : slopes) std::ranges::fill(part.in(some), 0.0F);
    });
}

void Optimizer::step_by_muon(const Part& part, std::span<float> slopes, float pace) {
    const std::span<float> mean = part.in(means_);
    blend(mean, mean_decay, slopes.data(), 1);
    blend(slopes, 1, mean.data(), mean_decay);
    orthogonalize(slopes, part.rows, part.columns);
    // So scaled, a step is about as long as one of Adam's.
    const float length = 0.2F * std::sqrt(static_cast<float>(std::max(part.rows, part.columns)));
    const float rate = pace * matrix_rate;
    blend(part.in(weights_), 1 - rate * matrix_decay, slopes.data(), -rate * length);
}

}  // namespace dulse::network

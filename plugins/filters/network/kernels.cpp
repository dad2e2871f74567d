// The network's loops other than the product. Highway compiles this file once for each instruction set.
#include "kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::network::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, row_unit>;
using Vector = hn::Vec<Tag>;

constexpr Tag tag;
constexpr int lanes = hn::MaxLanes(tag);
constexpr int feature_vectors = features / lanes;

HWY_INLINE Vector load(const float* from) { return hn::LoadU(tag, from); }
HWY_INLINE void store(Vector value, float* to) { hn::StoreU(value, tag, to); }
HWY_INLINE void add(Vector value, float* to) { store(load(to) + value, to); }
HWY_INLINE Vector all(float value) { return hn::Set(tag, value); }
HWY_INLINE Vector rectified(Vector value) { return hn::Max(value, all(0)); }

HWY_INLINE std::ptrdiff_t row_in(const Lookup& lookup, int table, std::int32_t position) {
    return (std::ptrdiff_t{table} * word_count + lookup.words[position + 3 * table]) * features;
}

void look_up(Lookup lookup, const float* tables, float* sums, float* pooled) {
    for (const std::int32_t position : lookup.positions) {
        Vector sum[feature_vectors];
#pragma GCC unroll 8
        for (Vector& part : sum) part = all(0);
        for (int table = 0; table < lookup.tables; ++table) {
            const float* const row = tables + row_in(lookup, table, position);
#pragma GCC unroll 8
            for (int part = 0; part < feature_vectors; ++part) sum[part] += load(row + part * lanes);
        }
        float* const slot = pooled + std::ptrdiff_t{lookup.slots[position]} * features;
#pragma GCC unroll 8
        for (int part = 0; part < feature_vectors; ++part) {
            add(rectified(sum[part]), slot + part * lanes);
            if (sums != nullptr) store(sum[part], sums + part * lanes);
        }
        if (sums != nullptr) sums += features;
    }
}

void look_up_backward(Lookup lookup, const float* sums, const float* sum_slopes, const float* pooled_slopes,
                      float* table_slopes) {
    for (std::ptrdiff_t at = 0; const std::int32_t position : lookup.positions) {
        const float* const slot = pooled_slopes + std::ptrdiff_t{lookup.slots[position]} * features;
        Vector slope[feature_vectors];
#pragma GCC unroll 8
        for (int part = 0; part < feature_vectors; ++part, at += lanes) {
            slope[part] = hn::IfThenElseZero(load(sums + at) > all(0), load(slot + part * lanes));
            if (sum_slopes != nullptr) slope[part] += load(sum_slopes + at);
        }
        for (int table = 0; table < lookup.tables; ++table) {
            float* const row = table_slopes + row_in(lookup, table, position);
#pragma GCC unroll 8
            for (int part = 0; part < feature_vectors; ++part) add(slope[part], row + part * lanes);
        }
    }
}

void add_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
               const float* slot_rows, float* out) {
    for (std::ptrdiff_t at = 0; const std::int32_t position : positions) {
        const float* const slot = slot_rows + std::ptrdiff_t{slots[position]} * features;
        for (int column = 0; column < features; column += lanes, at += lanes) {
            store(rectified(load(rows + at) + load(slot + column)), out + at);
        }
    }
}

void add_to_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
                  float* slot_rows) {
    for (std::ptrdiff_t at = 0; const std::int32_t position : positions) {
        float* const slot = slot_rows + std::ptrdiff_t{slots[position]} * features;
        for (int column = 0; column < features; column += lanes, at += lanes) add(load(rows + at), slot + column);
    }
}

/// A gate is (1 + x / sqrt(1 + x * x)) / 2, which unlike the logistic function every processor rounds alike.
HWY_INLINE Vector inverse_norm(Vector input) { return all(1) / hn::Sqrt(hn::MulAdd(input, input, all(1))); }
HWY_INLINE Vector gate_of(Vector input, Vector inverse) { return hn::MulAdd(input * inverse, all(0.5F), all(0.5F)); }

/// Visits the place of a vector's input, its state and the state before, in the order of time or against it.
template <class Visit>
HWY_INLINE void walk(const Memory& memory, bool backward, Visit visit) {
    const std::ptrdiff_t channels = memory.channels;
    for (int step = 0; step < memory.rows; ++step) {
        const std::ptrdiff_t down = backward ? memory.rows - 1 - step : step;
        const std::ptrdiff_t up = memory.rows - 1 - down;
        for (std::ptrdiff_t one = 0, other = channels / 2; other < channels; one += lanes, other += lanes) {
            visit(2 * down * channels + one, down * channels + one, (down - 1) * channels + one);
            visit(2 * up * channels + other, up * channels + other, (up + 1) * channels + other);
        }
    }
}

HWY_FLATTEN void remember(Memory memory, float* states) {
    walk(memory, false, [=](std::ptrdiff_t input, std::ptrdiff_t state, std::ptrdiff_t earlier) HWY_ATTR {
        const Vector raw = load(memory.inputs + input);
        const Vector gate = gate_of(raw, inverse_norm(raw));
        const Vector fresh = gate * load(memory.inputs + input + memory.channels);
        store(hn::MulAdd(all(1) - gate, load(states + earlier), fresh), states + state);
    });
}

HWY_FLATTEN void remember_backward(Memory memory, const float* states, float* state_slopes, float* input_slopes) {
    walk(memory, true, [=](std::ptrdiff_t input, std::ptrdiff_t state, std::ptrdiff_t earlier) HWY_ATTR {
        const Vector raw = load(memory.inputs + input);
        const Vector inverse = inverse_norm(raw);
        const Vector gate = gate_of(raw, inverse);
        const Vector slope = load(state_slopes + state);
        const Vector change = load(memory.inputs + input + memory.channels) - load(states + earlier);
        store(slope * change * (inverse * inverse * inverse * all(0.5F)), input_slopes + input);
        store(slope * gate, input_slopes + input + memory.channels);
        add(slope * (all(1) - gate), state_slopes + earlier);
    });
}

void blend(std::span<float> one, float kept, const float* other, float added) {
    for (std::size_t at = 0; at < one.size(); at += lanes) {
        store(hn::MulAdd(all(kept), load(&one[at]), all(added) * load(other + at)), &one[at]);
    }
}

void step_by_adam(AdamStep step, std::span<float> weights, const float* slopes, float* means, float* squares) {
    // These keep an unused weight's sums from sinking into subnormal numbers, which are slow.
    const Vector least_slope = all(1e-15F);
    const Vector least_square = all(1e-8F);
    for (std::size_t at = 0; at < weights.size(); at += lanes) {
        const Vector slope = load(slopes + at) + least_slope;
        const Vector mean = hn::MulAdd(all(step.mean_decay), load(means + at) - slope, slope);
        const Vector fresh = hn::MulAdd(slope, slope, least_square);
        const Vector square = hn::MulAdd(all(step.square_decay), load(squares + at) - fresh, fresh);
        store(mean, means + at);
        store(square, squares + at);
        store(all(step.kept) * load(&weights[at]) - all(step.rate) * mean / hn::Sqrt(square), &weights[at]);
    }
}

}  // namespace dulse::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::network {

HWY_EXPORT(look_up);
HWY_EXPORT(look_up_backward);
HWY_EXPORT(add_slots);
HWY_EXPORT(add_to_slots);
HWY_EXPORT(remember);
HWY_EXPORT(remember_backward);
HWY_EXPORT(blend);
HWY_EXPORT(step_by_adam);

void look_up(const Lookup& lookup, const float* tables, float* sums, float* pooled) {
    HWY_DYNAMIC_DISPATCH(look_up)(lookup, tables, sums, pooled);
}

void look_up_backward(const Lookup& lookup, const float* sums, const float* sum_slopes, const float* pooled_slopes,
                      float* table_slopes) {
    HWY_DYNAMIC_DISPATCH(look_up_backward)(lookup, sums, sum_slopes, pooled_slopes, table_slopes);
}

void add_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
               const float* slot_rows, float* out) {
    HWY_DYNAMIC_DISPATCH(add_slots)(positions, slots, rows, slot_rows, out);
}

void add_to_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
                  float* slot_rows) {
    HWY_DYNAMIC_DISPATCH(add_to_slots)(positions, slots, rows, slot_rows);
}

void remember(const Memory& memory, float* states) { HWY_DYNAMIC_DISPATCH(remember)(memory, states); }

void remember_backward(const Memory& memory, const float* states, float* state_slopes, float* input_slopes) {
    HWY_DYNAMIC_DISPATCH(remember_backward)(memory, states, state_slopes, input_slopes);
}

void blend(std::span<float> one, float kept, const float* other, float added) {
    HWY_DYNAMIC_DISPATCH(blend)(one, kept, other, added);
}

void step_by_adam(const AdamStep& step, std::span<float> weights, const float* slopes, float* means, float* squares) {
    HWY_DYNAMIC_DISPATCH(step_by_adam)(step, weights, slopes, means, squares);
}

}  // namespace dulse::network
#endif

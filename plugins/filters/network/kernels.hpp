// The network's loops over floats, in vectors. No lane's sum meets another's, and each is made in one fixed order, so
// the results do not depend on the width of the vectors.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace dulse::network {

/// Every row of floats is a multiple of this wide, which the widest vector is.
inline constexpr int row_unit = 16;

/// The floats that tell of one base or site, and of one slot.
inline constexpr int features = 32;

/// out = addend + bias + left * right. All but `left` have rows of `columns` floats, one after the other.
struct Product {
    const float* left = nullptr;
    std::ptrdiff_t row_step = 0;  ///< Rows that overlap make a convolution, and swapped steps a transposition.
    std::ptrdiff_t depth_step = 1;
    const float* right = nullptr;
    int rows = 0;
    int depth = 0;
    int columns = 0;
    float* out = nullptr;
    const float* bias = nullptr;    ///< One row, or none.
    const float* addend = nullptr;  ///< It may be `out`, or none.
    bool rectifies = false;         ///< Whether negative results become 0.
    const float* mask = nullptr;    ///< If given, results become 0 where it is not positive.
};

void multiply(const Product& product);

/// The words of three bases, and one more that stands for all with an N.
inline constexpr int word_count = 65;

/// For each position, the sum of a row from each of several tables, chosen by the words around it. Rectified, the sum
/// is added to the position's slot.
struct Lookup {
    std::span<const std::int32_t> positions;
    const std::int32_t* slots = nullptr;  ///< By position.
    const std::uint8_t* words = nullptr;  ///< By position: the one for the first table. The next lies three bases on.
    int tables = 0;
};

/// `sums` may be null.
void look_up(const Lookup& lookup, const float* tables, float* sums, float* pooled);

/// `sum_slopes` has what the sums were used for besides, and may be null.
void look_up_backward(const Lookup& lookup, const float* sums, const float* sum_slopes, const float* pooled_slopes,
                      float* table_slopes);

/// out[i] = max(rows[i] + slot_rows[slots[positions[i]]], 0)
void add_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
               const float* slot_rows, float* out);

/// slot_rows[slots[positions[i]]] += rows[i]
void add_to_slots(std::span<const std::int32_t> positions, const std::int32_t* slots, const float* rows,
                  float* slot_rows);

/// A gated memory (a "minimal GRU"): state = (1 - gate) * earlier state + gate * value. The first half of the
/// channels runs down the rows, and the second half up. States have a row of zeros at each end.
struct Memory {
    int rows = 0;
    int channels = 0;
    const float* inputs = nullptr;  ///< Each row has the gates, before they are squashed, and then the values.
};

void remember(const Memory& memory, float* states);

/// Spoils `state_slopes`, and a row at each end of them.
void remember_backward(const Memory& memory, const float* states, float* state_slopes, float* input_slopes);

/// one = kept * one + added * other
void blend(std::span<float> one, float kept, const float* other, float added);

struct AdamStep {
    float mean_decay = 0;
    float square_decay = 0;
    float rate = 0;
    float kept = 1;  ///< Of each weight.
};

void step_by_adam(const AdamStep& step, std::span<float> weights, const float* slopes, float* means, float* squares);

}  // namespace dulse::network

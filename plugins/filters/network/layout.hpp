// The network's layers, and where their weights lie in one array. Slopes and momenta lie likewise in theirs.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include <boost/align/aligned_allocator.hpp>

#include "kernels.hpp"

namespace dulse::network {

using Floats = std::vector<float, boost::alignment::aligned_allocator<float, row_unit * sizeof(float)>>;

/// What the network tells. The first four are asked only where their motif is.
enum Output { donor, acceptor, start, stop, codon, intron };
inline constexpr int site_kinds = 4;
inline constexpr int outputs = 6;

/// Some of the weights, in rows.
struct Part {
    enum Kind { table, matrix, bias };

    std::string name;
    Kind kind = table;
    std::size_t offset = 0;
    int rows = 0;
    int columns = 0;
    int taps = 1;      ///< Of a matrix: the neighbouring rows of its input that it reads.
    float spread = 0;  ///< Of the values from which training starts.

    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(rows) * columns; }
    [[nodiscard]] std::span<float> in(Floats& all) const { return {all.data() + offset, size()}; }
    [[nodiscard]] const float* in(const Floats& all) const { return all.data() + offset; }
};

/// Tables for words that lie three bases apart.
struct Tables {
    Part part;
    int first = 0;  ///< Where the first word begins, from the position.
    int count = 0;
};

struct Dense {
    Part matrix;
    Part bias;
};

/// Adds to the trunk what two dense layers make of it. Between them is a rectifier, or a memory.
struct Block {
    Dense in;
    Dense out;
    bool remembers = false;
};

struct Layout {
    Layout();

    std::vector<Part> parts;
    std::size_t size = 0;

    Tables bases;
    std::array<Tables, site_kinds> sites;
    Dense down;  ///< From slots to the trunk.
    std::vector<Block> blocks;
    Dense up;       ///< And back.
    Dense verdict;  ///< From a site's features to a column for each kind.
};

[[nodiscard]] const Layout& layout();

}  // namespace dulse::network

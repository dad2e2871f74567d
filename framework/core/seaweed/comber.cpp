#include <dulse/core/seaweed/comber.hpp>

namespace dulse::core {
namespace {

constexpr std::size_t group_size = std::numeric_limits<SymbolBits>::digits;

/// A block is tall enough to fill many vectors, and its antidiagonal still fits the first-level cache.
constexpr Position block_height = 1024;

/// Stops lie close together where candidates are many, so one block serves several, and keeps a braid for each.
std::size_t stops_per_block(std::size_t seaweeds) {
    return std::clamp<std::size_t>((1U << 22) / (seaweeds + 1), 1, 32);
}

}  // namespace

Braid mirrored(Braid braid, Position query_length, BlowUp blow_up, std::vector<Seaweed>& storage) {
    const auto size = static_cast<Seaweed>(braid.origins.size());
    storage.assign(size + lane_padding, 0);  // Seaweeds from the side fall into the padding.
    Seaweed label = size;
    for (const Seaweed origin : braid.origins) storage[size - origin] = label--;
    return {query_length - braid.first - static_cast<Position>(size / blow_up.factor), std::span(storage).first(size)};
}

std::size_t Comber::bytes_needed(const Grid& grid, BlowUp blow_up) {
    const std::size_t seaweeds = blow_up.factor * (grid.columns.size() + block_height);
    const std::size_t groups = grid.symbol_count() / group_size + 1;
    return seaweeds * ((stops_per_block(seaweeds) + 3) * sizeof(Seaweed) + groups * sizeof(SymbolBits));
}

void Comber::reset(const Grid& grid, BlowUp blow_up, Matching matching) {
    grid_ = &grid;
    blow_up_ = blow_up;
    block_.blow_up = blow_up.factor;
    tabulate_matches(matching);
}

void Comber::tabulate_matches(Matching matching) {
    const Alphabet alphabet = grid_->alphabet();
    const auto count = static_cast<std::size_t>(std::count(alphabet.begin(), alphabet.end(), true));
    const std::size_t groups = block_.symbol_groups = std::max<std::size_t>((count + group_size - 1) / group_size, 1);
    const std::span<const std::uint32_t> columns = grid_->columns;
    block_.matches.assign(block_.blow_up * groups, columns.size(), 0);
    std::size_t rank = 0;
    for (std::size_t symbol = 0; symbol < alphabet.size(); ++symbol) {
        if (!alphabet[symbol]) continue;
        const std::int32_t* scores = grid_->scores_of(static_cast<Symbol>(symbol));
        const auto bit = static_cast<SymbolBits>(1U << rank % group_size);
        for (std::size_t level = 0; level < block_.blow_up; ++level) {
            const std::size_t lower_levels = matching == Matching::first ? level : block_.blow_up - 1 - level;
            const Score threshold = static_cast<Score>(lower_levels) * blow_up_.unit - grid_->refund;
            SymbolBits* plane = block_.matches[level * groups + rank / group_size];
            for (const std::uint32_t column : columns) *plane++ |= bit * (scores[column] > threshold);
        }
        rank_[symbol] = static_cast<std::uint8_t>(rank++);
    }
}

/// Wide labels take over where 16 bits don't suffice.
void Comber::label_columns(Interval columns, std::size_t label_count, auto label_of) {
    const std::size_t parts = block_.blow_up;
    block_.first_column = columns.begin;
    wide_ = label_count > std::size_t{1} << 16;
    with_strands([&]<class Label>(Strands<Label>& strands) {
        strands.down.assign(parts, columns.length(), std::numeric_limits<Label>::max());
        for (std::size_t part = 0; part < parts; ++part) {
            Label* labels = strands.down[part];
            for (Position column = 0; column < columns.length(); ++column) {
                labels[column] = static_cast<Label>(label_of(column * parts + part));
            }
        }
    });
}

void Comber::begin(Position top, std::span<const Position> stops) {
    const Interval columns{grid_->bounds[top].first, grid_->bounds[stops.back()].last};
    label_columns(columns, columns.length() * block_.blow_up + 1, [](std::size_t column) { return column + 1; });
    row_ = top;
    stops_ = stops;
    ready_ = taken_ = 0;
}

Braid Comber::next() {
    if (taken_ == ready_) comb_to_stops();
    const std::size_t size = (grid_->bounds[stops_[taken_]].last - block_.first_column) * block_.blow_up;
    return {block_.first_column, std::span(block_.kept).subspan(taken_++ * block_.kept_stride, size)};
}

Permutation Comber::comb_on(const Permutation& above, Interval rows) {
    const Position length = grid_->query_length();
    const std::size_t bottom = length * block_.blow_up;
    const std::size_t side = rows.length() * block_.blow_up;
    Permutation seaweeds(above.size() + side);
    label_columns({0, length}, seaweeds.size(), [&](std::size_t column) { return above[column] + side; });
    block_.kept_rows.clear();
    for (Position row = rows.begin; row < rows.end; row += block_height) {
        const std::span right_side = std::span(seaweeds).subspan(bottom, (rows.end - row) * block_.blow_up);
        comb_rows({row, row + std::min(rows.end - row, block_height)}, right_side);
    }
    read_columns(length, seaweeds.data());
    for (std::size_t exit = bottom; exit < above.size(); ++exit) {
        seaweeds[exit + side] = static_cast<Seaweed>(above[exit] + side);
    }
    return seaweeds;
}

/// Combs on to the next stops, as many as one block can serve.
void Comber::comb_to_stops() {
    stops_ = stops_.subspan(ready_);
    taken_ = 0;
    block_.kept_rows.clear();
    for (; stops_.front() - row_ > block_height; row_ += block_height) comb_rows({row_, row_ + block_height});

    const Position first = block_.first_column;
    const std::size_t seaweeds = (grid_->bounds[stops_.back()].last - first) * block_.blow_up;
    const std::size_t most = stops_.front() == row_ ? 1 : std::min(stops_.size(), stops_per_block(seaweeds));
    for (ready_ = 1; ready_ < most && stops_[ready_] - row_ <= block_height; ++ready_) {
        block_.kept_rows.push_back(stops_[ready_ - 1] - 1 - row_);
    }
    block_.kept_stride =
        ((seaweeds + lane_padding) | 31U) + 17;  // An odd number of cache lines, lest the braids evict each other.
    block_.kept.resize(std::max(block_.kept.size(), ready_ * block_.kept_stride));
    const Position bottom = stops_[ready_ - 1];
    if (bottom > row_) comb_rows({row_, bottom});
    row_ = bottom;

    // A kept row has seen only its own cells. No later row changes the columns before those, and no earlier row has
    // touched the columns after them.
    for (std::size_t index = 0; index + 1 < ready_; ++index) {
        Seaweed* braid = block_.kept.data() + index * block_.kept_stride;
        const Interval cells = grid_->cells(stops_[index] - 1);
        read_columns(cells.begin, braid);
        const std::size_t end = (grid_->bounds[stops_[index]].last - first) * block_.blow_up;
        for (std::size_t at = (cells.end - first) * block_.blow_up; at < end; ++at) {
            braid[at] = static_cast<Seaweed>(at + 1);
        }
    }
    read_columns(grid_->bounds[bottom].last, block_.kept.data() + (ready_ - 1) * block_.kept_stride);
}

/// Seaweeds from the left side all get the label 0, unless their exits are wanted in `right_side`, which then goes
/// from the bottom of the grid up to the top of these rows.
void Comber::comb_rows(Interval rows, std::span<Seaweed> right_side) {
    const std::size_t height = rows.length();
    block_.symbols.assign(block_.symbol_groups, height, 0);
    block_.lifetimes.resize(height + 1);
    for (Position row = rows.begin; row < rows.end; ++row) {
        const std::size_t rank = rank_[grid_->text[row]];
        block_.symbols[rank / group_size][rows.end - 1 - row] = static_cast<SymbolBits>(1U << rank % group_size);
        const Interval cells = grid_->cells(row);
        const Position shift = row - rows.begin - block_.first_column;
        block_.lifetimes[row - rows.begin] = {cells.begin + shift, cells.end + shift};
    }
    block_.lifetimes.back() = {std::numeric_limits<Position>::max(), std::numeric_limits<Position>::max()};

    const std::size_t parts = block_.blow_up;
    const auto for_each_exit = [&](auto& across, auto action) {
        if (right_side.empty()) return;
        std::size_t exit = right_side.size() - height * parts;
        for (std::size_t row = 0; row < height; ++row) {
            for (std::size_t part = parts; part-- > 0;) action(across[part][row], exit++);
        }
    };
    with_strands([&]<class Label>(Strands<Label>& strands) {
        strands.across.assign(parts, height, 0);
        for_each_exit(strands.across, [](Label& label, std::size_t exit) { label = static_cast<Label>(exit); });
        comb(block_, strands);
        for_each_exit(strands.across, [&](Label label, std::size_t exit) { right_side[exit] = label; });
    });
}

void Comber::read_columns(Position end, Seaweed* seaweeds) {
    const Position count = end - block_.first_column;
    const std::size_t parts = block_.blow_up;
    with_strands([&](const auto& strands) {
        for (std::size_t part = 0; part < parts; ++part) {
            const auto* labels = strands.down[part];
            for (Position column = 0; column < count; ++column) seaweeds[column * parts + part] = labels[column];
        }
    });
}

}  // namespace dulse::core

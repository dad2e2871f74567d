#include <dulse/core/lcs/row_comber.hpp>

namespace dulse::core {
namespace {

constexpr std::size_t group_size = std::numeric_limits<SymbolBits>::digits;

/// Stripes are read in squares, of which the last may run over.
std::size_t plane_length(const Grid& grid) { return grid.columns.size() + Stripes::count * (Stripes::count + 1); }

std::size_t group_count(const Alphabet& alphabet) {
    return std::count(alphabet.begin(), alphabet.end(), true) / group_size + 1;
}

}  // namespace

std::size_t RowComber::bytes_needed(const Grid& grid) {
    return Labels::bytes_for(group_count(grid.alphabet()) + 3, plane_length(grid), grid.columns.size()) +
           grid.columns.size() * sizeof(Seaweed);
}

void RowComber::reset(const Grid& grid) {
    grid_ = &grid;
    const std::size_t columns = grid.columns.size();
    const std::size_t length = stripes_.length = (columns + Stripes::count - 1) / Stripes::count;
    for (Labels* labels : {&stripes_.down, &top_, &in_order_}) labels->resize(1, plane_length(grid), columns);
    top_.visit([&]<class Label>(Planes<Label>& top) {
        std::fill_n(top[0], length * Stripes::count, std::numeric_limits<Label>::max());
        for (std::size_t at = 0; at < columns; ++at)
            top[0][place(at / length, at % length)] = static_cast<Label>(at + 1);
    });
    tabulate_matches();
}

void RowComber::tabulate_matches() {
    const Alphabet alphabet = grid_->alphabet();
    const std::span<const std::uint32_t> columns = grid_->columns;
    const std::size_t length = stripes_.length;
    stripes_.matches.resize(group_count(alphabet), plane_length(*grid_), columns.size());
    stripes_.matches.visit([&](auto& planes) {
        std::fill(planes[0], planes[group_count(alphabet)], 0);
        for (std::size_t symbol = 0, rank = 0; symbol < alphabet.size(); ++symbol) {
            if (!alphabet[symbol]) continue;
            Stripes::Matches& matches = matches_[symbol];
            matches = {rank / group_size, static_cast<SymbolBits>(1U << rank % group_size), 0, length};
            ++rank;
            for (std::size_t stripe = 0; stripe < Stripes::count; ++stripe) {
                std::size_t last_match = 0;
                for (std::size_t at = 0; at < length && stripe * length + at < columns.size(); ++at) {
                    if (grid_->gain(static_cast<Symbol>(symbol), columns[stripe * length + at]) == 0) continue;
                    planes[matches.plane][place(stripe, at)] |= matches.bit;
                    matches.stripes |= 1U << stripe;
                    last_match = at;
                }
                matches.last_run = std::min(matches.last_run, last_match);
            }
        }
    });
}

void RowComber::begin(Position top) {
    rows_ = {top, top};
    right_side_.clear();
    top_.visit([&]<class Label>(Planes<Label>& labels) {
        std::copy_n(labels[0], stripes_.length * Stripes::count, stripes_.down.as<Label>()[0]);
    });
}

void RowComber::comb_to(Position bottom) {
    for (; rows_.end < bottom; ++rows_.end) {
        const Seaweed leaving = comb_row(stripes_, matches_[grid_->text[rows_.end]]);
        if (leaving != 0) right_side_.push_back(leaving);
    }
}

void RowComber::add_product(Position bottom, Levels levels, Batch& batch) {
    comb_to(bottom);
    batch.add(operands(levels), [&](auto* braid) {
        unstripe(stripes_, braid);
        std::copy(right_side_.begin(), right_side_.end(), braid + grid_->columns.size());
    });
}

/// As many seaweeds come from the left side to the bottom as go from the top to the right side.
void RowComber::add_mirrored_product(Position bottom, Levels levels, Batch& batch) {
    comb_to(bottom);
    batch.add(operands(levels), [&]<class Label>(Label* mirrored) {
        Label* const braid = in_order_.as<Label>()[0];
        unstripe(stripes_, braid);
        mirror({braid, grid_->columns.size()}, right_side_.size(), mirrored);
    });
}

}  // namespace dulse::core

#include <dulse/core/search/lcs_search.hpp>

namespace dulse::core {
namespace {

/// Calls `action(first, end)` for each batch of `count` products. The odd ones come first, where braids are lowest.
void in_batches(std::size_t count, auto action) {
    for (std::size_t first = 0; first < count;) {
        const std::size_t end = first + (count - first - 1) % Products::most + 1;
        action(first, end);
        first = end;
    }
}

}  // namespace

bool LcsSearch::suits(const Layout& layout, BlowUp blow_up) {
    return blow_up.factor == 1 && std::all_of(layout.pieces.begin(), layout.pieces.end(),
                                              [&](const LaidPiece& piece) { return piece.weight % blow_up.unit == 0; });
}

std::size_t LcsSearch::bytes_needed() const {
    const std::size_t vector = (word_count() + 1) * sizeof(Word);
    if (side_.plan.bundles().empty()) return layout_.ends.size() * vector;
    return (layout_.ends.size() + side_.plan.most_starts() + Products::most) * vector +
           2 * RowComber::bytes_needed(layout_.grid) + Batch::bytes_needed(layout_.grid);
}

Chain LcsSearch::solve() {
    matches_.assign(layout_.grid, word_count());
    best_.assign(layout_.ends.size() + 1, word_count(), impossible);
    best_.bases[0] = 0;
    current_.assign(1, word_count(), 0);
    if (!side_.plan.bundles().empty()) {
        downwards_.reset(layout_.grid);
        upwards_.reset(mirror_.layout.grid);
        batch_.reset(layout_.grid);
        head_of_.resize(layout_.starts.size());
    }
    const auto comb = [&](const Bundle& bundle) {
        comb_heads(bundle);
        comb_tails(bundle);
    };
    side_.walk(
        comb, [&](Index end) { best_.raise(end + 1, best_[end], best_.bases[end]); },
        [&](Index start) { sweep(start); });
    return trace();
}

Score LcsSearch::enter(Index start, Levels levels) {
    const Index ends = layout_.ends_up_to(layout_.starts[start]);
    std::copy_n(best_[ends].begin(), word_count(), levels.begin());
    return best_.bases[ends];
}

void LcsSearch::sweep(Index start) {
    const std::span<const Index> pieces = side_.swept_from(start);
    if (pieces.empty()) return;
    const Score base = enter(start, current_[0]);
    Position row = layout_.starts[start];
    for (const Index index : pieces) {
        const LaidPiece& piece = layout_.pieces[index];
        sweep_bits(current_[0], layout_.grid.symbols({row, piece.rows.end}), matches_.of.data());
        best_.raise(piece.end + 1, current_[0], base + weight(index));
        row = piece.rows.end;
    }
}

void LcsSearch::comb_heads(const Bundle& bundle) {
    const Position height = layout_.grid.height();
    heads_.assign(bundle.starts.size(), word_count(), 0);
    upwards_.begin(height - bundle.row);
    in_batches(bundle.starts.size(), [&](std::size_t first, std::size_t end) {
        for (std::size_t head = first; head < end; ++head) {
            const Index start = bundle.starts[head];
            head_of_[start] = static_cast<Index>(head);
            heads_.bases[head] = enter(start, heads_[head]);
            upwards_.add_mirrored_product(height - layout_.starts[start], heads_[head], batch_);
        }
        batch_.finish();
    });
}

/// The product distributes over the maximum, so pieces that share their end share it too.
void LcsSearch::comb_tails(const Bundle& bundle) {
    ends_.clear();
    for (const Index piece : bundle.pieces) ends_.push_back(layout_.pieces[piece].end);
    ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
    downwards_.begin(bundle.row);
    auto piece = bundle.pieces.begin();
    in_batches(ends_.size(), [&](std::size_t first, std::size_t end) {
        const std::span<const Index> ends = std::span(ends_).subspan(first, end - first);
        tails_.assign(ends.size(), word_count(), impossible);
        for (std::size_t tail = 0; tail < ends.size(); ++tail) {
            for (; piece != bundle.pieces.end() && layout_.pieces[*piece].end == ends[tail]; ++piece) {
                const Index head = head_of_[layout_.pieces[*piece].start];
                tails_.raise(tail, heads_[head], heads_.bases[head] + weight(*piece));
            }
            downwards_.add_product(layout_.ends[ends[tail]], tails_[tail], batch_);
        }
        batch_.finish();
        for (std::size_t tail = 0; tail < ends.size(); ++tail) {
            best_.raise(ends[tail] + 1, tails_[tail], tails_.bases[tail]);
        }
    });
}

/// As GeneralSearch::trace: the chain's tail is swept backwards, and meets the vectors of the forward pass.
Chain LcsSearch::trace() {
    const Grid& mirror = mirror_.layout.grid;
    matches_.assign(mirror, word_count());
    current_.assign(1, word_count(), 0);
    const Levels tail = current_[0];
    const auto best_after = [&](Index ends) {
        return best_.bases[ends] + meet_bits(best_[ends], tail, mirror.query_length());
    };

    auto ends = static_cast<Index>(layout_.ends.size());
    Score target = best_after(ends);
    Chain chain{target * side_.blow_up.unit};
    while ((ends = first_index(ends, [&](Index fewer) { return best_after(fewer) >= target; })) > 0) {
        Position row = layout_.ends[ends - 1];
        for (const Index piece : layout_.pieces_into(ends - 1)) {
            const Position top = layout_.pieces[piece].rows.begin;
            sweep_bits(tail, mirror.symbols(mirror.mirrored({top, row})), matches_.of.data());
            row = top;
            ends = layout_.ends_up_to(top);
            if (best_after(ends) + weight(piece) == target) {
                target -= weight(piece);
                chain.candidates.push_back(piece);
                break;
            }
        }
    }
    std::reverse(chain.candidates.begin(), chain.candidates.end());
    return chain;
}

void LcsSearch::Vectors::assign(std::size_t count, std::size_t length, Score base) {
    word_count = length;
    bases.assign(count, base);
    words.assign(count * length, ~Word{0});
}

void LcsSearch::Vectors::raise(std::size_t index, ConstLevels source, Score base) {
    raise_bits((*this)[index], source, base - bases[index]);
    bases[index] = std::max(bases[index], base);
}

void LcsSearch::Matches::assign(const Grid& grid, std::size_t word_count) {
    const Alphabet alphabet = grid.alphabet();
    words.assign(std::count(alphabet.begin(), alphabet.end(), true) * word_count, 0);
    Word* bits = words.data();
    for (std::size_t symbol = 0; symbol < alphabet.size(); ++symbol) {
        if (!alphabet[symbol]) continue;
        for (std::size_t at = 0; at < grid.columns.size(); ++at) {
            bits[at / 64] |= Word{grid.gain(static_cast<Symbol>(symbol), grid.columns[at]) > 0} << at % 64;
        }
        of[symbol] = bits;
        bits += word_count;
    }
}

}  // namespace dulse::core

#include <dulse/match/pairwise.hpp>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <optional>

#include <dulse/match/tuning.hpp>

namespace dulse::match {
namespace {

/// The alignment of `from` along the main diagonal, unless it has a stretch so poor that gaps might pay. Gaps at an
/// open end need no second one to get back to the diagonal.
std::optional<Pairing> without_gaps(BaseView from, BaseView to, bool has_open_end) {
    int score = 0;
    int drop = 0;
    for (std::size_t at = 0; at < from.size(); ++at) {
        const int step = score_of(from[at], to[at]);
        score += step;
        drop = std::max(drop - step, 0);
        if (drop > tuning::gapless_drop) return std::nullopt;
    }
    if (has_open_end && drop > tuning::gapless_drop / 2) return std::nullopt;
    Pairing pairing{{}, score + (has_open_end ? tuning::end_reward : 0)};
    if (!from.empty()) pairing.blocks.push_back({0, 0, std::ssize(from)});
    return pairing;
}

std::int64_t band_for(std::int64_t rows) { return std::clamp(rows / 4, tuning::least_band, tuning::band); }

/// Gotoh's recurrence. A row is a base of `from`, and a cell's place in its row is its diagonal less `lowest`.
class Band {
public:
    Band(BaseView from, BaseView to, std::int64_t lowest, std::int64_t highest)
        : from_(from),
          to_(to),
          lowest_(lowest),
          width_(highest - lowest + 1),
          best_(width_ + 1, never),
          deleting_(width_ + 1, never) {
        steps_.reserve(std::min((std::ssize(from) + 1) * width_, tuning::most_cells));
    }

    struct Cell {
        std::int64_t row = 0;
        std::int64_t column = 0;
        int score = never;
    };

    /// Fills the next row, and returns its best cell.
    Cell fill_row() {
        const std::int64_t row = std::ssize(steps_) / width_;
        steps_.resize(steps_.size() + width_);
        std::uint8_t* const steps = &steps_[row * width_];
        const std::int64_t first_column = row + lowest_;
        const std::int64_t end = std::min(width_, std::ssize(to_) + 1 - first_column);
        // In locals, since a store of a byte might change any member for all that the compiler knows.
        int* const scores = best_.data();
        int* const deletions = deleting_.data();
        const io::Base* const to = to_.data();
        std::array<int, io::unknown_base + 1> profile{};
        for (io::Base base = 0; base <= io::unknown_base; ++base)
            profile[base] = row > 0 ? score_of(from_[row - 1], base) : 0;
        Cell best{row};
        int inserting = never;
        int left = never;
        for (std::int64_t place = std::max<std::int64_t>(-first_column, 0); place < end; ++place) {
            const std::int64_t column = first_column + place;
            const int paired = column > 0 ? scores[place] + profile[to[column - 1]] : row == 0 ? 0 : never;
            const int opened_above = scores[place + 1] + tuning::gap_opening;
            const int opened_left = left + tuning::gap_opening;
            int step = static_cast<int>(deletions[place + 1] > opened_above) * deletion_goes_on |
                       static_cast<int>(inserting > opened_left) * insertion_goes_on;
            const int deleting = std::max(deletions[place + 1], opened_above) + tuning::gap_extension;
            inserting = std::max(inserting, opened_left) + tuning::gap_extension;
            left = std::max(paired, std::max(deleting, inserting));
            step |= static_cast<int>(left != paired) << static_cast<int>(left != deleting);
            steps[place] = static_cast<std::uint8_t>(step);
            scores[place] = left;
            deletions[place] = deleting;
            best.column = left > best.score ? column : best.column;
            best.score = std::max(best.score, left);
        }
        return best;
    }

    /// Of the row last filled.
    [[nodiscard]] int score_at(std::int64_t row, std::int64_t column) const { return best_[column - row - lowest_]; }

    [[nodiscard]] Pairing trace(Cell cell) const {
        Pairing pairing{{}, cell.score};
        for (int step = pair; cell.row > 0 && cell.column > 0;) {
            const int steps = steps_[cell.row * width_ + cell.column - cell.row - lowest_];
            if (step == pair) step = steps & (deletion | insertion);
            cell.row -= static_cast<int>(step != insertion);
            cell.column -= static_cast<int>(step != deletion);
            if (step == pair) {
                MappedBlock* const next = pairing.blocks.empty() ? nullptr : &pairing.blocks.back();
                if (next != nullptr && next->from == cell.row + 1 && next->to == cell.column + 1) {
                    *next = {cell.row, cell.column, next->length + 1};
                } else {
                    pairing.blocks.push_back({cell.row, cell.column, 1});
                }
            } else if ((steps & (step == deletion ? deletion_goes_on : insertion_goes_on)) == 0) {
                step = pair;
            }
        }
        std::ranges::reverse(pairing.blocks);
        return pairing;
    }

private:
    static constexpr int never = INT_MIN / 2;
    static constexpr int pair = 0;
    static constexpr int deletion = 1;
    static constexpr int insertion = 2;
    static constexpr int deletion_goes_on = 4;
    static constexpr int insertion_goes_on = 8;

    BaseView from_;
    BaseView to_;
    std::int64_t lowest_;
    std::int64_t width_;
    std::vector<int> best_;
    std::vector<int> deleting_;
    std::vector<std::uint8_t> steps_;
};

}  // namespace

int score_of(io::Base from, io::Base to) {
    return from == to ? tuning::match : (from | to) >= io::unknown_base ? tuning::unknown : tuning::mismatch;
}

std::int64_t cells_for(std::int64_t from_length, std::int64_t to_length) {
    return (from_length + 1) * (std::abs(to_length - from_length) + 2 * tuning::band + 1);
}

Pairing align_whole(BaseView from, BaseView to) {
    const std::int64_t rows = std::ssize(from);
    const std::int64_t last_diagonal = std::ssize(to) - rows;
    if (last_diagonal == 0) {
        if (std::optional<Pairing> plain = without_gaps(from, to, false)) return *std::move(plain);
    }
    Band band(from, to, std::min<std::int64_t>(last_diagonal, 0) - band_for(rows),
              std::max<std::int64_t>(last_diagonal, 0) + band_for(rows));
    for (std::int64_t row = 0; row <= rows; ++row) band.fill_row();
    return band.trace({rows, std::ssize(to), band.score_at(rows, std::ssize(to))});
}

Pairing align_start(BaseView from, BaseView to) {
    if (to.size() >= from.size()) {
        if (std::optional<Pairing> plain = without_gaps(from, to, true)) return *std::move(plain);
    }
    Band band(from, to, -band_for(std::ssize(from)), band_for(std::ssize(from)));
    Band::Cell best;
    for (std::int64_t row = 0; row <= std::ssize(from); ++row) {
        Band::Cell cell = band.fill_row();
        if (row == std::ssize(from)) cell.score += tuning::end_reward;
        if (cell.score > best.score) best = cell;
        if (cell.score < best.score - tuning::most_drop) break;
    }
    return band.trace(best);
}

}  // namespace dulse::match

#include <dulse/survey/local_repeats.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <dulse/survey/segments.hpp>
#include <dulse/survey/tuning.hpp>

namespace dulse::survey {
namespace {

using BaseScores = std::array<Points, io::unknown_base + 1>;

constexpr double never = -1000;  ///< In bits.

/// Compares a piece with itself, one period back.
class TandemScorer {
public:
    explicit TandemScorer(const Piece& piece) : bases_(piece.bases) {
        for (io::Base base = 0; base < io::unknown_base; ++base) {
            match_[base] = points(std::log2(tandem_identity / frequency_of(base, piece.gc)));
        }
        match_[io::unknown_base] = points(never);
    }

    /// The best score of the positions from `from` on, by `step`, short of `limit`; and how many those are.
    [[nodiscard]] std::pair<Points, std::int64_t> extend(std::int64_t period, std::int64_t from, std::int64_t limit,
                                                         std::int64_t step) const {
        std::pair<Points, std::int64_t> best{0, 0};
        Points sum = 0;
        for (std::int64_t count = 1, at = from; (limit - at) * step > 0 && sum > best.first - drop_;
             at += step, ++count) {
            sum += bases_[at] == bases_[at - period] ? match_[bases_[at]] : mismatch_;
            if (sum > best.first) best = {sum, count};
        }
        return best;
    }

private:
    const io::Bases& bases_;
    BaseScores match_{};
    Points mismatch_ = points(tandem_mismatch_bits);
    Points drop_ = points(local_drop_bits);
};

/// The log odds of each base, in a run of these two against the genome.
BaseScores scores_in_run_of(io::Base one, io::Base other, const Piece& piece) {
    const double usual = frequency_of(one, piece.gc) + frequency_of(other, piece.gc);
    BaseScores scores;
    scores.fill(points(std::log2((1 - low_complexity_purity) / (1 - usual))));
    scores[one] = scores[other] = points(std::log2(low_complexity_purity / usual));
    scores[io::unknown_base] = points(never);
    return scores;
}

}  // namespace

Repeats find_tandem_repeats(const Piece& piece) {
    // The distance to where a short word was last seen suggests a period.
    constexpr std::uint32_t word_count = 1U << (2 * tandem_seed_length);
    std::vector<std::int32_t> last_seen(word_count, -longest_period - 1);
    std::vector<std::int64_t> tried_until(longest_period + 1);
    const TandemScorer scorer(piece);

    Repeats found;
    std::int64_t covered = 0;
    std::uint32_t word = 0;
    for (std::int32_t at = 0; at < piece.length(); ++at) {
        word = (word * 4 + piece.bases[at] % 4) % word_count;
        const std::int64_t period = at - std::exchange(last_seen[word], at);
        if (period > longest_period || period == 1 || at < std::max(covered, tried_until[period])) continue;

        const auto [score_after, after] = scorer.extend(period, at + 1, piece.length(), 1);
        const auto [score_before, before] = scorer.extend(period, at, std::max(period, tried_until[period]) - 1, -1);
        const io::Span span{at + 1 - before - period, at + 1 + after};
        tried_until[period] = span.end;
        const Points least_score = points(piece.may_code[at] != 0 ? coding_tandem_bits : tandem_bits);
        if (span.length() < 2 * period || score_before + score_after < least_score) {
            continue;
        }
        found.push_back({span, RepeatKind::tandem});
        covered = span.end;
    }
    return joined(std::move(found));
}

Repeats find_low_complexity(const Piece& piece) {
    Repeats found;
    for (io::Base one = 1; one < io::unknown_base; ++one) {
        for (io::Base other = 0; other < one; ++other) {
            const BaseScores scores = scores_in_run_of(one, other, piece);
            for_each_segment(
                piece.length(), {points(low_complexity_bits), points(local_drop_bits)},
                [&](std::int64_t at) { return scores[piece.bases[at]]; },
                [&](io::Span span, Points score) {
                    const bool may_code = piece.may_code[span.begin + span.length() / 2] != 0;
                    if (may_code && score < points(coding_low_complexity_bits)) return;
                    found.push_back({span, RepeatKind::low_complexity});
                });
        }
    }
    return joined(std::move(found));
}

}  // namespace dulse::survey

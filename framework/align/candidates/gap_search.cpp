#include <dulse/align/candidates/gap_search.hpp>

#include <dulse/align/candidates/tuning.hpp>
#include <dulse/align/candidates/ungapped_scan.hpp>

namespace dulse::align {
namespace {

using namespace tuning;

class GapSearch {
public:
    GapSearch(Gap gap, std::span<const WeightedIntron> listed, Aligner& aligner)
        : gap_(gap), aligner_(aligner), scope_{.trunks = aligner.locus().trunks, .listed = listed} {
        const Locus& locus = aligner.locus();
        genome_ = {gap.left ? gap.left->end().genome - 1 : 0, gap.right ? gap.right->begin.genome + 1 : locus.length()};
        query_ = {gap.left ? gap.left->end().query - 1 : 0,
                  gap.right ? gap.right->begin.query + 1 : locus.oriented.length()};
        if (gap.left) scope_.from = query_.begin;
        if (gap.right) scope_.to = query_.end;
        if (is_inner()) {
            width_ = query_.length();
        } else {
            outer_trunk_ = gap.left ? *gap.left : *gap.right;
            scope_.trunks = {&outer_trunk_, 1};
            set_loose_end(locus.is_translated ? first_loose_end : max_loose_end);
        }
    }
    GapSearch(const GapSearch&) = delete;
    GapSearch& operator=(const GapSearch&) = delete;

    std::vector<Alignment> run(std::int64_t max_cells) {
        if (aligner_.locus().is_translated) max_cells /= is_inner() ? translated_inner_thrift : translated_outer_thrift;
        std::vector<Interval> near;
        do {
            near = near_windows();
            try_windows(near);
        } while (widen_loose_end());
        const bool seen_all = near.size() == 1 && near.front() == genome_;
        for (Position distance = 0; !seen_all && max_cells > 0 && could_improve(distance);) {
            const std::vector<Interval> stretches = next_stretches(distance);
            if (stretches.empty()) break;
            std::vector<Interval> windows = ways_.empty() ? near : windows_of_best();
            for (const Interval stretch : stretches) {
                const Interval columns = open_columns();
                if (std::int64_t{stretch.length()} * (width_ + block_width) <= direct_cells) {
                    windows.push_back(stretch);
                    continue;
                }
                max_cells -= std::int64_t{stretch.length()} * (columns.length() + row_cells);
                for (const Interval exon :
                     find_ungapped_matches(stretch, columns, aligner_.filters(), aligner_.scoring())) {
                    windows.push_back(clip({exon.begin - flank, exon.end + flank}));
                }
            }
            if (!try_windows(std::move(windows))) continue;
            do {
                follow_outer_exon();
            } while (widen_loose_end());
        }
        std::vector<Alignment> alignments;
        for (WeighedAlignment& way : ways_) {
            const bool close = way.merit >= ways_.front().merit - way_margin;
            if (close) alignments.push_back(std::move(way.alignment));
        }
        return alignments;
    }

private:
    [[nodiscard]] bool is_inner() const { return gap_.left != nullptr && gap_.right != nullptr; }

    void set_loose_end(Position length) {
        outer_trunk_.loose_end = std::min(length, max_loose_end);
        width_ = std::min(query_.length(), outer_trunk_.loose_end);
    }

    /// The end of a distant protein is mostly unrelated, so more of it is tried only as the alignment gets on.
    bool widen_loose_end() {
        if (is_inner() || ways_.empty() || width_ == std::min(query_.length(), max_loose_end)) return false;
        const Alignment& best = ways_.front().alignment;
        const Position reached = gap_.left ? best.end().query - query_.begin : query_.end - best.begin.query;
        if (reached + first_loose_end / 2 < width_) return false;
        set_loose_end(std::max(reached + first_loose_end, 2 * width_));
        tried_.clear();
        return true;
    }

    [[nodiscard]] Interval clip(Interval window) const {
        return {std::max(window.begin, genome_.begin), std::min(window.end, genome_.end)};
    }

    /// As far as the trunks' own exons can reach, and wherever a listed intron leads from there.
    [[nodiscard]] std::vector<Interval> near_windows() const {
        const Position reach = width_ + flank;
        std::vector<Interval> windows;
        if (gap_.left) windows.push_back(clip({genome_.begin, genome_.begin + reach}));
        if (gap_.right) windows.push_back(clip({genome_.end - reach, genome_.end}));
        std::int64_t cells_left = listed_cells;
        for (const WeightedIntron& intron : scope_.listed) {
            const auto [donor, acceptor] = intron.span;
            if (donor < genome_.begin || acceptor > genome_.end) continue;
            cells_left -= std::int64_t{reach} * width_;
            if (cells_left < 0) break;
            if (gap_.left && donor <= genome_.begin + reach) windows.push_back(clip({acceptor, acceptor + reach}));
            if (gap_.right && acceptor >= genome_.end - reach) windows.push_back(clip({donor - reach, donor}));
        }
        merge(windows);
        return windows;
    }

    [[nodiscard]] std::vector<Interval> windows_of_best() const {
        std::vector<Interval> windows;
        for (const AlignedExon& exon : ways_.front().alignment.exons()) {
            windows.push_back(clip({exon.genome.begin - flank, exon.genome.end + flank}));
        }
        return windows;
    }

    /// The part of the gap that comes next, going outward from each trunk in growing steps. It moves `distance` on.
    [[nodiscard]] std::vector<Interval> next_stretches(Position& distance) const {
        if (distance >= (is_inner() ? genome_.length() / 2 : genome_.length())) return {};
        const Position from = std::max(distance - std::min(width_, stretch_overlap), 0);
        distance += std::clamp(3 * distance, least_stretch, most_stretch);
        std::vector<Interval> stretches;
        if (gap_.left) stretches.push_back(clip({genome_.begin + from, genome_.begin + distance}));
        if (gap_.right) stretches.push_back(clip({genome_.end - distance, genome_.end - from}));
        merge(stretches);
        return stretches;
    }

    /// The query bases that a further exon may match. At an end, they are those near the last exon found.
    [[nodiscard]] Interval open_columns() const {
        if (is_inner()) return query_;
        if (gap_.left) {
            const Position reached = ways_.empty() ? query_.begin : ways_.front().alignment.end().query;
            return {std::max(query_.begin, reached - end_lookahead),
                    std::min({reached + end_lookahead, query_.begin + width_})};
        }
        const Position reached = ways_.empty() ? query_.end : ways_.front().alignment.begin.query;
        return {std::max(reached - end_lookahead, query_.end - width_), std::min(query_.end, reached + end_lookahead)};
    }

    /// Whether the best way has a part so poor that an intron this long could pay for mending it.
    [[nodiscard]] bool could_improve(Position distance) const {
        if (ways_.empty()) return true;
        const IntronLengths& lengths = aligner_.filters().lengths;
        const Points by_length = lengths.weight(std::clamp(distance, lengths.shortest(), lengths.longest()));
        const Points far = distance == 0 ? 0 : std::min(by_length + good_sites, 0);
        const Points at_end = aligner_.locus().is_translated ? translated_end_shortfall : end_shortfall;
        return shortfall(ways_.front().alignment) + far > (is_inner() ? inner_shortfall : at_end);
    }

    /// By how much the worst stretch of a way misses half the score of a perfect match, or what a distant exon scores.
    [[nodiscard]] std::int64_t shortfall(const Alignment& way) const {
        const Scoring& scoring = aligner_.scoring();
        const std::span<const io::Base> bases = aligner_.locus().bases;
        std::int64_t running = 0;
        std::int64_t worst = 0;
        const auto step = [&](Position from, Position to, std::int64_t score) {
            const std::int64_t hoped = aligner_.locus().is_translated ? std::int64_t{to - from} * translated_hope
                                                                      : (scoring.ideal[to] - scoring.ideal[from]) / 2;
            running = std::max<std::int64_t>(running + hoped - score, 0);
            worst = std::max(worst, running);
        };
        Cell cell = way.begin;
        if (!gap_.left) {
            step(0, cell.query, scoring.opening_at(bases, cell.genome)[cell.query] - scoring.opening_at_start[0]);
        }
        const auto intron_count = std::ranges::count(way.runs, Step::intron, &Run::step);
        std::vector<core::Symbol> symbols;
        for (const Run run : way.runs) {
            const Cell next = run.after(cell);
            if (run.step == Step::pair) {
                symbols.clear();
                append_symbols(bases.first(next.genome), cell.genome, scoring.word_length, symbols);
                for (Position end = cell.query + 1; const core::Symbol symbol : symbols) {
                    step(end - 1, end, scoring.score(symbol, end));
                    ++end;
                }
            } else {
                step(cell.query, next.query,
                     run.step == Step::intron ? way.intron_weight / intron_count : -scoring.gap_cost(run, next.query));
            }
            cell = next;
        }
        if (!gap_.right) {
            step(cell.query, query_.end,
                 scoring.closing_at(bases, cell.genome)[cell.query] - scoring.closing_at_stop[query_.end]);
        }
        return worst;
    }

    /// The ungapped scan sees only some of a long loose end, so an outer exon may go on past the window that it was
    /// found in.
    void follow_outer_exon() {
        if (is_inner() || ways_.empty() || query_.length() <= end_lookahead) return;
        const Alignment& best = ways_.front().alignment;
        const Cell outer = gap_.left ? best.end() : best.begin;
        const auto ends_near = [&](Interval window) {
            return std::abs((gap_.left ? window.end : window.begin) - outer.genome) < flank / 2;
        };
        if (std::ranges::none_of(scope_.windows, ends_near)) return;
        std::vector<Interval> windows = windows_of_best();
        windows.push_back(clip(gap_.left ? Interval{outer.genome, outer.genome + width_}
                                         : Interval{outer.genome - width_, outer.genome}));
        try_windows(std::move(windows));
    }

    /// False if an earlier try had them all.
    bool try_windows(std::vector<Interval> windows) {
        merge(windows);
        const auto was_tried = [&](Interval window) {
            return std::ranges::any_of(tried_, [&](Interval old) {
                return old.begin <= window.begin + flank && window.end <= old.end + flank;
            });
        };
        if (aligner_.locus().is_translated && std::ranges::all_of(windows, was_tried)) return false;
        tried_ = windows;
        scope_.windows = std::move(windows);
        for (WeighedAlignment& weighed : aligner_.align(scope_)) {
            const std::vector<Interval> introns = weighed.alignment.introns();
            const auto same = std::ranges::find_if(
                ways_, [&](const WeighedAlignment& way) { return way.alignment.introns() == introns; });
            if (same == ways_.end()) {
                ways_.push_back(std::move(weighed));
            } else if (weighed.merit > same->merit) {
                *same = std::move(weighed);
            }
        }
        std::ranges::stable_sort(ways_, std::greater{}, &WeighedAlignment::merit);
        if (ways_.size() > most_ways) ways_.resize(most_ways);
        return true;
    }

    Gap gap_;
    Aligner& aligner_;
    Scope scope_;
    Interval genome_;
    Interval query_;
    Position width_ = 0;
    Trunk outer_trunk_;
    std::vector<Interval> tried_;
    std::vector<WeighedAlignment> ways_;
};

}  // namespace

bool is_within_exon(Gap gap, const IntronLengths& lengths) {
    if (gap.left == nullptr || gap.right == nullptr) return false;
    return gap.right->offset() - gap.left->offset() < lengths.shortest() &&
           gap.right->begin.genome - gap.left->end().genome <= 2 * flank;
}

std::vector<Alignment> search_gap(Gap gap, std::span<const WeightedIntron> listed, std::int64_t max_cells,
                                  Aligner& aligner) {
    return GapSearch(gap, listed, aligner).run(max_cells);
}

}  // namespace dulse::align

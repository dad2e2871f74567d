#include <dulse/align/candidates/gap_search.hpp>

#include <dulse/align/candidates/agreement.hpp>
#include <dulse/align/candidates/prospects.hpp>
#include <dulse/align/candidates/quick_scan.hpp>
#include <dulse/align/candidates/tuning.hpp>
#include <dulse/model/spans.hpp>

namespace dulse::align {
namespace {

using namespace tuning;

class GapSearch {
public:
    GapSearch(Gap gap, std::span<const WeightedIntron> listed, Aligner& aligner)
        : gap_(gap),
          aligner_(aligner),
          prospects_(gap, aligner),
          scope_{.trunks = aligner.locus().trunks, .listed = listed} {
        const Locus& locus = aligner.locus();
        genome_ = {gap.left ? gap.left->end().genome - 1 : 0, gap.right ? gap.right->begin.genome + 1 : locus.length()};
        query_ = {gap.left ? gap.left->end().query - 1 : 0,
                  gap.right ? gap.right->begin.query + 1 : locus.oriented.length()};
        scope_.most_drift = prospects_.most_drift(genome_);
        if (gap.left) scope_.from = query_.begin;
        if (gap.right) scope_.to = query_.end;
        if (gap_.is_inner()) {
            width_ = query_.length();
        } else {
            set_loose_end(prospects_.effort().first_loose_end);
        }
    }
    GapSearch(const GapSearch&) = delete;
    GapSearch& operator=(const GapSearch&) = delete;

    std::vector<Alignment> run(std::int64_t max_cells) {
        max_cells /= gap_.is_inner() ? prospects_.effort().inner_thrift : prospects_.effort().outer_thrift;
        std::vector<Interval> near;
        do {
            near = near_windows();
            try_windows(near);
        } while (widen_loose_end());
        const bool seen_all = near.size() == 1 && near.front() == genome_;
        for (Position distance = 0; !seen_all && max_cells > 0;) {
            if (!ways_.empty() && !prospects_.could_improve(best(), distance)) break;
            const std::vector<Interval> stretches = next_stretches(distance);
            if (stretches.empty()) break;
            std::vector<Interval> windows = ways_.empty() ? near : windows_of_best();
            for (const Interval stretch : stretches) max_cells -= add_windows(stretch, windows);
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
    [[nodiscard]] const Alignment& best() const { return ways_.front().alignment; }

    /// Adds the parts of a stretch that are worth aligning. Returns the cells that it took to choose them.
    std::int64_t add_windows(Interval stretch, std::vector<Interval>& windows) const {
        if (std::int64_t{stretch.length()} * (width_ + block_width) <= direct_cells) {
            windows.push_back(stretch);
            return 0;
        }
        const Interval columns = open_columns();
        const Points least = ways_.empty() ? 0 : prospects_.least_score(best(), stretch);
        for (const Find& find : scan_for_exons(stretch, columns, least, aligner_)) {
            if (ways_.empty() || prospects_.is_promising(best(), find)) windows.push_back(clip(find.genome));
        }
        return std::int64_t{stretch.length()} * (columns.length() + row_cells);
    }

    void set_loose_end(Position length) { width_ = std::min({query_.length(), length, max_loose_end}); }

    /// At an end of the gene, only the outer part of the best way is aligned anew. The rest keeps to its diagonals.
    void bound_by_best() {
        trunks_.clear();
        if (!ways_.empty()) add_agreed_trunks({&best(), 1}, trunks_);
        const Position open = prospects_.effort().first_loose_end / 2;
        if (gap_.left) {
            std::erase_if(trunks_, [&, end = best_end()](const Trunk& one) { return one.end().query > end - open; });
            trunks_.insert(trunks_.begin(), *gap_.left);
            trunks_.back().loose_end = query_.begin + 1 + width_ - trunks_.back().end().query;
        } else {
            std::erase_if(trunks_, [&, end = best_end()](const Trunk& one) { return one.begin.query < end + open; });
            trunks_.push_back(*gap_.right);
            trunks_.front().loose_end = trunks_.front().begin.query - (query_.end - 1 - width_);
        }
        scope_.trunks = trunks_;
    }

    /// The query position that the best way has reached, at an end of the gene.
    [[nodiscard]] Position best_end() const {
        if (ways_.empty()) return gap_.left ? query_.begin : query_.end;
        return gap_.left ? best().end().query : best().begin.query;
    }

    /// A long end without an anchor is mostly unrelated, so more of it is tried only as the alignment gets on.
    bool widen_loose_end() {
        if (gap_.is_inner() || ways_.empty() || width_ == std::min(query_.length(), max_loose_end)) return false;
        const Position reached = gap_.left ? best_end() - query_.begin : query_.end - best_end();
        const Position first_loose_end = prospects_.effort().first_loose_end;
        if (reached + first_loose_end / 2 < width_) return false;
        set_loose_end(width_ + first_loose_end);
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
        windows = united(std::move(windows));
        return windows;
    }

    [[nodiscard]] std::vector<Interval> windows_of_best() const {
        std::vector<Interval> windows;
        for (const AlignedExon& exon : best().exons()) {
            windows.push_back(clip({exon.genome.begin - flank, exon.genome.end + flank}));
        }
        return windows;
    }

    /// The part of the gap that comes next, going outward from each trunk in growing steps. It moves `distance` on.
    [[nodiscard]] std::vector<Interval> next_stretches(Position& distance) const {
        if (distance >= (gap_.is_inner() ? genome_.length() / 2 : genome_.length())) return {};
        const Position from = std::max(distance - std::min(width_, stretch_overlap), 0);
        distance += std::clamp(3 * distance, least_stretch, most_stretch);
        std::vector<Interval> stretches;
        if (gap_.left) stretches.push_back(clip({genome_.begin + from, genome_.begin + distance}));
        if (gap_.right) stretches.push_back(clip({genome_.end - distance, genome_.end - from}));
        stretches = united(std::move(stretches));
        return stretches;
    }

    /// The query bases that a further exon may match. At an end, they are those near the last exon found.
    [[nodiscard]] Interval open_columns() const {
        if (gap_.is_inner()) return query_;
        const Position reached = best_end();
        if (gap_.left) {
            return {std::max(query_.begin, reached - end_lookahead),
                    std::min({reached + end_lookahead, query_.begin + width_})};
        }
        return {std::max(reached - end_lookahead, query_.end - width_), std::min(query_.end, reached + end_lookahead)};
    }

    /// The quick scan sees only some of a long loose end, so an outer exon may go on past the window that it was
    /// found in.
    void follow_outer_exon() {
        if (gap_.is_inner() || ways_.empty() || query_.length() <= end_lookahead) return;
        const Cell outer = gap_.left ? best().end() : best().begin;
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
        windows = united(std::move(windows));
        const auto was_tried = [&](Interval window) {
            return std::ranges::any_of(tried_, [&](Interval old) {
                return old.begin <= window.begin + flank && window.end <= old.end + flank;
            });
        };
        if (std::ranges::all_of(windows, was_tried)) return false;
        tried_ = windows;
        scope_.windows = std::move(windows);
        if (!gap_.is_inner()) bound_by_best();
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
    Prospects prospects_;
    Scope scope_;
    Interval genome_;
    Interval query_;
    Position width_ = 0;
    std::vector<Trunk> trunks_;
    std::vector<Interval> tried_;
    std::vector<WeighedAlignment> ways_;
};

}  // namespace

std::vector<Alignment> search_gap(Gap gap, std::span<const WeightedIntron> listed, std::int64_t max_cells,
                                  Aligner& aligner) {
    return GapSearch(gap, listed, aligner).run(max_cells);
}

}  // namespace dulse::align

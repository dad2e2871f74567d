#include <dulse/annotate/gap_search.hpp>
#include <dulse/annotate/tune.hpp>

namespace dulse::annotate {
namespace {

constexpr Position flank = 40;
constexpr Position chunk_cells = 200'000;  // the search goes chunk by chunk, each small enough for the cache
constexpr Position least_chunk = 1500;
constexpr Position chunk_overlap = 250;
const Position end_lookahead =
    TUNE("lookahead", 300);  // query bases beyond the last exon found in which the next may lie
constexpr std::size_t most_ways = 3;

class GapSearch {
public:
    GapSearch(Gap gap, std::span<const WeightedIntron> listed, Aligner& aligner)
        : gap_(gap), aligner_(aligner), scope_{.trunks = aligner.locus().trunks, .listed = listed} {
        const Locus& locus = aligner.locus();
        genome_ = {gap.left ? gap.left->end().genome - 1 : 0, gap.right ? gap.right->begin.genome + 1 : locus.length()};
        query_ = {gap.left ? gap.left->end().query - 1 : 0,
                  gap.right ? gap.right->begin.query + 1 : locus.reading.length()};
        if (gap.left) scope_.from = query_.begin;
        if (gap.right) scope_.to = query_.end;
        width_ = is_inner() ? query_.length() : std::min(query_.length(), max_loose_end);
    }

    std::vector<Alignment> run(std::int64_t max_cells) {
        const std::vector<Interval> near = near_windows();
        try_windows(near);
        const bool seen_all = near.size() == 1 && near.front() == genome_;
        for (const Interval chunk : seen_all ? std::vector<Interval>{} : chunks(max_cells)) {
            if (!could_improve()) break;
            std::vector<Interval> windows = ways_.empty() ? near : windows_of_best();
            windows.push_back(chunk);
            if (!is_inner() && !ways_.empty()) look_ahead();
            try_windows(std::move(windows));
        }
        std::vector<Alignment> alignments;
        for (Attempt& way : ways_) {
            const bool close = way.merit >= ways_.front().merit - to_points(TUNE("waymargin", 15));
            if (close) alignments.push_back(std::move(way.alignment));
        }
        return alignments;
    }

private:
    [[nodiscard]] bool is_inner() const { return gap_.left != nullptr && gap_.right != nullptr; }

    [[nodiscard]] Interval clip(Interval window) const {
        return {std::max(window.begin, genome_.begin), std::min(window.end, genome_.end)};
    }

    /// As far as the trunks' own exons can reach, and wherever a listed intron leads from there.
    [[nodiscard]] std::vector<Interval> near_windows() const {
        const Position reach = width_ + flank;
        std::vector<Interval> windows;
        if (gap_.left) windows.push_back(clip({genome_.begin, genome_.begin + reach}));
        if (gap_.right) windows.push_back(clip({genome_.end - reach, genome_.end}));
        std::int64_t cells_left = chunk_cells;
        for (const WeightedIntron& intron : scope_.listed) {
            const auto [donor, acceptor] = intron.span;
            if (donor < genome_.begin || acceptor > genome_.end || (cells_left -= std::int64_t{reach} * width_) < 0)
                continue;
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

    /// The gap in overlapping pieces, those nearest to a trunk first, as many as the cells allow.
    [[nodiscard]] std::vector<Interval> chunks(std::int64_t max_cells) const {
        const Position columns = round_up_to_block(is_inner() ? width_ : std::min(width_, end_lookahead)) + block_width;
        const Position step = std::max(least_chunk, chunk_cells / columns);
        const Position overlap = std::min(width_, chunk_overlap);
        std::vector<Interval> pieces;
        Interval rest = genome_;
        for (; rest.length() > 0 && max_cells > 0; max_cells -= std::int64_t{step} * columns) {
            if (gap_.left && (!gap_.right || pieces.size() % 2 == 0)) {
                pieces.push_back(clip({rest.begin, rest.begin + step + overlap}));
                rest.begin += step;
            } else {
                pieces.push_back(clip({rest.end - step - overlap, rest.end}));
                rest.end -= step;
            }
        }
        return pieces;
    }

    /// Whether the best way falls so far short of a perfect match that another intron could pay for itself.
    [[nodiscard]] bool could_improve() const {
        if (ways_.empty()) return true;
        const Scoring& scoring = aligner_.scoring();
        std::int64_t ideal = scoring.ideal[query_.end] - scoring.ideal[query_.begin];
        if (!gap_.left) ideal += scoring.opening_at_start[0];
        if (!gap_.right) ideal += scoring.closing_at_stop[query_.end];
        return ideal - ways_.front().merit > to_points(is_inner() ? TUNE("hope_inner", 22) : TUNE("hope_end", 10));
    }

    void look_ahead() {
        const Alignment& best = ways_.front().alignment;
        scope_.columns = gap_.left ? Bound{0, best.end().query + end_lookahead}
                                   : Bound{best.begin.query - end_lookahead, aligner_.scoring().query_length};
    }

    void try_windows(std::vector<Interval> windows) {
        merge(windows);
        scope_.windows = std::move(windows);
        for (Attempt& attempt : aligner_.align(scope_)) {
            const std::vector<Interval> introns = attempt.alignment.introns();
            const auto same =
                std::ranges::find_if(ways_, [&](const Attempt& way) { return way.alignment.introns() == introns; });
            if (same == ways_.end()) {
                ways_.push_back(std::move(attempt));
            } else if (attempt.merit > same->merit) {
                *same = std::move(attempt);
            }
        }
        std::ranges::stable_sort(ways_, std::greater{}, &Attempt::merit);
        if (ways_.size() > most_ways) ways_.resize(most_ways);
    }

    Gap gap_;
    Aligner& aligner_;
    Scope scope_;
    Interval genome_;
    Interval query_;
    Position width_ = 0;
    std::vector<Attempt> ways_;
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

}  // namespace dulse::annotate

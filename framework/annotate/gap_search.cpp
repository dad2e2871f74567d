#include <dulse/annotate/gap_search.hpp>
#include <dulse/annotate/prospect.hpp>
#include <dulse/annotate/tune.hpp>

namespace dulse::annotate {
namespace {

constexpr Position flank = 40;
constexpr Position listed_cells = 200'000;  // what may be spent on the far ends of listed introns
const Position least_stretch = TUNE("stretch", 1000);
constexpr Position most_stretch = 60'000;
constexpr Position stretch_overlap = 250;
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
        for (Position distance = 0; !seen_all && max_cells > 0 && could_improve(distance);) {
            const std::vector<Interval> stretches = next_stretches(distance);
            if (stretches.empty()) break;
            std::vector<Interval> windows = ways_.empty() ? near : windows_of_best();
            for (const Interval stretch : stretches) {
                const Interval columns = open_columns();
                if (std::int64_t{stretch.length()} * (width_ + block_width) <= TUNE("direct", 60000)) {
                    windows.push_back(stretch);
                    continue;
                }
                max_cells -= std::int64_t{stretch.length()} * columns.length();
                for (const Interval exon : prospect(stretch, columns, aligner_.judge(), aligner_.scoring())) windows.push_back(clip({exon.begin - flank, exon.end + flank}));
            }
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
        std::int64_t cells_left = listed_cells;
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
            return {std::max(query_.begin, reached - end_lookahead), std::min({reached + end_lookahead, query_.begin + width_})};
        }
        const Position reached = ways_.empty() ? query_.end : ways_.front().alignment.begin.query;
        return {std::max(reached - end_lookahead, query_.end - width_), std::min(query_.end, reached + end_lookahead)};
    }

    /// Whether the best way falls so far short of what the trunks promise that an intron this long could pay.
    [[nodiscard]] bool could_improve(Position distance) const {
        if (ways_.empty()) return true;
        const Scoring& scoring = aligner_.scoring();
        const double likeness = 1 - TUNE("hope_slope", 1.5) * (1 - aligner_.locus().query_view().identity);
        double hoped = likeness * static_cast<double>(scoring.ideal[query_.end] - scoring.ideal[query_.begin]);
        if (!gap_.left) hoped += scoring.opening_at_start[0];
        if (!gap_.right) hoped += scoring.closing_at_stop[query_.end];
        const IntronLengths& lengths = aligner_.judge().lengths;
        const Points far = distance == 0 ? 0 : lengths.weight(std::clamp(distance, lengths.shortest(), lengths.longest())) + to_points(TUNE("hope_far", 16));
        return hoped + std::min(far, 0) - ways_.front().merit > to_points(is_inner() ? TUNE("hope_inner", 12) : TUNE("hope_end", 3));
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

#include <dulse/genes/isoforms/assemble/walker.hpp>

#include <algorithm>
#include <limits>
#include <utility>

#include <dulse/genes/isoforms/assemble/junctions.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {

Walker::Walker(std::vector<Junction> junctions, std::vector<Link> links, Depth depth)
    : junctions_(std::move(junctions)), links_(std::move(links)), depth_(std::move(depth)) {}

Walker Walker::mirrored() const {
    Walker other(junctions_, links_, depth_.mirrored());
    for (Junction& junction : other.junctions_) junction.span = isoforms::mirrored(junction.span);
    for (Link& link : other.links_) link = {isoforms::mirrored(link.right), isoforms::mirrored(link.left), link.reads};
    std::ranges::sort(other.junctions_, {}, &Junction::key);
    std::ranges::sort(other.links_, {}, &Link::key);
    return other;
}

double Walker::linking_reads(Span left, Span right) const {
    const auto link = std::ranges::lower_bound(links_, std::pair{left, right}, {}, &Link::key);
    return link != links_.end() && link->key() == std::pair{left, right} ? link->reads : 0;
}

std::optional<Span> Walker::next_intron(Span intron) const {
    const double reads = find_junction(junctions_, intron)->reads();
    std::span<const Depth::Run> runs = depth_.from(intron.end);
    double lowest = std::numeric_limits<double>::max();
    std::int64_t uncovered = 0;
    std::int64_t first_intron_end = std::numeric_limits<std::int64_t>::max();
    std::optional<Span> best;
    double best_score = 0;
    for (auto next = std::ranges::upper_bound(junctions_, intron.end, {}, [](auto& each) { return each.span.begin; });
         next != junctions_.end() && next->span.begin - intron.end <= tuning::longest_inner_exon; ++next) {
        for (; runs.front().span.begin < next->span.begin; runs = runs.subspan(1)) {
            lowest = std::min(lowest, runs.front().reads);
            if (runs.front().reads == 0) uncovered = std::max(uncovered, runs.front().span.length());
            if (runs.size() == 1) return best;
        }
        if (uncovered > tuning::longest_gap || lowest + 1 < tuning::valley_share * reads) break;
        const bool retains = first_intron_end < next->span.begin;
        if (retains && lowest == 0) break;
        first_intron_end = std::min(first_intron_end, next->span.end);

        const double through = retains ? tuning::retention_weight * lowest : lowest + 1;
        const double support = std::min(next->reads(), through);
        const double unspliced =
            depth_.mean({next->span.begin, std::min(next->span.end, next->span.begin + tuning::exon_run_on)});
        if (support < tuning::onward_share * reads || next->reads() < tuning::spliced_share * unspliced ||
            through < tuning::valley_share * next->reads()) {
            continue;
        }
        const double score =
            support * (1 + tuning::link_weight * linking_reads(intron, next->span) / std::min(reads, next->reads()));
        if (score > best_score) {
            best_score = score;
            best = next->span;
        }
    }
    return best;
}

std::int64_t Walker::end_after(Span intron) const {
    std::int64_t end = intron.end + 1;
    double peak = 0;
    Depth::Run valley{{}, std::numeric_limits<double>::max()};
    for (const Depth::Run& run : depth_.from(intron.end)) {
        if (run.span.begin > end + tuning::longest_gap || end - intron.end > tuning::longest_outer_exon) break;
        const bool is_low = valley.reads < tuning::end_valley_share * peak;
        if (is_low && run.reads > tuning::neighbour_rise * (valley.reads + 1)) {
            return std::clamp(valley.span.begin, intron.end + 1, end);
        }
        if (run.reads > peak) {
            peak = run.reads;
            valley = run;
        }
        if (run.reads < valley.reads) valley = run;
        if (run.reads > tuning::end_share * peak) end = run.span.end;
    }
    return end;
}

}  // namespace dulse::genes::isoforms

#include <dulse/genes/isoforms/assemble/depth.hpp>

#include <algorithm>

namespace dulse::genes::isoforms {

Depth::Depth(std::span<const DepthChange> changes) {
    runs_.push_back({{-far, far}, 0});
    for (const DepthChange change : changes) {
        if (change.reads == 0) continue;
        runs_.back().span.end = change.position;
        runs_.push_back({{change.position, far}, runs_.back().reads + static_cast<double>(change.reads)});
    }
}

Depth Depth::mirrored() const {
    Depth other;
    other.runs_.assign(runs_.rbegin(), runs_.rend());
    for (Run& run : other.runs_) run.span = isoforms::mirrored(run.span);
    return other;
}

std::span<const Depth::Run> Depth::from(std::int64_t position) const {
    return {std::ranges::partition_point(runs_, [&](const Run& run) { return run.span.end <= position; }), runs_.end()};
}

double Depth::mean(Span span) const {
    double bases = 0;
    for (const Run& run : from(span.begin)) {
        if (run.span.begin >= span.end) break;
        bases +=
            run.reads * static_cast<double>(std::min(run.span.end, span.end) - std::max(run.span.begin, span.begin));
    }
    return bases / static_cast<double>(span.length());
}

}  // namespace dulse::genes::isoforms

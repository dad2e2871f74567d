#include <dulse/genes/lift/place/occupancy.hpp>

#include <algorithm>

#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

constexpr std::int64_t bin_bases = 1 << 14;

bool are_rivals(const Footprint& one, const Footprint& other) {
    if (one.strand != other.strand || one.type != other.type) return false;
    const io::Region& home = one.segment->region;
    const io::Region& other_home = other.segment->region;
    if (one.segment != other.segment && home.sequence == other_home.sequence && home.span.overlaps(other_home.span))
        return false;
    const std::int64_t smaller = std::min(length_of(one.spans), length_of(other.spans));
    return static_cast<double>(shared_bases(one.spans, other.spans)) >
           tuning::most_shared * static_cast<double>(smaller);
}

}  // namespace

const Segment* Occupancy::rival_of(const Footprint& footprint) const {
    if (footprint.spans.empty()) return nullptr;
    const io::Span hull{footprint.spans.front().begin, footprint.spans.back().end};
    const auto end = bins_.upper_bound({footprint.sequence, hull.end / bin_bases});
    for (auto bin = bins_.lower_bound({footprint.sequence, hull.begin / bin_bases}); bin != end; ++bin) {
        for (const Footprint* other : bin->second) {
            if (hull.overlaps({other->spans.front().begin, other->spans.back().end}) && are_rivals(footprint, *other))
                return other->segment;
        }
    }
    return nullptr;
}

void Occupancy::add(Footprint footprint) {
    if (footprint.spans.empty()) return;
    const Footprint& kept = footprints_.emplace_back(std::move(footprint));
    for (std::int64_t bin = kept.spans.front().begin / bin_bases; bin <= kept.spans.back().end / bin_bases; ++bin) {
        bins_[{kept.sequence, bin}].push_back(&kept);
    }
}

}  // namespace dulse::genes::lift

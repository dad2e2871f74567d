#include <dulse/genes/lift/place/landmarks.hpp>

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

const MappedBlock& block_facing(const Guide& guide, const Placement& placement) {
    const std::vector<MappedBlock>& blocks = placement.map.blocks();
    return guide.block.from <= blocks.front().from ? blocks.front() : blocks.back();
}

}  // namespace

bool Guide::is_near(const Placement& placement) const {
    const io::Span own = placement.span();
    const io::Span other = track.mirror({block.to, block.to_end()});
    return track.sequence == placement.track.sequence &&
           std::max(own.begin - other.end, other.begin - own.end) <= 2 * distance + tuning::neighbourhood;
}

Landmarks::Landmarks(const Inventory& inventory, const Loci& loci) : inventory_(inventory) {
    for (std::int32_t segment = 0; segment < std::ssize(loci); ++segment) {
        const auto best = std::ranges::max_element(loci[segment], {}, &Placement::merit);
        const auto is_close = [&](const Placement& other) { return other.merit() > best->merit() - tuning::sure_lead; };
        if (std::ranges::count_if(loci[segment], is_close) == 1) set(segment, *best);
    }
}

void Landmarks::set(std::int32_t segment, const Placement& placement) {
    marks_[segment] = {placement.track, placement.map.blocks().front(), placement.map.blocks().back(),
                       placement.likeness};
}

std::vector<Guide> Landmarks::guides(std::int32_t segment, int count) const {
    const io::Region& own = inventory_.segments[segment].region;
    std::vector<Guide> found;
    const auto take = [&](auto next, const auto& end) {
        for (int taken = 0; taken < count && next != end; ++taken, ++next) {
            const auto& [other, mark] = *next;
            if (inventory_.segments[other].region.sequence != own.sequence) return;
            const MappedBlock& block = mark.last.from <= own.span.end ? mark.last : mark.first;
            const auto distance =
                std::max<std::int64_t>({own.span.begin - block.from_end(), block.from - own.span.end, 0});
            found.push_back({other, mark.track, block, distance, mark.likeness});
        }
    };
    take(std::make_reverse_iterator(marks_.lower_bound(segment)), marks_.rend());
    take(marks_.upper_bound(segment), marks_.end());
    return found;
}

double Landmarks::support(std::int32_t segment, const Placement& placement) const {
    const std::vector<Guide> all = guides(segment, tuning::neighbours);
    const auto is_near = [&](const Guide& guide) { return guide.is_near(placement); };
    return all.empty() ? 0 : static_cast<double>(std::ranges::count_if(all, is_near)) / static_cast<double>(all.size());
}

std::int64_t Landmarks::drift(std::int32_t segment, const Placement& placement) const {
    std::int64_t least = INT64_MAX;
    for (const Guide& guide : guides(segment)) {
        if (guide.track != placement.track) continue;
        least = std::min(least, std::abs(block_facing(guide, placement).diagonal() - guide.block.diagonal()));
    }
    return least;
}

}  // namespace dulse::genes::lift

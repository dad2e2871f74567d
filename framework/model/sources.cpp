#include <dulse/model/sources.hpp>

#include <algorithm>

namespace dulse {

std::vector<io::Region> Sources::searched_regions() const {
    std::vector<io::Region> searched(regions.begin(), regions.end());
    if (!searched.empty()) return searched;
    for (const io::SequenceInfo& sequence : genome->sequences()) {
        searched.push_back({static_cast<std::int32_t>(searched.size()), {0, sequence.length}});
    }
    return searched;
}

Repeats Sources::repeats_in(const io::Region& region) const {
    std::vector<io::Span> lower_case;
    if (mask == nullptr || mask->takes_lower_case) genome->fetch_mask(region, lower_case);
    Repeats given(lower_case.size());
    std::ranges::transform(lower_case, given.begin(), [](io::Span span) { return Repeat{span}; });
    if (mask == nullptr || mask->found.empty()) return given;
    return overlay(given, clipped(mask->found[region.sequence], region.span));
}

bool Sources::is_foreign(std::int32_t sequence) const { return std::ranges::binary_search(foreign, sequence); }

}  // namespace dulse

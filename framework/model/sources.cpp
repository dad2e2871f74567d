#include <dulse/model/sources.hpp>

namespace dulse {

std::vector<io::Region> Sources::searched_regions() const {
    std::vector<io::Region> searched(regions.begin(), regions.end());
    if (!searched.empty()) return searched;
    for (const io::SequenceInfo& sequence : genome->sequences()) {
        searched.push_back({static_cast<std::int32_t>(searched.size()), {0, sequence.length}});
    }
    return searched;
}

}  // namespace dulse

// Which bases of the genome belong to a gene already.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include <dulse/genes/lift/inventory.hpp>

namespace dulse::genes::lift {

struct Footprint {
    const Segment* segment = nullptr;
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::unknown;
    std::vector<io::Span> spans;  ///< Ascending, and apart.
    std::string_view type;        ///< Empty for a gene. Other features vie only with those of their type.
};

class Occupancy {
public:
    /// What has most of this footprint's bases, or has given it most of its own, and is not its neighbour by right: a
    /// segment that overlaps it in the reference. Null if there is none.
    [[nodiscard]] const Segment* rival_of(const Footprint& footprint) const;

    void add(Footprint footprint);

private:
    std::deque<Footprint> footprints_;
    std::map<std::pair<std::int32_t, std::int64_t>, std::vector<const Footprint*>> bins_;
};

}  // namespace dulse::genes::lift

// How common each seed is in the genome. Those of repeats, and the commonest words of a genome rich in A and T, would
// cost more than all others, and say little of where a query lies.
#pragma once

#include <cstdint>
#include <span>

#include <dulse/align/locate/seed_index.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/work/large_array.hpp>

namespace dulse::align {

class SeedCensus {
public:
    /// Counts the seeds of an even sample of the regions.
    SeedCensus(const io::Genome& genome, std::span<const io::Region> regions, const SeedShape& shape);

    /// Takes most of the common seeds out of one query's, which are in order. In its CDS, a common seed is more likely
    /// one of a gene family, and more of them stay.
    void thin(std::vector<QuerySeed>& seeds, Interval coding) const;

private:
    double by_chance_ = 0;  // the count of a usual seed
    int shift_ = 0;
    double least_common_ = 0;
    LargeArray<std::uint8_t> counts_;
};

}  // namespace dulse::align

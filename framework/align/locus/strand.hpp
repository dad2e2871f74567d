// Which way a query runs, where its own sequence leaves doubt.
#pragma once

#include <dulse/align/locus/locus.hpp>

namespace dulse::align {

/// What the gaps between a locus's trunks say: how many look like introns of its strand, and of the other.
struct StrandVotes {
    int same = 0;
    int other = 0;
};

[[nodiscard]] StrandVotes count_strand_votes(const Locus& locus, Position shortest_intron);

}  // namespace dulse::align

// Three passes over the genome: to count its words, to find the plain repeats, and to find all that are like those.
#pragma once

#include <dulse/model/sources.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::survey {

struct Scan {
    std::vector<Repeats> repeats;  ///< For each sequence.
    std::int64_t known_bases = 0;
    double lower_case_share = 0;  ///< Of the known bases.
    double duplicated_share = 0;  ///< Of what is no repeat: the share that has a close copy.
};

[[nodiscard]] Scan scan_genome(const Sources& sources, Progress& progress);

}  // namespace dulse::survey

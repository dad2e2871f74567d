// What an assembly says of itself, without a library or any evidence.
#pragma once

#include <string>
#include <vector>

#include <dulse/model/sources.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::survey {

struct Survey {
    Mask mask;
    std::vector<std::int32_t> foreign;  ///< Sorted: the sequences that look bacterial or organellar.

    /// For the summary: what was seen, and what to do about it. An empty label continues the one before.
    struct Note {
        std::string label;
        std::string text;
    };
    std::vector<Note> notes;
};

/// Of the whole genome, whatever the regions. It spreads its work with `for_each_index`, and its result does not depend
/// on the number of threads. While it runs it takes a byte for each base, and 2 GB at most.
[[nodiscard]] Survey survey_assembly(const Sources& sources, MaskChoice choice, Progress& progress,
                                     const io::Warn& warn);

}  // namespace dulse::survey

// What the gaps of an assembly, and the ends of its sequences, hide of a transcript.
#pragma once

#include <vector>

#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

/// All that it is given must outlive it.
class Gaps {
public:
    /// `own` is the exons or the CDS of a transcript of the reference, along one strand.
    Gaps(const io::Location& own, const GeneMap& map, const Excerpts& bases);

    /// Whether some of its bases or splice sites are missing where the genome has unknown ones.
    [[nodiscard]] bool cut_it() const;

    /// The transcript's image with a CDS that keeps the reference's frame across each gap, and has no edge inside one.
    /// `own` must be the CDS, and `phase` its phase.
    [[nodiscard]] io::TranscriptShape go_around(io::TranscriptShape image, std::int32_t phase,
                                                const GeneticCode& code) const;

private:
    /// Whether a gap lies between two runs of known bases, and hides something.
    [[nodiscard]] bool are_parted(const Pairs& last, const Pairs& next) const;

    /// Whether the gap between them begins right after the first.
    [[nodiscard]] bool is_gap_after(const Pairs& last, const Pairs& next) const;

    const io::Location& own_;
    const GeneMap& map_;
    const Excerpts& bases_;
    std::vector<Pairs> known_;  ///< The pairs whose bases the genome knows.
};

}  // namespace dulse::genes::lift

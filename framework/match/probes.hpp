// Where the genome has a sample of the reference's long words.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/match/pairwise.hpp>
#include <dulse/match/word_chains.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::match {

struct Probe {
    std::uint64_t word = 0;  ///< The lesser of its two strands, at two bits a base.
    std::int64_t position = 0;
    bool is_turned = false;  ///< Whether that is the reverse strand.

    friend auto operator<=>(const Probe&, const Probe&) = default;
};

/// Appends the probes among the words of `bases`, which begin at `origin`. A word is one wherever it stands.
void find_probes(BaseView bases, std::int64_t origin, std::vector<Probe>& probes);

class ProbeHits {
public:
    /// Scans the genome for the probes of all the lists.
    ProbeHits(std::span<const std::vector<Probe>> lists, const io::Genome& genome, Progress& progress);

    /// The places of one of those probes: how many there are, and where.
    [[nodiscard]] std::size_t count(const Probe& probe) const;
    void append_hits(const Probe& probe, std::vector<Hit>& hits) const;

private:
    struct Place {
        std::uint32_t slot = 0;
        Track track;
        std::int64_t position = 0;
    };

    /// The slot that has the word, or else the empty one where it belongs.
    [[nodiscard]] std::size_t slot_of(std::uint64_t word) const;
    [[nodiscard]] std::vector<Place> scan(const io::Genome& genome, const io::Region& chunk) const;

    std::vector<std::uint64_t> words_;
    std::vector<Place> places_;        ///< By slot.
    std::vector<std::size_t> starts_;  ///< Of each slot's places, and the end of the last.
};

}  // namespace dulse::match

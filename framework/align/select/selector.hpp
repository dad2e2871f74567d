// Keeps, of any number of proteins, the best few for each place in the genome, of different species.
//
// The proteins stream past an index of the genome's open frames. Memory follows the number of places and not that of
// proteins, and the choice depends only on the proteins and their order.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include <dulse/align/select/places.hpp>
#include <dulse/align/select/word_sketch.hpp>
#include <dulse/io/queries/query.hpp>

namespace dulse::align {

struct SelectedProtein {
    std::int64_t number = 0;  ///< Among all that were offered, from 0.
    io::Query query;
};

class Selector {
public:
    Selector(const Sources& sources, std::int64_t max_intron, Progress& progress);

    /// Descriptions are whole headers, as `io::open_protein_database` gives them.
    /// Spreads the work over the threads of the caller's arena, for which it takes some thousand proteins.
    void offer(std::vector<io::Query> proteins);

    /// In the order in which they were offered.
    [[nodiscard]] std::vector<SelectedProtein> finish() &&;

private:
    struct Candidate {
        SelectedProtein protein;
        std::string species;
        WordSketch sketch;

        /// Whether the two would say the same: they are of one species, or nearly identical.
        [[nodiscard]] bool repeats(const Candidate& other) const;
    };

    struct Claimant {
        int score = 0;
        std::shared_ptr<Candidate> candidate;
    };

    /// Of one frame, the best first.
    using Shortlist = std::vector<Claimant>;

    static void enter(Claimant claimant, Shortlist& shortlist);

    PlaceFinder places_;
    std::map<std::uint32_t, Shortlist> shortlists_;
    std::int64_t offered_ = 0;
};

}  // namespace dulse::align

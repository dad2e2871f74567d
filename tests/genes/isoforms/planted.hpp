// The genes that most tests plant.
#pragma once

#include <boost/test/unit_test.hpp>

#include "experiment.hpp"

namespace dulse::test {

inline const Exons whole{{1000, 1400}, {1700, 2000}, {2300, 2450}, {2800, 3100}, {3500, 4200}};
inline const Exons skipping{whole[0], whole[1], whole[3], whole[4]};
inline constexpr Span frame{1100, 3800};

inline const Exons neighbour{{4300, 4800}, {5100, 5400}, {5700, 6300}};
inline constexpr Span neighbour_frame{4500, 6000};

/// Calls `test` on each strand, with the first of those genes planted.
template <class Test>
void on_both_strands(const Test& test) {
    for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
        BOOST_TEST_CONTEXT("strand " << static_cast<int>(strand)) {
            Experiment experiment(strand);
            experiment.plant(whole, frame);
            test(experiment);
        }
    }
}

/// Checks that the experiment found just the chains of these transcripts.
inline void check_chains(const Experiment& experiment, const std::vector<Exons>& transcripts) {
    std::set<std::string> expected;
    for (const Exons& exons : transcripts) expected.insert(text_of(introns_of(exons)));
    const std::set<std::string> found = experiment.chains();
    BOOST_CHECK_EQUAL_COLLECTIONS(found.begin(), found.end(), expected.begin(), expected.end());
}

[[nodiscard]] inline const Model& representative(const Gene& gene) {
    for (const Transcript& transcript : gene.transcripts) {
        if (transcript.model.is_representative) return transcript.model;
    }
    throw std::logic_error("a gene has no representative");
}

}  // namespace dulse::test

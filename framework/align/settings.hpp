#pragma once

#include <cstdint>
#include <string>

#include <dulse/core/chain.hpp>

namespace dulse::align {

struct LocateSettings {
    /// Which positions of a seed must match: 1s and 0s, the same backwards, at most 32 long, with eight 1s or more.
    std::string seed = "11011011011011011";
    /// A lighter seed, for a second pass with the queries that have no good locus yet. The same as `seed` skips it.
    std::string rescue_seed = "11011011011011";
    /// Which amino acids of a translated seed must be alike: 1s and 0s, at most 8 long, with four 1s or more.
    std::string translated_seed = "1101111";
    /// A lighter one, for a second pass. The same as `translated_seed` skips it.
    std::string translated_rescue_seed = "110111";
    /// A seed starts at every so many query positions; on codon starts, if this is a multiple of 3.
    std::int64_t stride = 3;
    /// How many of the 32 bases around a seed must match before it is extended.
    std::int64_t min_context_matches = 16;
    /// The least score of a locus's chain of anchors, in bits.
    double min_score = 40;
    /// A further locus is aligned if its anchors score at least this share of the best one's.
    double min_share = 0.5;
};

struct CandidateSettings {
    /// Whether Dulse lists candidates of its own, beside the user's.
    bool find = true;
    /// The most cells that the search for exons may spend on one gap between anchors.
    std::int64_t max_gap_cells = 200'000'000;
    /// A locus with more candidates is skipped.
    std::int64_t max_count = 20'000;
};

struct AssembleSettings {
    core::Kernel kernel = core::Kernel::automatic;
    /// Whether anchors bound the query positions that each genome position can meet.
    bool bounded = true;
};

struct PolishSettings {
    /// How far an exon's ends may move, in bases.
    std::int64_t flank = 40;
    /// Candidates whose best chain is within so many bits of the best are polished too.
    double rival_margin = 12;
};

struct ModelSettings {
    /// The most models reported for one query.
    std::int64_t max_per_query = 5;
    /// The most that are reported of those that are nearly as good as the best, if that is more.
    std::int64_t max_copies = 0;
    /// A further model is reported if it scores at least this share of the best one.
    double min_share = 0.7;
    /// The least aligned share of the query.
    double min_coverage = 0.1;
    /// The least score of a model, in bits.
    double min_score = 40;
    /// Whether a query's reading frame is carried over. If not, as for noisy reads, the CDS is sought in the genome.
    bool trust_query_frame = true;

    [[nodiscard]] std::int64_t most_models(bool of_copies) const {
        return of_copies && max_copies > max_per_query ? max_copies : max_per_query;
    }
};

/// What the stages can be told. Each member is the pipeline key of the same name.
struct Settings {
    std::int64_t min_intron = 20;
    std::int64_t max_intron = 200'000;
    /// What each intron costs, in bits, before filters weigh it.
    double intron_cost = 14;
    /// The reward for an intron where the reference gene has one, in bits.
    double reference_intron_reward = 6;
    /// The reward for reaching either end of the query, in bits.
    double end_reward = 6;
    /// The number of an NCBI genetic code.
    std::int64_t genetic_code = 1;
    /// Filters learn from the first so many queries; 0 turns learning off.
    std::int64_t training_queries = 1000;

    LocateSettings locate;
    CandidateSettings candidates;
    AssembleSettings assemble;
    PolishSettings polish;
    ModelSettings models;
};

/// What is wrong with a seed pattern, or nothing.
[[nodiscard]] std::string seed_fault(const std::string& pattern);
[[nodiscard]] std::string translated_seed_fault(const std::string& pattern);

}  // namespace dulse::align

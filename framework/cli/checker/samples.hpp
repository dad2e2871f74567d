// Made-up inputs for trying plugins. They follow from their number alone, and dwell on the edges of what the ABI
// allows.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/host/shards/result.hpp>
#include <dulse/io/sequences/bases.hpp>

namespace dulse::cli {

inline constexpr int sample_count = 8;

/// What scorers and filters see. Its views point into its own arrays, so it cannot be copied.
struct SampleLocus {
    explicit SampleLocus(int number);
    SampleLocus(const SampleLocus&) = delete;
    SampleLocus& operator=(const SampleLocus&) = delete;

    io::Bases bases;
    io::Bases query_bases;
    std::string residues;
    std::vector<std::uint32_t> coverage;
    std::vector<dulse_read_junction> read_junctions;
    std::vector<dulse_span> masked;
    dulse_query query{};
    dulse_locus locus{};
    dulse_locus transcript{};  ///< The same bases, as a spliced transcript.

    std::vector<dulse_site> sites;
    std::vector<dulse_exon_candidate> exons;
    std::vector<dulse_coding_exon> coding_exons;
    std::vector<dulse_span> introns;
    std::vector<std::int64_t> intron_lengths;
    std::vector<std::int64_t> starts;
    std::vector<dulse_example> examples;
};

/// What filters learn from in `predict`: some genes of a locus, whole and partial, or none.
class SampleTraining {
public:
    SampleTraining(const SampleLocus& sample, bool has_genes);
    SampleTraining(const SampleTraining&) = delete;
    SampleTraining& operator=(const SampleTraining&) = delete;

    [[nodiscard]] dulse_training round(bool is_last) const;

private:
    std::vector<dulse_gene_example> genes_;
    std::vector<dulse_stretch> noncoding_;
    std::vector<std::uint8_t> labels_;
    std::vector<dulse_window> windows_;
};

/// What outputs see. Sample 0 is a run without a query.
class SampleResults : public host::ResultStream {
public:
    explicit SampleResults(int number) : count_(number) {}

    [[nodiscard]] host::RunFacts facts() const;
    [[nodiscard]] std::optional<host::Result> next() override;

private:
    int count_;
    int given_ = 0;
};

}  // namespace dulse::cli

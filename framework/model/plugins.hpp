// Plugins as the stages see them: already loaded, and checked on every call.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/core/scores.hpp>
#include <dulse/io/sequences/bases.hpp>

namespace dulse {

/// A plugin failed or broke the ABI's rules. The message names it.
class PluginError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A live instance and its calls. Whoever loaded it keeps it alive, and has zeroed the calls that it lacks.
template <class Calls>
struct Plugin {
    std::string name;
    Calls calls{};
    void* instance = nullptr;
};

using Scorer = Plugin<dulse_scorer>;
using Filter = Plugin<dulse_filter>;

/// A scorer's table for one query, copied out of the plugin.
struct Table {
    std::int32_t word_length = 1;
    std::int32_t column_count = 0;
    std::vector<std::int32_t> scores;
    std::vector<std::uint32_t> columns;
    std::int32_t denominator = 1;
    std::int32_t insertion = 0;
    std::int32_t deletion = 0;
    std::int32_t gap_opening = 0;
    std::int32_t frameshift = 0;

    [[nodiscard]] core::ScoreTable view() const { return {scores, column_count, columns, insertion, deletion}; }
};

[[nodiscard]] Table build_table(const Scorer& scorer, const dulse_query& query);

/// Appends the symbols of `bases` from position `from` on; the earlier bases are context only.
void append_symbols(std::span<const io::Base> bases, std::size_t from, std::int32_t word_length,
                    std::vector<core::Symbol>& symbols);

/// As in `dulse_base_weights`. All are empty if no filter gave any.
struct BaseWeights {
    std::vector<float> donors;
    std::vector<float> acceptors;
    std::vector<float> starts;
    std::vector<float> stops;
    std::vector<float> codons;
    std::vector<float> introns;

    [[nodiscard]] bool empty() const { return codons.empty(); }
};

/// A copy of a `dulse_vote`, in the positions of its locus.
struct FilterVote {
    std::size_t filter = 0;  ///< Its place in the pipeline.
    std::vector<dulse_span> exons;
    std::int32_t phase = 0;
    bool has_start = false;
    bool has_stop = false;
    float weight = 0;
};

/// The pipeline's filters, run in order. Each `weigh` gives a verdict for each item.
class Filters {
public:
    Filters() = default;
    explicit Filters(std::vector<Filter> filters) : filters_(std::move(filters)) {}

    [[nodiscard]] std::vector<dulse_verdict> weigh_sites(const dulse_locus&, std::span<const dulse_site>) const;
    [[nodiscard]] std::vector<dulse_verdict> weigh_exons(const dulse_locus&,
                                                         std::span<const dulse_exon_candidate>) const;
    [[nodiscard]] std::vector<dulse_verdict> weigh_junctions(const dulse_locus&, std::span<const dulse_span>) const;
    [[nodiscard]] std::vector<dulse_verdict> weigh_intron_lengths(std::span<const std::int64_t>) const;
    [[nodiscard]] std::vector<dulse_verdict> weigh_starts(const dulse_locus&, std::span<const std::int64_t>) const;

    /// For each position of the locus, the weight of the codon that begins there.
    [[nodiscard]] std::vector<float> weigh_codons(const dulse_locus&) const;

    [[nodiscard]] BaseWeights weigh_bases(const dulse_locus&) const;
    [[nodiscard]] std::vector<FilterVote> votes_for(const dulse_locus&) const;

    /// A filter that knows only `weigh_exons` is asked through that.
    [[nodiscard]] std::vector<dulse_verdict> weigh_coding_exons(const dulse_locus&,
                                                                std::span<const dulse_coding_exon>) const;

    /// Whether any filter has the call, as in `have(&dulse_filter::weigh_bases)`.
    template <class Call>
    [[nodiscard]] bool have(Call dulse_filter::* call) const {
        return std::ranges::any_of(filters_, [call](const Filter& filter) { return filter.calls.*call != nullptr; });
    }

    [[nodiscard]] bool can_weigh_models() const { return have(&dulse_filter::weigh_model); }
    [[nodiscard]] dulse_verdict weigh_model(const char* sequence_name, io::Strand, const dulse_model&) const;

    [[nodiscard]] bool can_learn() const { return have(&dulse_filter::learn); }
    void learn(std::span<const dulse_example> examples);
    void learn_genes(const dulse_training& training);

private:
    std::vector<Filter> filters_;
    bool has_seen_genes_ = false;
};

}  // namespace dulse

// Filters in C++. A filter is a plugin class (see plugin.hpp) with any of the members
//
//     void weigh_site(const Locus&, const Site&, Verdict&) const;
//     void weigh_exon(const Locus&, const ExonCandidate&, Verdict&) const;
//     void weigh_junction(const Locus&, const Span& intron, Verdict&) const;
//     void weigh_intron_length(std::int64_t length, Verdict&) const;
//     void weigh_codons(const Locus&, std::span<float> weights) const;
//     void weigh_start(const Locus&, std::int64_t position, Verdict&) const;
//     void weigh_bases(const Locus&, BaseWeights&) const;
//     void weigh_coding_exon(const Locus&, const CodingExon&, Verdict&) const;
//     void add_votes(const Locus&, std::vector<Vote>& votes) const;
//     void weigh_model(const PlacedModel&, Verdict&) const;
//     void learn(std::span<const Example>);
//     void learn_genes(const Training&);
//
// The host still calls once for a batch: the loops over its items are here.
#pragma once

#include <algorithm>
#include <vector>

#include <dulse/sdk/plugin.hpp>

namespace dulse::sdk {

using Locus = dulse_locus;
using Site = dulse_site;
using ExonCandidate = dulse_exon_candidate;
using Example = dulse_example;
using Verdict = dulse_verdict;
using GeneExample = dulse_gene_example;
using Training = dulse_training;
using Window = dulse_window;
using CodingExon = dulse_coding_exon;
using BaseWeights = dulse_base_weights;

/// As `dulse_vote`.
struct Vote {
    std::vector<Span> exons;
    std::int32_t phase = 0;
    bool has_start_codon = false;
    bool has_stop_codon = false;
    float weight = 1;
};

/// A whole model, and where it lies.
struct PlacedModel : dulse_model {
    std::string_view sequence_name;
    std::int32_t strand = DULSE_FORWARD;
};

[[nodiscard]] inline std::span<const GeneExample> genes_of(const Training& training) {
    return {training.genes, training.gene_count};
}

// The next four are empty or 0 under a Dulse that is older than their members.

[[nodiscard]] inline double effort_of(const Training& training) {
    return training.size > offsetof(Training, effort) ? training.effort : 0;
}

[[nodiscard]] inline std::span<const Window> windows_of(const Training& training) {
    if (training.size <= offsetof(Training, window_count)) return {};
    return {training.windows, training.window_count};
}

[[nodiscard]] inline std::span<const Span> masked_of(const Locus& locus) {
    if (locus.size <= offsetof(Locus, masked_count)) return {};
    return {locus.masked, locus.masked_count};
}

/// None unless the locus is a spliced transcript.
[[nodiscard]] inline std::span<const Span> transcript_exons_of(const Locus& locus) {
    if (locus.size <= offsetof(Locus, transcript_exon_count)) return {};
    return {locus.transcript_exons, locus.transcript_exon_count};
}

/// The introns of the training's genes, as `learn` would get them.
[[nodiscard]] inline std::vector<Example> introns_of(const Training& training) {
    std::vector<Example> introns;
    for (const GeneExample& gene : genes_of(training)) {
        for (std::size_t next = 1; next < gene.exon_count; ++next) {
            introns.push_back({gene.intron_lengths[next - 1],
                               gene.bases + gene.exons[next - 1].end - DULSE_EXAMPLE_FLANK,
                               gene.bases + gene.exons[next].begin - DULSE_EXAMPLE_FLANK});
        }
    }
    return introns;
}

/// The base at a position of the locus, or N outside it.
[[nodiscard]] inline Base base_at(const Locus& locus, std::int64_t position) {
    return position >= 0 && position < locus.span.end - locus.span.begin ? locus.bases[position] : Base{DULSE_N};
}

/// How many spliced reads have this very intron.
[[nodiscard]] inline std::int64_t reads_with(const Locus& locus, const Span& intron) {
    const std::span junctions(locus.read_junctions, locus.read_junction_count);
    const auto found = std::partition_point(junctions.begin(), junctions.end(), [&](const dulse_read_junction& seen) {
        return seen.intron.begin != intron.begin ? seen.intron.begin < intron.begin : seen.intron.end < intron.end;
    });
    const bool same =
        found != junctions.end() && found->intron.begin == intron.begin && found->intron.end == intron.end;
    return same ? found->reads : 0;
}

namespace detail {

template <class Filter, auto weigh, class Item>
bool weigh_each(const void* instance, const Locus* locus, const Item* items, Verdict* verdicts, std::size_t count,
                dulse_error* error) {
    return guarded(error, [&] {
        const auto& filter = *static_cast<const Filter*>(instance);
        for (std::size_t index = 0; index < count; ++index) (filter.*weigh)(*locus, items[index], verdicts[index]);
    });
}

template <class Filter>
bool weigh_lengths(const void* instance, const std::int64_t* lengths, Verdict* verdicts, std::size_t count,
                   dulse_error* error) {
    return guarded(error, [&] {
        const auto& filter = *static_cast<const Filter*>(instance);
        for (std::size_t index = 0; index < count; ++index) filter.weigh_intron_length(lengths[index], verdicts[index]);
    });
}

template <class Filter>
bool learn(void* instance, const Example* examples, std::size_t count, dulse_error* error) {
    return guarded(error, [&] { static_cast<Filter*>(instance)->learn(std::span(examples, count)); });
}

template <class Filter>
bool weigh_codons(const void* instance, const Locus* locus, float* weights, dulse_error* error) {
    const std::span all(weights, static_cast<std::size_t>(locus->span.end - locus->span.begin));
    return guarded(error, [&] { static_cast<const Filter*>(instance)->weigh_codons(*locus, all); });
}

template <class Filter>
bool weigh_bases(const void* instance, const Locus* locus, BaseWeights* weights, dulse_error* error) {
    return guarded(error, [&] { static_cast<const Filter*>(instance)->weigh_bases(*locus, *weights); });
}

template <class Filter>
bool add_votes(const void* instance, const Locus* locus, dulse_vote_taker take, void* taker_data, dulse_error* error) {
    return guarded(error, [&] {
        std::vector<Vote> votes;
        static_cast<const Filter*>(instance)->add_votes(*locus, votes);
        for (const Vote& vote : votes) {
            const dulse_vote view{sizeof view,          vote.exons.data(),   vote.exons.size(), vote.phase,
                                  vote.has_start_codon, vote.has_stop_codon, vote.weight};
            take(taker_data, &view);
        }
    });
}

template <class Filter>
bool weigh_model(const void* instance, const char* sequence_name, std::int32_t strand, const dulse_model* model,
                 Verdict* verdict, dulse_error* error) {
    const PlacedModel placed{*model, sequence_name, strand};
    return guarded(error, [&] { static_cast<const Filter*>(instance)->weigh_model(placed, *verdict); });
}

template <class Filter>
bool learn_genes(void* instance, const Training* training, dulse_error* error) {
    return guarded(error, [&] { static_cast<Filter*>(instance)->learn_genes(*training); });
}

template <class Filter>
constexpr dulse_filter filter_calls() {
    dulse_filter calls{};
    calls.size = sizeof calls;
    if constexpr (requires { &Filter::weigh_site; }) calls.weigh_sites = weigh_each<Filter, &Filter::weigh_site>;
    if constexpr (requires { &Filter::weigh_exon; }) calls.weigh_exons = weigh_each<Filter, &Filter::weigh_exon>;
    if constexpr (requires { &Filter::weigh_junction; }) {
        calls.weigh_junctions = weigh_each<Filter, &Filter::weigh_junction>;
    }
    if constexpr (requires { &Filter::weigh_intron_length; }) calls.weigh_intron_lengths = weigh_lengths<Filter>;
    if constexpr (requires { &Filter::learn; }) calls.learn = learn<Filter>;
    if constexpr (requires { &Filter::weigh_codons; }) calls.weigh_codons = weigh_codons<Filter>;
    if constexpr (requires { &Filter::weigh_start; }) calls.weigh_starts = weigh_each<Filter, &Filter::weigh_start>;
    if constexpr (requires { &Filter::learn_genes; }) calls.learn_genes = learn_genes<Filter>;
    if constexpr (requires { &Filter::weigh_model; }) calls.weigh_model = weigh_model<Filter>;
    if constexpr (requires { &Filter::weigh_bases; }) calls.weigh_bases = weigh_bases<Filter>;
    if constexpr (requires { &Filter::weigh_coding_exon; }) {
        calls.weigh_coding_exons = weigh_each<Filter, &Filter::weigh_coding_exon>;
    }
    if constexpr (requires { &Filter::add_votes; }) calls.add_votes = add_votes<Filter>;
    return calls;
}

}  // namespace detail

/// The descriptor of a filter class, for DULSE_EXPORT.
template <class Filter>
const dulse_descriptor* filter() {
    static constexpr dulse_filter calls = detail::filter_calls<Filter>();
    static const dulse_descriptor descriptor = [] {
        dulse_descriptor described = detail::describe<Filter>(DULSE_KIND_FILTER);
        described.filter = &calls;
        return described;
    }();
    return &descriptor;
}

}  // namespace dulse::sdk

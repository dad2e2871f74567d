#include <array>

#include "markov_chain.hpp"
#include "signal_model.hpp"
#include "trained_filter.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::filters;

/// Where a leader differs from other non-coding sequence, above all by its lack of ATG. In bases from the start codon.
constexpr Span leader{-56, -12};
constexpr int leader_word = 3;

/// Where a protein's first codons differ from its others, as signal peptides do.
constexpr std::array<Span, 3> heads{{{6, 18}, {18, 39}, {39, 69}}};

constexpr double prior_weight = 400;  // words or codons: those of the first few dozen genes
constexpr double zone_trust = 0.6;    // neighbouring words repeat each other, which a sum of their bits overlooks

using WordBits = std::array<float, Word(3).count()>;

/// Calls `visit(word)` for the words of three bases in a zone, each `step` bases after the last.
template <class BaseAt, class Visitor>
void for_each_triplet(Span zone, int step, BaseAt base_at, Visitor visit) {
    for (std::int64_t at = zone.begin; at + 3 <= zone.end; at += step) {
        const Base bases[] = {base_at(at), base_at(at + 1), base_at(at + 2)};
        if ((bases[0] | bases[1] | bases[2]) < DULSE_N) visit(16 * bases[0] + 4 * bases[1] + bases[2]);
    }
}

WordTable to_shares(WordTable counts, const WordTable& prior) {
    double total = prior_weight;
    for (const double count : counts) total += count;
    for (std::size_t word = 0; word < counts.size(); ++word)
        counts[word] = (counts[word] + prior_weight * prior[word]) / total;
    return counts;
}

WordBits compare(const WordTable& chances, const WordTable& usual) {
    WordBits bits{};
    for (std::size_t word = 0; word < bits.size(); ++word)
        bits[word] = to_bits(std::pow(chances[word] / usual[word], zone_trust));
    return bits;
}

std::vector<const Base*> starts_of(const Training& training) {
    std::vector<const Base*> starts;
    for (const GeneExample& gene : genes_of(training)) {
        if (gene.has_start_codon && gene.length >= 2 * DULSE_EXAMPLE_FLANK) starts.push_back(gene.bases);
    }
    return starts;
}

class StartModel {
public:
    explicit StartModel(const Training& training) : context_(start_shape(), starts_of(training)) {
        const WordTable none(WordBits{}.size());
        WordTable in_leaders = none;
        WordTable in_genes = none;
        std::vector<WordTable> in_heads(heads.size(), none);
        for (const GeneExample& gene : genes_of(training)) {
            const std::vector<Base> codons = codons_of(gene);
            const auto coding = [&](std::int64_t at) { return at < std::ssize(codons) ? codons[at] : Base{DULSE_N}; };
            for_each_triplet({0, std::ssize(codons)}, 3, coding, [&](int word) { ++in_genes[word]; });
            if (!gene.has_start_codon) continue;
            const auto genomic = [&](std::int64_t at) { return gene.bases[DULSE_EXAMPLE_FLANK + at]; };
            for_each_triplet(leader, 1, genomic, [&](int word) { ++in_leaders[word]; });
            for (std::size_t zone = 0; zone < heads.size(); ++zone) {
                for_each_triplet(heads[zone], 3, coding, [&](int word) { ++in_heads[zone][word]; });
            }
        }
        const WordTable noncoding = interpolate(count_noncoding(training, leader_word), prior_weight);
        leader_ = compare(shrink(in_leaders, noncoding, prior_weight), noncoding);
        const WordTable usage = to_shares(in_genes, WordTable(none.size(), 1.0 / static_cast<double>(none.size())));
        for (std::size_t zone = 0; zone < heads.size(); ++zone)
            heads_[zone] = compare(to_shares(in_heads[zone], usage), usage);
    }

    static ModelFormat format() { return {"dulse-start-model", "start model"}; }

    std::vector<ModelLine> lines() {
        std::vector<ModelLine> all{{"leader", leader_}};
        for (SignalModel::Place& place : context_.places) all.push_back({"context", place});
        for (WordBits& head : heads_) all.push_back({"head", head});
        return all;
    }

    [[nodiscard]] float score(const Locus& locus, std::int64_t position) const {
        const auto base = [&](std::int64_t at) { return base_at(locus, position + at); };
        float bits = context_.score(locus, position);
        for_each_triplet(leader, 1, base, [&](int word) { bits += leader_[word]; });
        for (std::size_t zone = 0; zone < heads.size(); ++zone) {
            for_each_triplet(heads[zone], 3, base, [&](int word) { bits += heads_[zone][word]; });
        }
        return bits;
    }

private:
    SignalModel context_;
    WordBits leader_{};
    std::array<WordBits, heads.size()> heads_{};
};

class StartSignal : public TrainedFilter<StartModel> {
public:
    static constexpr const char* name = "start-signal";
    static constexpr const char* summary = "Weighs start codons by a model of their surroundings that trains itself.";

    using TrainedFilter::TrainedFilter;

    void weigh_start(const Locus& locus, std::int64_t position, Verdict& verdict) const {
        verdict.weight += weight_ * model_.score(locus, position);
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<StartSignal>())

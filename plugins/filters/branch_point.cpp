#include <array>
#include <numeric>

#include "markov_chain.hpp"
#include "signal_model.hpp"
#include "trained_filter.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::filters;

constexpr int motif_length = 7;
constexpr int nearest = 4;       // bases between the motif and the acceptor's position
constexpr int place_count = 52;  // nearly all branch points lie within 60 bases of the acceptor
constexpr int window = nearest + place_count + motif_length - 1;

constexpr int rounds = 8;
constexpr double prior_weight = 20;         // introns
constexpr double absent_share = 0.03;       // of introns, whose branch point lies elsewhere or looks otherwise
constexpr std::size_t most_introns = 6000;  // more only take time
constexpr float hopeless = -7;              // bits of an acceptor that no branch point makes likely

/// The textbook consensus, TACTAAC in yeasts and YNYTNAY elsewhere, in the order A, C, G, T.
constexpr std::array<Frequencies, motif_length> consensus{{{0.2, 0.25, 0.15, 0.4},
                                                           {0.3, 0.2, 0.25, 0.25},
                                                           {0.05, 0.6, 0.05, 0.3},
                                                           {0.03, 0.07, 0.03, 0.87},
                                                           {0.42, 0.12, 0.38, 0.08},
                                                           {0.97, 0.01, 0.01, 0.01},
                                                           {0.08, 0.52, 0.05, 0.35}}};

using Odds = std::array<float, place_count>;

/// A motif somewhere before the acceptor. No example tells where, so motif and distance are learnt by turns (EM).
class BranchModel {
public:
    explicit BranchModel(const Training& training) {
        const std::vector<Example> introns = introns_of(training);
        std::vector<const Base*> windows;
        for (std::size_t index = 0; index < introns.size(); index += 1 + introns.size() / most_introns) {
            windows.push_back(introns[index].around_acceptor + DULSE_EXAMPLE_FLANK - window);
        }
        if (!windows.empty()) learn(windows);
        prepare();
    }

    static ModelFormat format() { return {"dulse-branch-model", "branch model"}; }

    std::vector<ModelLine> lines() {
        std::vector<ModelLine> all{{"places", places_}};
        for (auto& place : motif_) all.push_back({"motif", place});
        return all;
    }

    /// Makes the tables of odds from the bits.
    void prepare() {
        std::ranges::transform(places_, place_odds_.begin(), [](float bits) { return std::exp2(bits); });
        for (std::uint32_t word = 0; word < word_odds_.size(); ++word) {
            float bits = 0;
            for (int at = 0; at < motif_length; ++at) bits += motif_[at][word >> 2 * (motif_length - 1 - at) & 3U];
            word_odds_[word] = std::exp2(bits);
        }
    }

    /// `bases` are those of the window that ends at the acceptor.
    [[nodiscard]] float score(const Base* bases) const { return std::log2(total(odds_of(bases))); }

private:
    [[nodiscard]] Odds odds_of(const Base* bases) const {
        Odds odds;
        std::uint32_t word = 0;
        for (int at = 0; at < motif_length - 1; ++at) word = word << 2U | (*bases++ & 3U);
        for (int place = 0; place < place_count; ++place) {
            word = word << 2U | (*bases++ & 3U);
            odds[place] = place_odds_[place] * word_odds_[word % word_odds_.size()];
        }
        return odds;
    }

    [[nodiscard]] static float total(const Odds& odds) {
        return std::reduce(odds.begin(), odds.end(), static_cast<float>(absent_share));
    }

    void learn(std::span<const Base* const> windows) {
        Frequencies usual{1, 1, 1, 1};
        for (const Base* bases : windows) {
            for (const Base base : std::span(bases, window - nearest)) usual[base & 3U] += base == DULSE_N ? 0 : 1;
        }
        usual = to_shares(usual);
        for (int round = 0; round <= rounds; ++round) {
            std::array<Frequencies, motif_length> bases_seen = consensus;
            for (Frequencies& seen : bases_seen) {
                for (double& count : seen) count *= prior_weight;
            }
            std::array<double, place_count> places_seen{};
            places_seen.fill(prior_weight / place_count);
            for (const Base* bases : windows.first(round == 0 ? 0 : windows.size())) {
                const Odds odds = odds_of(bases);
                const float sum = total(odds);
                for (int place = 0; place < place_count; ++place) {
                    places_seen[place] += odds[place] / sum;
                    for (int at = 0; at < motif_length; ++at)
                        bases_seen[at][bases[place + at] & 3U] += odds[place] / sum;
                }
            }
            std::ranges::transform(to_shares(places_seen), places_.begin(), to_bits);
            for (int at = 0; at < motif_length; ++at) {
                const Frequencies shares = to_shares(bases_seen[at]);
                for (std::size_t base = 0; base < 4; ++base) motif_[at][base] = to_bits(shares[base] / usual[base]);
            }
            prepare();
        }
    }

    template <std::size_t size>
    static std::array<double, size> to_shares(std::array<double, size> counts) {
        const double sum = std::accumulate(counts.begin(), counts.end(), 0.0);
        for (double& count : counts) count /= sum;
        return counts;
    }

    std::array<std::array<float, 4>, motif_length> motif_{};
    std::array<float, place_count> places_ = [] {
        std::array<float, place_count> even{};
        even.fill(to_bits((1 - absent_share) / place_count));
        return even;
    }();
    Odds place_odds_{};
    std::array<float, Word(motif_length).count()> word_odds_{};
};

class BranchPoint : public TrainedFilter<BranchModel> {
public:
    static constexpr const char* name = "branch-point";
    static constexpr const char* summary =
        "Weighs acceptors by the branch point before them, which it learns from genes.";

    explicit BranchPoint(const Setup& setup) : TrainedFilter(setup) { model_.prepare(); }

    void weigh_site(const Locus& locus, const Site& site, Verdict& verdict) const {
        if (site.kind != DULSE_ACCEPTOR || site.position < window || verdict.weight < hopeless) return;
        verdict.weight += weight_ * model_.score(locus.bases + site.position - window);
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<BranchPoint>())

#include <array>

#include "markov_chain.hpp"
#include "trained_filter.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::filters;

constexpr int word_length = 6;        // two codons, so that a base sees the amino acid before
constexpr double prior_weight = 100;  // sightings of a context at which it counts as much as the shorter one

/// A Markov chain for each place in the codon, against one of the non-coding sequence in and around genes.
class CodonChains {
public:
    explicit CodonChains(const Training& training) {
        std::array<WordTable, 3> counts;
        counts.fill(WordTable(Word(word_length).count()));
        for (const GeneExample& gene : genes_of(training)) {
            for_each_word(codons_of(gene), word_length,
                          [&](std::size_t at, std::uint32_t word) { ++counts[at % 3][word]; });
        }
        const WordTable noncoding = interpolate(count_noncoding(training, word_length), prior_weight);
        for (std::size_t place = 0; place < 3; ++place) {
            const WordTable coding = interpolate(counts[place], prior_weight);
            for (std::size_t word = 0; word < coding.size(); ++word)
                bits[place][word] = to_bits(coding[word] / noncoding[word]);
        }
    }

    static ModelFormat format() { return {"dulse-coding-model", "coding model"}; }
    std::vector<ModelLine> lines() { return {{"first", bits[0]}, {"second", bits[1]}, {"third", bits[2]}}; }

    std::array<std::array<float, Word(word_length).count()>, 3> bits{};  ///< By the place of the word's last base.
};

class CodingModel : public TrainedFilter<CodonChains> {
public:
    static constexpr const char* name = "coding-model";
    static constexpr const char* summary = "Weighs codons by a model of coding sequence that trains itself on the run.";

    using TrainedFilter::TrainedFilter;

    void weigh_codons(const Locus& locus, std::span<float> weights) const {
        Word word(word_length);
        float one = 0;  // the bits of the codon that has one base so far
        float two = 0;
        for (std::size_t at = 0; at < weights.size(); ++at) {
            const float factor = word.push(locus.bases[at]) ? weight_ : 0;
            if (at >= 2) weights[at - 2] += two + factor * model_.bits[2][word.number()];
            two = one + factor * model_.bits[1][word.number()];
            one = factor * model_.bits[0][word.number()];
        }
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<CodingModel>())

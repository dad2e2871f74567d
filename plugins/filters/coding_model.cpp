#include <array>

#include "markov_chain.hpp"
#include "trained_filter.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::filters;

constexpr int word_length = 6;        // two codons, so that a base sees the amino acid before
constexpr double prior_weight = 100;  // sightings of a context at which it counts as much as the shorter one

// Genomes such as those of mammals and grasses have regions rich and poor in G and C, each with its own codon usage.
constexpr std::size_t class_count = 3;
constexpr double class_weight = 200;        // sightings of a context at which a class counts as much as all genes
constexpr std::int64_t block_length = 256;  // bases that share a class
constexpr std::int64_t block_context = 6;   // blocks on each side that count towards it: about a gene's length

using Bits = std::array<std::array<float, Word(word_length).count()>, 3>;  // by the place of a word's last base

struct Composition {
    std::int64_t strong = 0;  // G and C
    std::int64_t weak = 0;

    static Composition of(std::span<const Base> bases) {
        // Both counts in one sum, so that no addition waits for a store.
        constexpr std::int64_t one_strong = std::int64_t{1} << 32;
        static constexpr std::array<std::int64_t, DULSE_BASE_COUNT> worth{1, one_strong, one_strong, 1, 0};
        std::int64_t sum = 0;
        for (const Base base : bases) sum += worth[base];
        return {sum / one_strong, sum % one_strong};
    }

    /// The odds of G or C.
    [[nodiscard]] double odds() const { return static_cast<double>(strong + 1) / static_cast<double>(weak + 1); }
};

struct WordCounts {
    WordTable noncoding = WordTable(Word(word_length).count());
    std::array<WordTable, 3> coding{noncoding, noncoding, noncoding};

    void add(const GeneExample& gene) {
        for_each_word(codons_of(gene), word_length,
                      [&](std::size_t at, std::uint32_t word) { ++coding[at % 3][word]; });
        for (std::size_t next = 0; next <= gene.exon_count; ++next) {
            const std::span between(gene.bases + (next == 0 ? 0 : gene.exons[next - 1].end),
                                    gene.bases + (next == gene.exon_count ? gene.length : gene.exons[next].begin));
            for_each_word(between, word_length, [&](std::size_t, std::uint32_t word) { ++noncoding[word]; });
        }
    }
};

/// A Markov chain for each place in the codon, against one of the non-coding sequence in and around genes.
class CodonChains {
public:
    explicit CodonChains(const Training& training) {
        std::vector<double> odds;
        for (const GeneExample& gene : genes_of(training))
            odds.push_back(Composition::of({gene.bases, gene.bases + gene.length}).odds());
        std::vector<double> sorted = odds;
        std::ranges::sort(sorted);
        for (std::size_t index = 0; index < borders_.size() && !sorted.empty(); ++index) {
            borders_[index] = to_bits(sorted[(index + 1) * sorted.size() / class_count]);
        }
        std::array<WordCounts, class_count> classes;
        for (std::size_t index = 0; index < odds.size(); ++index)
            classes[class_of(odds[index])].add(training.genes[index]);

        const WordTable noncoding = interpolate(count_noncoding(training, word_length), prior_weight);
        for (std::size_t place = 0; place < 3; ++place) {
            WordTable counts(noncoding.size());
            for (const WordCounts& some : classes)
                std::ranges::transform(counts, some.coding[place], counts.begin(), std::plus{});
            const WordTable coding = interpolate(counts, prior_weight);
            for (std::size_t index = 0; index < class_count; ++index) {
                const WordTable wanted = shrink(classes[index].coding[place], coding, class_weight);
                const WordTable chance = shrink(classes[index].noncoding, noncoding, class_weight);
                std::ranges::transform(wanted, chance, bits_[index][place].begin(),
                                       [](double one, double other) { return to_bits(one / other); });
            }
        }
    }

    static ModelFormat format() { return {"dulse-coding-model", "coding model"}; }

    std::vector<ModelLine> lines() {
        std::vector<ModelLine> all{{"borders", borders_}};
        for (Bits& bits : bits_) all.insert(all.end(), {{"first", bits[0]}, {"second", bits[1]}, {"third", bits[2]}});
        return all;
    }

    [[nodiscard]] const Bits& bits_for(Composition around) const { return bits_[class_of(around.odds())]; }

private:
    [[nodiscard]] std::size_t class_of(double odds) const {
        return std::ranges::count_if(borders_, [bits = to_bits(odds)](float border) { return border < bits; });
    }

    std::array<float, class_count - 1> borders_{};  ///< Of the odds of G or C, in bits.
    std::vector<Bits> bits_{class_count};
};

class CodingModel : public TrainedFilter<CodonChains> {
public:
    static constexpr const char* name = "coding-model";
    static constexpr const char* summary = "Weighs codons by a model of coding sequence that trains itself on the run.";

    using TrainedFilter::TrainedFilter;

    void weigh_codons(const Locus& locus, std::span<float> weights) const {
        const std::int64_t length = std::ssize(weights);
        std::vector<Composition> before(1);  // each block
        for (std::int64_t begin = 0; begin < length; begin += block_length) {
            const auto block =
                Composition::of({locus.bases + begin, locus.bases + std::min(begin + block_length, length)});
            before.push_back({before.back().strong + block.strong, before.back().weak + block.weak});
        }
        const float weight = weight_;  // a member would be read anew after each store
        const Base* const bases = locus.bases;
        Word word(word_length);
        float one = 0;  // the bits of the codon that has one base so far
        float two = 0;
        for (std::int64_t block = 0, at = 0; at < length; ++block) {
            const Composition first = before[std::max<std::int64_t>(block - block_context, 0)];
            const Composition last = before[std::min(block + block_context + 1, std::ssize(before) - 1)];
            const Bits& bits = model_.bits_for({last.strong - first.strong, last.weak - first.weak});
            for (const std::int64_t end = std::min(at + block_length, length); at < end; ++at) {
                const float factor = word.push(bases[at]) ? weight : 0;
                if (at >= 2) weights[at - 2] += two + factor * bits[2][word.number()];
                two = one + factor * bits[1][word.number()];
                one = factor * bits[0][word.number()];
            }
        }
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<CodingModel>())

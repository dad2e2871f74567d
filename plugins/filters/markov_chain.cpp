#include "markov_chain.hpp"

#include <algorithm>

namespace dulse::filters {

WordTable count_noncoding(const sdk::Training& training, int word_length) {
    WordTable counts(Word(word_length).count());
    for (const auto [bases, length] : std::span(training.noncoding, training.noncoding_count)) {
        for_each_word({bases, bases + length}, word_length, [&](std::size_t, std::uint32_t word) { ++counts[word]; });
    }
    return counts;
}

WordTable shrink(WordTable counts, const WordTable& prior, double prior_weight) {
    for (std::size_t first = 0; first < counts.size(); first += 4) {
        const double total = counts[first] + counts[first + 1] + counts[first + 2] + counts[first + 3] + prior_weight;
        for (std::size_t word = first; word < first + 4; ++word) {
            counts[word] = (counts[word] + prior_weight * prior[word % prior.size()]) / total;
        }
    }
    return counts;
}

WordTable interpolate(const WordTable& counts, double prior_weight) {
    WordTable chances{0.25};
    while (chances.size() < counts.size()) {
        WordTable shorter(4 * chances.size());
        for (std::size_t word = 0; word < counts.size(); ++word) shorter[word % shorter.size()] += counts[word];
        chances = shrink(std::move(shorter), chances, prior_weight);
    }
    return chances;
}

std::vector<sdk::Base> codons_of(const sdk::GeneExample& gene) {
    std::vector<sdk::Base> bases;
    for (const sdk::Span exon : std::span(gene.exons, gene.exon_count)) {
        bases.insert(bases.end(), gene.bases + exon.begin, gene.bases + exon.end);
    }
    bases.erase(bases.begin(), bases.begin() + std::min<std::int64_t>(gene.phase, std::ssize(bases)));
    bases.resize(3 * std::max<std::int64_t>(std::ssize(bases) / 3 - (gene.has_stop_codon ? 1 : 0), 0));
    return bases;
}

}  // namespace dulse::filters

#include <dulse/genes/predict/confidence.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {
namespace {

/// The bits by which a unit of each sign raises the odds: by logistic regression, on the genomes of docs/predict.md.
constexpr Signs without_support = [] {
    Signs weights{};
    weights[any_prediction] = -5.48;
    weights[margin_size] = 1.02;
    weights[doubtful_exons] = -1.00;
    weights[score_size] = 0.22;
    weights[length_size] = 0.02;
    weights[coding_density] = 0.37;
    weights[recovery_odds] = 1.84;
    weights[saturation] = -6.86;
    weights[exon_count_size] = 1.87;
    return weights;
}();

constexpr Signs with_support = [] {
    Signs weights{};
    weights[any_prediction] = -3.98;
    weights[margin_size] = 1.44;
    weights[doubtful_exons] = -0.40;
    weights[score_size] = 0.49;
    weights[length_size] = -0.39;
    weights[coding_density] = 0.42;
    weights[recovery_odds] = 0.24;
    weights[exon_count_size] = -0.15;
    weights[best_query_share] = 2.26;
    weights[vote_share] = 1.47;
    weights[only_reads] = -1;  // by judgement, since those genomes have few such genes
    weights[saturation_without_homology] = without_support[saturation];
    weights[best_is_further_locus] = -0.03;
    weights[best_is_broken] = -1.25;
    weights[unconfirmed_introns] = 0.30;
    weights[confirmed_start] = -0.05;
    weights[whole_confirmations] = 0.56;
    return weights;
}();

constexpr double rival_scale = 3;  // bits of margin that halve a rival's odds

double doublings(double amount) { return std::log2(1 + std::max(amount, 0.0)); }
double odds_in_bits(double chance) { return std::log2(chance / (1 - chance)); }
double chance_of(double bits) { return 1 / (1 + std::exp2(-bits)); }
double flag(bool is_set) { return is_set ? 1 : 0; }

bool has_intron(const Vote& vote, io::Span intron) {
    return std::ranges::binary_search(vote.introns, intron, {}, &VotedIntron::span);
}

void add_confirmations(const DecodedGene& gene, std::span<const Backer> backers, Signs& signs) {
    const ExonChain& chain = gene.chain;
    std::vector<io::Span> introns;
    double unconfirmed = 0;
    for (std::size_t next = 1; next < chain.exons.size(); ++next) {
        const io::Span intron = introns.emplace_back(chain.exons[next - 1].end, chain.exons[next].begin);
        const auto confirms = [&](const Backer& backer) { return has_intron(*backer.vote, intron); };
        unconfirmed += flag(gene.intron_reads[next - 1] == 0 && std::ranges::none_of(backers, confirms));
    }
    signs[unconfirmed_introns] = doublings(unconfirmed);
    std::set<std::int32_t> sources;
    for (const Backer& backer : backers) {
        const Vote& vote = *backer.vote;
        bool has_start = vote.span.begin == chain.span().begin;
        bool has_stop = vote.span.end == chain.span().end;
        if (chain.strand == io::Strand::reverse) std::swap(has_start, has_stop);
        if (has_start && vote.start.missing == 0) signs[confirmed_start] = 1;
        if (has_start && has_stop && std::ranges::equal(vote.introns, introns, {}, &VotedIntron::span)) {
            sources.insert(vote.source);
        }
    }
    signs[whole_confirmations] = doublings(static_cast<double>(sources.size()));
}

}  // namespace

Signs signs_of(const DecodedGene& gene, std::span<const Backer> backers, const TrainingResult& training) {
    const auto length = static_cast<double>(gene.chain.length());
    Signs signs{};
    signs[any_prediction] = 1;
    signs[margin_size] = doublings(gene.margin);
    for (const double margin : gene.margins) signs[doubtful_exons] += doublings(std::exp2(-margin / rival_scale));
    signs[score_size] = doublings(gene.score);
    signs[length_size] = doublings(length);
    signs[coding_density] = std::clamp(3 * gene.coding / length, -1.0, 1.0);
    signs[recovery_odds] = odds_in_bits(std::clamp(training.recovery, 0.1, 0.93));
    signs[saturation] = training.saturation;
    signs[exon_count_size] = doublings(static_cast<double>(gene.margins.size()));
    add_confirmations(gene, backers, signs);
    if (backers.empty()) return signs;
    const Backer& best = backers.front();

    signs[best_query_share] = std::min(length / static_cast<double>(best.vote->query_bases()), 1.0);
    signs[only_reads] = flag(std::ranges::none_of(backers, &Backer::alignment));
    signs[saturation_without_homology] = signs[only_reads] * training.saturation;
    for (const Backer& backer : backers) {
        signs[vote_share] = std::max(
            signs[vote_share], static_cast<double>(backer.shared) / static_cast<double>(backer.vote->aligned_bases()));
    }
    if (best.alignment != nullptr) {
        signs[best_is_further_locus] = flag(best.alignment->model.rank > 1);
        signs[best_is_broken] = flag(best.alignment->model.is_broken());
    }
    return signs;
}

double confidence_of(const Signs& signs, bool is_supported) {
    const Signs& weights = is_supported ? with_support : without_support;
    return chance_of(std::inner_product(signs.begin(), signs.end(), weights.begin(), 0.0));
}

double confidence_from_reads(const Model& model) {
    if (!model.coding_parts.empty() && (!model.cds.has_start || !model.cds.has_stop)) return least_confidence;
    return chance_of(lone_read_bits + bits_per_read_doubling * doublings(model.reads) + flag(model.is_representative));
}

double shift_confidence(double confidence, double bits) {
    return confidence <= 0 || confidence >= 1 ? confidence : chance_of(odds_in_bits(confidence) + bits);
}

}  // namespace dulse::genes::predicting

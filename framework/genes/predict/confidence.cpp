#include <dulse/genes/predict/confidence.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {
namespace {

/// The bits by which a unit of each sign raises the odds.
constexpr Signs sign_weights = [] {
    Signs weights{};
    // WEIGHTS
    weights[any_prediction] = -1;
    weights[margin_size] = 1;
    weights[unsupported] = -8;
    weights[unsupported_recovery_odds] = 1;
    weights[unsupported_score_size] = 1.3;
    // END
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
    const Structure& structure = gene.structure;
    std::vector<io::Span> introns;
    double unconfirmed = 0;
    for (std::size_t next = 1; next < structure.exons.size(); ++next) {
        const io::Span intron = introns.emplace_back(structure.exons[next - 1].end, structure.exons[next].begin);
        const auto confirms = [&](const Backer& backer) { return has_intron(*backer.vote, intron); };
        unconfirmed += flag(gene.intron_reads[next - 1] == 0 && std::ranges::none_of(backers, confirms));
    }
    signs[unconfirmed_introns] = doublings(unconfirmed);
    std::set<std::int32_t> sources;
    for (const Backer& backer : backers) {
        const Vote& vote = *backer.vote;
        bool has_start = vote.span.begin == structure.span().begin;
        bool has_stop = vote.span.end == structure.span().end;
        if (structure.strand == io::Strand::reverse) std::swap(has_start, has_stop);
        if (has_start && vote.start.missing == 0) signs[confirmed_start] = 1;
        if (has_stop && vote.stop.missing == 0) signs[confirmed_stop] = 1;
        if (has_start && has_stop && std::ranges::equal(vote.introns, introns, {}, &VotedIntron::span)) {
            sources.insert(vote.source);
        }
    }
    signs[whole_confirmations] = doublings(static_cast<double>(sources.size()));
}

}  // namespace

Signs signs_of(const DecodedGene& gene, std::span<const Backer> backers, double recovery) {
    const auto length = static_cast<double>(gene.structure.length());
    Signs signs{};
    signs[any_prediction] = 1;
    signs[margin_size] = doublings(gene.margin);
    for (const double margin : gene.margins) signs[doubtful_exons] += doublings(std::exp2(-margin / rival_scale));
    signs[score_size] = doublings(gene.score);
    signs[length_size] = doublings(length);
    signs[coding_density] = std::clamp(3 * gene.coding / length, -1.0, 1.0);
    signs[incomplete] = flag(!gene.structure.is_complete());
    signs[masked_share] = gene.masked;
    signs[recovery_odds] = odds_in_bits(std::clamp(recovery, 0.02, 0.9));
    add_confirmations(gene, backers, signs);
    if (backers.empty()) {
        signs[unsupported] = 1;
        signs[unsupported_recovery_odds] = signs[recovery_odds];
        signs[unsupported_score_size] = signs[score_size];
        return signs;
    }
    const Backer& best = backers.front();
    const std::int64_t query_length = best.vote->aligned_bases() + best.vote->start.missing + best.vote->stop.missing;
    signs[voted_share] = gene.voted;
    signs[best_identity] = best.vote->identity;
    signs[best_query_share] = std::min(length / static_cast<double>(query_length), 1.0);
    if (best.alignment != nullptr) {
        signs[best_is_further_locus] = flag(best.alignment->model.rank > 1);
        signs[best_is_broken] = flag(is_broken(best.alignment->model));
    }
    return signs;
}

double confidence_of(const Signs& signs) {
    return chance_of(std::inner_product(signs.begin(), signs.end(), sign_weights.begin(), 0.0));
}

double confidence_from_reads(const Model& model) {
    if (!model.has_start_codon || !model.has_stop_codon) return least_confidence;
    return chance_of(-3 + 0.5 * doublings(model.reads) + (model.is_representative ? 1 : 0));
}

double shift_confidence(double confidence, double bits) {
    return confidence <= 0 || confidence >= 1 ? confidence : chance_of(odds_in_bits(confidence) + bits);
}

}  // namespace dulse::genes::predicting

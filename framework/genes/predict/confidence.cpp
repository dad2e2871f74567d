#include <dulse/genes/predict/confidence.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <dulse/genes/predict/self_training.hpp>

namespace dulse::genes::predicting {
namespace {

using enum Term::Sign;

/// Each amount that has no upper bound counts in doublings.
double doublings(auto amount) { return std::log2(1 + std::max(static_cast<double>(amount), 0.0)); }
double ratio(auto part, auto whole) { return static_cast<double>(part) / static_cast<double>(whole); }
double chance_of(double bits) { return 1 / (1 + std::exp2(-bits)); }
double flag(bool is_set) { return is_set ? 1 : 0; }

void add_decoding(const DecodedGene& gene, Traits& traits) {
    const std::int64_t length = gene.chain.length();
    traits.add("any", either, 1);
    traits.add("chance", in_favour, odds_in_bits(gene.chance));
    traits.add("plain_chance", in_favour, gene.chance);
    traits.add("surest_exon", either, odds_in_bits(std::ranges::max(gene.exon_chances)));
    traits.add("score", in_favour, doublings(gene.score));
    traits.add("length", either, doublings(length));
    traits.add("exons", either, doublings(gene.chain.exons.size()));
    traits.add("unspliced", either, flag(!gene.chain.is_spliced()));
    traits.add("coding_density", either, std::clamp(ratio(3 * gene.coding, length), -1.0, 1.0));
    traits.add("voted", in_favour, gene.voted);
    traits.add("masked", against, gene.masked);
    traits.add("simple", against, gene.simple * gene.simple);
}

void add_confirmations(const DecodedGene& gene, std::span<const Backer> backers, Traits& traits) {
    const std::vector<io::Span> introns = introns_of(gene.chain.exons);
    int unconfirmed = 0;
    for (std::size_t index = 0; index < introns.size(); ++index) {
        const auto confirms = [&](const Backer& backer) {
            return std::ranges::binary_search(backer.vote->introns, introns[index], {}, &VotedIntron::span);
        };
        unconfirmed += gene.intron_reads[index] == 0 && std::ranges::none_of(backers, confirms) ? 1 : 0;
    }
    std::set<std::pair<Voter, std::int32_t>> sources;
    double identity = 0;
    double trust = 0;
    for (const auto& [vote, alignment, shared] : backers) {
        if (vote->span != gene.chain.span() || !std::ranges::equal(vote->introns, introns, {}, &VotedIntron::span))
            continue;
        if (vote->voter == Voter::finder) {
            trust += vote->weight;
        } else {
            sources.emplace(vote->voter, vote->source);
        }
        if (vote->voter == Voter::homolog && vote->is_whole())
            identity = std::max<double>(identity, vote->weight * vote->identity);
    }
    traits.add("unconfirmed_introns", against, doublings(unconfirmed));
    traits.add("confirming_sources", in_favour, doublings(sources.size()));
    traits.add("confirming_identity", in_favour, identity * identity);
    traits.add("confirming_own_species", in_favour, flag(identity >= own_species_identity));
    traits.add("confirming_finders", in_favour, doublings(trust));
}

void add_homology(const DecodedGene& gene, std::span<const Backer> backers, const TrainingResult& training,
                  Traits& traits) {
    const auto best = std::ranges::find_if(backers, &Backer::alignment);
    const bool has_homolog = best != backers.end();
    const auto has = [&](Voter voter) {
        return std::ranges::count(backers, voter, [](const Backer& each) { return each.vote->voter; }) > 0;
    };
    double vote_share = 0;
    std::set<std::int32_t> sources;
    for (const Backer& backer : backers) {
        if (backer.alignment == nullptr) continue;
        vote_share = std::max(vote_share, ratio(backer.shared, backer.vote->aligned_bases()));
        if (backer.alignment->model.rank == 1) sources.insert(backer.vote->source);
    }
    traits.add("homolog", either, flag(has_homolog));
    // A gene that is cut cannot have all of its query.
    const auto share_of = [&](const Vote& vote) {
        return gene.chain.cds.is_complete() ? std::min(ratio(gene.chain.length(), vote.query_bases()), 1.0) : 1;
    };
    traits.add("best_query_share", in_favour, has_homolog ? share_of(*best->vote) : 0);
    traits.add("sources", in_favour, doublings(sources.size()));
    traits.add("best_identity", in_favour, has_homolog ? best->vote->identity : 0);
    // Where most genes have a close relative, a distant one says little.
    traits.add("identity_shortfall", against,
               has_homolog ? std::max(training.genome.saturation - best->vote->identity, 0.0) : 0);
    traits.add("gene_share", in_favour, has_homolog ? ratio(best->shared, gene.chain.length()) : 0);
    traits.add("vote_share", in_favour, vote_share);
    traits.add("best_is_further_locus", against, flag(has_homolog && best->alignment->model.rank > 1));
    traits.add("best_is_broken", against, flag(has_homolog && best->vote->is_broken));
    traits.add("transcribed", in_favour, flag(has(Voter::transcript)));
    traits.add("sparseness", either, training.genome.sparseness);
    traits.add("recovery", in_favour, training.recovery);
    traits.add("recovery_without_homolog", in_favour, has_homolog ? 0 : training.recovery);
    traits.add("saturation_without_homolog", against, has_homolog ? 0 : training.genome.saturation);
}

}  // namespace

std::vector<Term> Traits::terms(std::string_view question) const {
    std::vector<Term> all = terms_;
    for (Term& term : all) term.name = std::string(question).append(".").append(term.name);
    return all;
}

double Traits::chance(std::string_view question, const Weights& weights) const {
    return chance_of(
        std::inner_product(amounts_.begin(), amounts_.end(), weights.of(terms(question), network).begin(), 0.0));
}

Traits traits_of(const DecodedGene& gene, std::span<const Backer> backers, const TrainingResult& training) {
    Traits traits;
    traits.network = gene.network;
    add_decoding(gene, traits);
    add_confirmations(gene, backers, traits);
    add_homology(gene, backers, training, traits);
    return traits;
}

Traits traits_of(const Model& isoform, const Gene& gene) {
    double gene_reads = 0;
    double decoded_confidence = 0;
    std::int64_t longest = 1;
    for (const auto& [query, model] : gene.transcripts) {
        gene_reads += model.reads;
        decoded_confidence = std::max(decoded_confidence, model.confidence);
        longest = std::max(longest, model.coding_length());
    }
    const bool has_reads = isoform.reads > 0;
    std::set<std::string_view> files;
    double identity = 0;
    for (const Supporter& supporter : has_reads ? std::span<const Supporter>() : isoform.supporters) {
        files.insert(supporter.file);
        identity = std::max(identity, supporter.identity);
    }
    const auto weakest = std::ranges::min_element(isoform.introns, {}, &dulse_intron::reads);
    Traits traits;
    traits.add("any", either, 1);
    traits.add("first", either, flag(isoform.is_representative));
    traits.add("beside_decoded", either, flag(decoded_confidence > 0));
    traits.add("decoded_confidence", either, decoded_confidence);
    traits.add("unspliced", either, flag(!isoform.is_spliced()));
    traits.add("codes", either, flag(isoform.cds.exists()));
    traits.add("complete", in_favour, flag(isoform.cds.is_complete()));
    traits.add("coding_share", in_favour, ratio(isoform.coding_length(), longest));
    traits.add("of_reads", either, flag(has_reads));
    traits.add("reads", in_favour, doublings(isoform.reads));
    traits.add("read_share", in_favour, has_reads ? isoform.reads / gene_reads : 0);
    traits.add("weakest_intron_reads", in_favour, isoform.is_spliced() ? doublings(weakest->reads) : 0);
    traits.add("sources", in_favour, doublings(files.size()));
    traits.add("identity", in_favour, identity * identity);
    traits.add("own_species", in_favour, flag(identity >= own_species_identity));
    return traits;
}

double odds_in_bits(double chance) {
    constexpr double least = 1.0 / 1024;
    return std::log2((chance + least) / (std::max(1 - chance, 0.0) + least));
}

double shift_chance(double chance, double bits) {
    return chance <= 0 || chance >= 1 ? chance : chance_of(std::log2(chance / (1 - chance)) + bits);
}

}  // namespace dulse::genes::predicting

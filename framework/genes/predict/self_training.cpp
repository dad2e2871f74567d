#include <dulse/genes/predict/self_training.hpp>

#include <algorithm>

#include <dulse/genes/predict/evidence.hpp>
#include <dulse/genes/predict/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

/// What a round finds in some tiles.
struct Harvest {
    std::vector<ExonChain> genes;  ///< The supported ones.
    double identities = 0;         ///< The sum over their best alignments.

    // Of the tiles that are also decoded blind, without votes.
    double hidden = 0;     ///< Supported genes,
    double recovered = 0;  ///< and those of them that were found all the same.
    double blind = 0;      ///< Genes that were found blind,
    double confirmed = 0;  ///< and those of them that an alignment supports.

    void add(const Harvest& other) {
        genes.insert(genes.end(), other.genes.begin(), other.genes.end());
        for (const auto sum :
             {&Harvest::identities, &Harvest::hidden, &Harvest::recovered, &Harvest::blind, &Harvest::confirmed}) {
            this->*sum += other.*sum;
        }
    }
};

/// Null if only reads support the gene, or nothing.
const Vote* best_homolog(const ExonChain& gene, const TileEvidence& evidence) {
    const std::vector<Backer> backers = evidence.backers_of(gene);
    const auto best = std::ranges::find_if(backers, &Backer::alignment);
    return best == backers.end() ? nullptr : best->vote;
}

Harvest harvest(const Tile& tile, const TileEvidence& evidence, const Decoder& decoder, bool tries_blind) {
    Harvest found;
    for (const VotedStretch& stretch : evidence.stretches(training_flank)) {
        for (DecodedGene& gene : decoder.sketch(stretch.region, io::Strand::unknown, stretch.votes)) {
            if (gene.voted < least_support_share || !tile.owns(gene.chain.span())) continue;
            if (const Vote* best = best_homolog(gene.chain, evidence)) found.identities += best->identity;
            found.genes.push_back(std::move(gene.chain));
        }
    }
    if (!tries_blind) return found;
    found.hidden = static_cast<double>(found.genes.size());
    for (const DecodedGene& gene : decoder.sketch({tile.core.sequence, tile.reach}, io::Strand::unknown, {})) {
        if (!tile.owns(gene.chain.span())) continue;
        found.recovered += static_cast<double>(std::ranges::count(found.genes, gene.chain));
        if (gene.score < least_blind_score || gene.masked > most_masked_share) continue;
        ++found.blind;
        found.confirmed += best_homolog(gene.chain, evidence) != nullptr ? 1 : 0;
    }
    return found;
}

/// Of one in `every` tiles, and of one in `blind_every` unless that is 0.
Harvest harvest_sample(std::size_t every, std::size_t blind_every, const Decoder& decoder, SortedModels& models,
                       const Isoforms& isoforms, const Stage& stage) {
    Harvest all;
    for_each_batch(models, stage.sources, [&](std::span<const Tile> tiles) {
        std::vector<Harvest> found(tiles.size());
        for_each_index(tiles.size(), [&](std::size_t index, std::size_t) {
            const Tile& tile = tiles[index];
            const bool tries_blind = blind_every > 0 && tile.number % blind_every == blind_every / 2;
            if (tries_blind || tile.number % every == every / 2) {
                found[index] = harvest(tile, TileEvidence(tile, isoforms, stage.sources), decoder, tries_blind);
            }
            stage.progress.advance(tile.core.span.length());
        });
        for (const Harvest& some : found) all.add(some);
    });
    return all;
}

}  // namespace

void Seeds::add(const Model& model, double merit) {
    if (model.sequence != last_.sequence || !last_.span.overlaps(model.span())) {
        last_ = {model.sequence, model.span()};
        ++loci_;
    }
    std::optional<ExonChain> chain = model.intact_cds();
    if (!chain || (model.alignment && (model.alignment->identity < least_training_identity ||
                                       model.alignment->coverage < least_training_coverage)))
        return;
    std::erase_if(open_, [&](const Seed& seed) {
        const bool is_past = seed.chain.sequence != model.sequence || seed.chain.span().end <= model.span().begin;
        if (is_past) closed_.push_back(seed.chain);
        return is_past;
    });
    const auto overlaps = [&](const Seed& seed) { return shared_bases(seed.chain, *chain) > 0; };
    if (std::ranges::any_of(open_, [&](const Seed& seed) { return seed.merit >= merit && overlaps(seed); })) return;
    std::erase_if(open_, overlaps);
    open_.push_back({std::move(*chain), merit});
}

std::vector<ExonChain> Seeds::take() {
    for (Seed& seed : std::exchange(open_, {})) closed_.push_back(std::move(seed.chain));
    return std::exchange(closed_, {});
}

std::vector<ExonChain> seeds_from_reads(const Isoforms& isoforms, std::size_t most) {
    const std::vector<io::Region> loci = isoforms.loci();
    std::vector<std::vector<ExonChain>> found(std::min(loci.size(), most));
    for_each_index(found.size(), [&](std::size_t index, std::size_t) {
        Seeds seeds;
        for (const Model& model : isoforms.models(loci[index * loci.size() / found.size()]))
            seeds.add(model, model.reads);
        found[index] = seeds.take();
    });
    std::vector<ExonChain> all;
    for (const std::vector<ExonChain>& some : found) all.insert(all.end(), some.begin(), some.end());
    return all;
}

TrainingResult train_on_genome(Decoder& decoder, Seeds& aligned, std::int64_t rounds, SortedModels& models,
                               const Isoforms& isoforms, const Stage& stage) {
    std::vector<ExonChain> seeds = aligned.take();
    if (auto others = seeds_from_reads(isoforms, most_read_examples); others.size() > seeds.size())
        seeds = std::move(others);
    const std::size_t loci = std::max(aligned.loci(), isoforms.loci().size());
    const std::int64_t bases = bases_of(stage.sources.searched_regions());
    const std::size_t blind_every =
        std::max<std::size_t>(std::min<std::size_t>(bases / blind_bases, loci / blind_loci), 1);
    // Where most loci have a whole alignment, those are a fair sample already, and one round is enough.
    const auto whole = static_cast<std::size_t>(
        std::ranges::count_if(seeds, [](const ExonChain& seed) { return seed.cds.is_complete(); }));
    if (2 * whole > loci) rounds = std::min<std::int64_t>(rounds, 1);
    stage.progress.begin("training", bases * std::max<std::int64_t>(rounds, 1), "bases");
    decoder.train(seeds, rounds == 0);
    Harvest found;
    if (rounds == 0) found = harvest_sample(blind_every, blind_every, decoder, models, isoforms, stage);
    for (std::int64_t round = 1; round <= rounds; ++round) {
        const bool is_last = round == rounds;
        const std::size_t every = 1 + loci / (is_last ? retraining_loci : early_retraining_loci);
        found = harvest_sample(every, is_last ? blind_every : 0, decoder, models, isoforms, stage);
        // Evidence that crowds into a few tiles can slip through the sample.
        if (found.genes.size() >= std::min(seeds.size(), early_retraining_loci) / 4) seeds = found.genes;
        decoder.train(seeds, is_last);
    }
    // A few genes prove little, so one miss is taken for granted.
    const double closeness = found.identities / static_cast<double>(found.genes.size() + 1);
    return {.genes = seeds.size(),
            .recovery = found.recovered / (found.hidden + 1),
            .saturation = closeness * found.confirmed / (found.blind + 1)};
}

}  // namespace dulse::genes::predicting

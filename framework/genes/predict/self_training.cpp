#include <dulse/genes/predict/self_training.hpp>

#include <algorithm>

#include <dulse/genes/predict/evidence.hpp>
#include <dulse/genes/predict/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

struct Harvest {
    std::vector<Structure> genes;
    std::size_t hidden = 0;
    std::size_t recovered = 0;
    double identities = 0;
};

Harvest harvest(const Tile& tile, const TileEvidence& evidence, const Decoder& decoder, bool hides_some) {
    Harvest found;
    for (std::size_t number = tile.number; const auto& [region, votes] : evidence.stretches(training_flank)) {
        const bool hides = hides_some && number++ % hidden_every == 0;
        const auto blind = hides ? decoder.decode(region, io::Strand::unknown, {}) : std::vector<DecodedGene>();
        for (DecodedGene& gene : decoder.decode(region, io::Strand::unknown, votes)) {
            const std::int64_t begin = gene.structure.span().begin;
            if (gene.voted < least_support_share || !tile.core.span.contains({begin, begin + 1})) continue;
            const std::vector<Backer> backers = evidence.backers_of(gene.structure);
            if (!backers.empty()) found.identities += backers.front().vote->identity;
            found.hidden += hides ? 1 : 0;
            found.recovered += std::ranges::count(blind, gene.structure, &DecodedGene::structure);
            found.genes.push_back(std::move(gene.structure));
        }
    }
    return found;
}

}  // namespace

void Seeds::add(const Model& model, double merit) {
    if (model.sequence != last_.sequence || !last_.span.overlaps(model.span())) {
        last_ = {model.sequence, model.span()};
        ++loci_;
    }
    std::optional<Structure> structure = intact_structure(model);
    if (!structure || model.identity < least_training_identity || model.coverage < least_training_coverage) return;
    std::erase_if(open_, [&](const Seed& seed) {
        const bool is_past =
            seed.structure.sequence != model.sequence || seed.structure.span().end <= model.span().begin;
        if (is_past) closed_.push_back(seed.structure);
        return is_past;
    });
    const auto overlaps = [&](const Seed& seed) { return shared_bases(seed.structure, *structure) > 0; };
    if (std::ranges::any_of(open_, [&](const Seed& seed) { return seed.merit >= merit && overlaps(seed); })) return;
    std::erase_if(open_, overlaps);
    open_.push_back({std::move(*structure), merit});
}

std::vector<Structure> Seeds::take() {
    for (Seed& seed : std::exchange(open_, {})) closed_.push_back(std::move(seed.structure));
    return std::exchange(closed_, {});
}

std::vector<Structure> seeds_from_reads(const Isoforms& isoforms, std::size_t most) {
    const std::vector<io::Region> loci = isoforms.loci();
    std::vector<std::vector<Structure>> found(std::min(loci.size(), most));
    for_each_index(found.size(), [&](std::size_t index, std::size_t) {
        Seeds seeds;
        for (const Model& model : isoforms.models(loci[index * loci.size() / found.size()]))
            seeds.add(model, model.reads);
        found[index] = seeds.take();
    });
    std::vector<Structure> all;
    for (const std::vector<Structure>& some : found) all.insert(all.end(), some.begin(), some.end());
    return all;
}

TrainingResult train_on_genome(Decoder& decoder, Seeds& aligned, std::int64_t rounds, SortedModels& models,
                               const Isoforms& isoforms, const Stage& stage) {
    std::vector<Structure> seeds = aligned.take();
    if (auto others = seeds_from_reads(isoforms, most_read_examples); others.size() > seeds.size())
        seeds = std::move(others);
    const std::size_t loci = std::max(aligned.loci(), isoforms.loci().size());
    stage.progress.begin("training", bases_of(stage.sources) * std::max<std::int64_t>(rounds, 1), "bases");
    decoder.train(seeds, rounds == 0);
    TrainingResult result{.genes = seeds.size()};
    for (std::int64_t round = 1; round <= std::max<std::int64_t>(rounds, 1); ++round) {
        Harvest all;
        const std::size_t every = 1 + loci / (round < rounds ? early_retraining_loci : retraining_loci);
        for_each_batch(models, stage.sources, [&](std::span<const Tile> tiles) {
            std::vector<Harvest> found(tiles.size());
            for_each_index(tiles.size(), [&](std::size_t index, std::size_t) {
                const Tile& tile = tiles[index];
                if ((tile.number + static_cast<std::size_t>(round)) % every == 0) {
                    found[index] = harvest(tile, TileEvidence(tile, isoforms, stage.sources), decoder, round >= rounds);
                }
                stage.progress.advance(tile.core.span.length());
            });
            for (const Harvest& some : found) {
                all.genes.insert(all.genes.end(), some.genes.begin(), some.genes.end());
                all.hidden += some.hidden;
                all.recovered += some.recovered;
                all.identities += some.identities;
            }
        });
        // A few genes prove little, so one miss is taken for granted.
        result.recovery = static_cast<double>(all.recovered) / static_cast<double>(all.hidden + 1);
        result.closeness = all.identities / static_cast<double>(std::max<std::size_t>(all.genes.size(), 1));
        if (rounds == 0) break;
        // Evidence that crowds into a few tiles can slip through the sample.
        if (all.genes.size() >= std::min(seeds.size(), early_retraining_loci) / 4) seeds = std::move(all.genes);
        decoder.train(seeds, round == rounds);
        result.genes = seeds.size();
    }
    return result;
}

}  // namespace dulse::genes::predicting

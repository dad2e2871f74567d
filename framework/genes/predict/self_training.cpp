#include <dulse/genes/predict/self_training.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/transposons/transposons.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

/// What a round finds in some tiles.
struct Harvest {
    std::vector<ExonChain> genes;      ///< Those to learn from.
    std::vector<ExonChain> sure;       ///< Those of them that are supported, and likely to be exact.
    std::vector<io::Region> doubtful;  ///< Where else there may be genes.

    // Of the tiles that are also decoded blind, without votes.
    double bases = 0;
    double hidden = 0;      ///< Supported genes,
    double recovered = 0;   ///< and those of them that were found all the same.
    double blind = 0;       ///< Genes that were found blind,
    double confirmed = 0;   ///< those of them that an alignment supports,
    double identities = 0;  ///< and the sum over their best alignments.

    void add(const Harvest& other) {
        genes.insert(genes.end(), other.genes.begin(), other.genes.end());
        sure.insert(sure.end(), other.sure.begin(), other.sure.end());
        doubtful.insert(doubtful.end(), other.doubtful.begin(), other.doubtful.end());
        for (const auto sum : {&Harvest::bases, &Harvest::hidden, &Harvest::recovered, &Harvest::blind,
                               &Harvest::confirmed, &Harvest::identities}) {
            this->*sum += other.*sum;
        }
    }
};

struct Round {
    std::size_t loci = 0;  ///< About so many are decoded.
    bool tries_blind = false;
    bool takes_unsupported = false;
};

bool stands_alone(const DecodedGene& gene) {
    return gene.score >= least_blind_score && gene.masked <= most_masked_share;
}

class Trainer {
public:
    Trainer(Decoder& decoder, std::size_t loci, Witnesses& witnesses, const Stage& stage)
        : decoder_(decoder), witnesses_(witnesses), stage_(stage), loci_(loci) {}

    [[nodiscard]] const TrainingResult& result() const { return result_; }

    /// Whether so many genes lack evidence that those which have it are a biased sample.
    [[nodiscard]] bool is_thin() const { return is_thin_; }

    Harvest harvest(const Round& round) {
        const std::int64_t bases = bases_of(stage_.sources.searched_regions());
        const std::size_t blind_every =
            std::max<std::size_t>(std::min<std::size_t>(bases / blind_bases, loci_ / blind_loci), 1);
        const std::size_t every = 1 + (round.takes_unsupported ? std::max(loci_, likely_genes_) : loci_) / round.loci;
        stage_.progress.begin("training", bases, "bases");
        Harvest all;
        for_each_batch(witnesses_.alignments, stage_.sources, [&](std::span<const Tile> tiles) {
            std::vector<Harvest> found(tiles.size());
            for_each_index(tiles.size(), [&](std::size_t index, std::size_t) {
                const Tile& tile = tiles[index];
                stage_.progress.advance(tile.core.span.length());
                if (stage_.sources.is_foreign(tile.core.sequence)) return;
                const bool tries_blind = round.tries_blind && tile.is_one_in(blind_every);
                if (tries_blind || tile.is_one_in(every))
                    found[index] = harvest(tile, round.takes_unsupported, tries_blind);
            });
            for (const Harvest& some : found) all.add(some);
        });
        if (round.tries_blind) conclude(all, blind_every);
        return all;
    }

    /// Evidence that crowds into a few tiles can slip through the sample. Then the earlier genes serve again.
    void train(std::vector<ExonChain> genes, const decoding::Lesson& lesson) {
        std::erase_if(genes, [&](const ExonChain& gene) { return !is_typical(gene, stage_.sources); });
        if (genes.size() >= std::min(genes_.size(), early_retraining_loci) / 4) genes_ = std::move(genes);
        result_.genes = genes_.size();
        decoder_.train(genes_, lesson);
    }

private:
    [[nodiscard]] Harvest harvest(const Tile& tile, bool takes_unsupported, bool tries_blind) const {
        const TileEvidence evidence(tile, witnesses_, stage_);
        Harvest found;
        std::vector<ExonChain> supported;
        for (const VotedStretch& stretch :
             takes_unsupported ? std::vector{evidence.whole()} : evidence.stretches(training_flank)) {
            for (const DecodedGene& gene : decoder_.decode(stretch.region, io::Strand::unknown, stretch.votes)) {
                const bool is_supported = gene.voted >= least_support_share;
                if (!tile.owns(gene.chain.span()) || !(is_supported || (takes_unsupported && stands_alone(gene)))) {
                    found.doubtful.push_back({gene.chain.sequence, gene.chain.span()});
                    continue;
                }
                found.genes.push_back(gene.chain);
                if (is_supported) supported.push_back(gene.chain);
                if (is_supported && gene.chance >= least_sure_chance) found.sure.push_back(gene.chain);
            }
        }
        if (tries_blind) try_blind(tile, evidence, supported, found);
        return found;
    }

    void try_blind(const Tile& tile, const TileEvidence& evidence, std::span<const ExonChain> supported,
                   Harvest& found) const {
        found.bases = static_cast<double>(tile.core.span.length());
        found.hidden = static_cast<double>(supported.size());
        for (const DecodedGene& gene : decoder_.decode(evidence.whole().region, io::Strand::unknown, {})) {
            if (!tile.owns(gene.chain.span())) continue;
            found.recovered += static_cast<double>(std::ranges::count(supported, gene.chain));
            if (!stands_alone(gene)) continue;
            ++found.blind;
            const std::vector<Backer> backers = evidence.backers_of(gene.chain);
            if (const auto best = std::ranges::find_if(backers, &Backer::alignment); best != backers.end()) {
                ++found.confirmed;
                found.identities += best->vote->identity;
            }
        }
    }

    /// A few genes prove little, so one miss is taken for granted.
    void conclude(const Harvest& found, std::size_t blind_every) {
        result_.recovery = found.recovered / (found.hidden + 1);
        result_.genome = {
            found.identities / (found.blind + 1),
            std::clamp(std::log2((found.bases + 1) / (found.blind + 1) / room_of_yeast_gene), 0.0, most_sparseness)};
        is_thin_ = result_.suffices() && found.confirmed < thin_share * found.blind;
        likely_genes_ = static_cast<std::size_t>(found.blind) * blind_every;
    }

    Decoder& decoder_;
    Witnesses& witnesses_;
    const Stage& stage_;
    std::size_t loci_;
    std::size_t likely_genes_ = 0;
    bool is_thin_ = false;
    std::vector<ExonChain> genes_;
    TrainingResult result_;
};

}  // namespace

TrainingResult train_on_genome(Decoder& decoder, Seeds& aligned, std::int64_t rounds, Witnesses& witnesses,
                               const Stage& stage, GeneSink& sink) {
    std::vector<ExonChain> seeds = aligned.take();
    if (auto others = seeds_from_reads(witnesses.isoforms, most_read_examples); others.size() > seeds.size())
        seeds = std::move(others);
    const std::size_t loci = std::max(aligned.loci(), witnesses.isoforms.loci().size());
    // Where most loci have a whole alignment, those are a fair sample of them already.
    const auto whole = std::ranges::count_if(seeds, [](const ExonChain& seed) { return seed.cds.is_complete(); });
    const bool are_seeds_fair = 2 * static_cast<std::size_t>(whole) > loci;
    const bool has_network = stage.filters.have(&dulse_filter::weigh_bases);
    const std::size_t last_loci = has_network ? network_loci : retraining_loci;

    decoder.ask_network(false);  // A saved one may have seen the genes of the blind test.
    Trainer trainer(decoder, loci, witnesses, stage);
    trainer.train(std::move(seeds), {.is_last = rounds == 0});
    if (rounds > 1 && !are_seeds_fair)
        trainer.train(trainer.harvest({early_retraining_loci}).genes, {.is_last = false});
    Harvest found = trainer.harvest({.loci = rounds == 0 ? blind_loci : last_loci, .tries_blind = true});
    const bool is_thin = trainer.is_thin();
    for (std::int64_t round = 1; is_thin && round <= rounds; ++round) {
        trainer.train(std::move(found.genes), {.is_last = false});
        found = trainer.harvest({round == rounds ? last_loci : retraining_loci, round == rounds, true});
    }
    decoder.tell(trainer.result().genome);
    decoder.ask_network(true);
    witnesses.predictions.judge(found.sure, sink);
    if (rounds == 0) return trainer.result();

    // A network that has learnt from thin evidence finds better genes to go on learning from.
    double effort = has_network ? 1 : 0;
    if (has_network && is_thin) {
        trainer.train(std::move(found.genes), {false, first_effort, found.doubtful});
        effort -= first_effort;
        found = trainer.harvest({.loci = last_loci, .takes_unsupported = true});
    }
    trainer.train(std::move(found.genes), {true, effort, found.doubtful});
    return trainer.result();
}

}  // namespace dulse::genes::predicting

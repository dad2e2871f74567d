#include <dulse/genes/predict/predict.hpp>

#include <fmt/format.h>

#include <dulse/genes/predict/gene_queue.hpp>
#include <dulse/genes/predict/genes.hpp>
#include <dulse/genes/predict/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes {
namespace {

using namespace predicting;

void report(const TrainingResult& training, const Stage& stage, GeneSink& sink) {
    if (training.genes >= least_training_genes) {
        sink.note("Training", fmt::format("on {} genes; without their evidence, {:.0f}% are found exactly{}",
                                          training.genes, 100 * training.recovery,
                                          training.suffices() ? "" : ", so no gene without evidence is sought"));
        return;
    }
    const std::string few = training.genes == 0
                                ? "no genes"
                                : fmt::format("only {} gene{}", training.genes, training.genes == 1 ? "" : "s");
    sink.note("Training", fmt::format("on {}, so every gene written has evidence", few));
    stage.warn(
        fmt::format("the evidence gives {} to train on, and it takes {} to find genes without evidence; only supported "
                    "genes are written. Give the whole proteome of a closer relative, or RNA-seq, and the whole genome",
                    few, least_training_genes));
}

void decode_genome(Witnesses& witnesses, const Judges& judges, GeneQueue& queue, const Stage& stage) {
    stage.progress.begin("predicting", bases_of(stage.sources.searched_regions()), "bases");
    for_each_batch(witnesses.alignments, stage.sources, [&](std::span<const Tile> tiles) {
        std::vector<TileGenes> found(tiles.size());
        for_each_index(tiles.size(), [&](std::size_t index, std::size_t) {
            found[index] = find_genes(tiles[index], TileEvidence(tiles[index], witnesses, stage), judges);
            stage.progress.advance(tiles[index].core.span.length());
        });
        for (std::size_t index = 0; index < tiles.size(); ++index)
            queue.add_decoded(tiles[index].core, std::move(found[index]));
        queue.flush();
    });
}

/// With reads alone the transcripts are the genes, and the decoder only judges their frames.
void predict_from_reads(const Isoforms& isoforms, Decoder& decoder, GeneQueue& queue, Progress& progress) {
    const std::vector<io::Region> loci = isoforms.loci();
    progress.begin("predicting", std::ssize(loci), "loci");
    decoder.train(seeds_from_reads(isoforms, most_read_examples));
    for (std::size_t count = 0; const io::Region& locus : loci) {
        queue.add_locus(locus);
        if (++count % (loci_per_worker * worker_count()) == 0) queue.flush();
        progress.advance(1);
    }
}

}  // namespace

std::string predict_genes(const PredictSettings& settings, const IsoformSettings& isoform_settings,
                          SortedModels& models, const Stage& stage, GeneSink& sink) {
    Isoforms isoforms(isoform_settings, stage);
    Witnesses witnesses{models, isoforms, Predictions(settings.predictions, stage)};
    std::optional<Tutor> tutor;
    if (!settings.known_genes.empty()) tutor.emplace(settings.known_genes, stage);
    Seeds seeds;
    bool has_homology = false;
    stage.progress.begin("gathering", 0, "alignments");
    models.replay([&](const Transcript& transcript) {
        stage.progress.advance(1);
        if (transcript.query->is_read) return isoforms.add_read(transcript);
        has_homology = true;
        seeds.add(transcript.model, transcript.model.score);
    });
    isoforms.assemble(sink);
    Decoder decoder(stage);
    Judges judges{decoder, {}, tutor ? &*tutor : nullptr};
    GeneQueue queue(settings, isoforms, judges, stage, sink);
    if (has_homology || !settings.predictions.empty()) {
        judges.training = train_on_genome(decoder, seeds, settings.rounds, witnesses, stage, sink);
        report(judges.training, stage, sink);
        decode_genome(witnesses, judges, queue, stage);
    } else {
        if (isoforms.loci().empty()) report({}, stage, sink);
        predict_from_reads(isoforms, decoder, queue, stage.progress);
    }
    queue.finish();
    return tutor ? tutor->text() : "";
}

}  // namespace dulse::genes

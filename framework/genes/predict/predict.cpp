#include <dulse/genes/predict/predict.hpp>

#include <fmt/core.h>

#include <dulse/genes/predict/gene_writer.hpp>
#include <dulse/genes/predict/genes.hpp>
#include <dulse/genes/predict/tuning.hpp>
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
    sink.note("Training", fmt::format("on only {} genes, so every gene written has evidence", training.genes));
    stage.warn(fmt::format(
        "the evidence gives only {} genes to train on, and it takes {} to find genes without evidence; only supported "
        "genes are written. Give the whole proteome of a closer relative, or RNA-seq, and the whole genome",
        training.genes, least_training_genes));
}

/// With reads alone the transcripts are the genes, and the decoder only judges their frames.
void predict_from_reads(const Isoforms& isoforms, Decoder& decoder, GeneWriter& writer) {
    decoder.train(seeds_from_reads(isoforms, most_read_examples));
    for (std::size_t count = 0; const io::Region& locus : isoforms.loci()) {
        writer.add(locus, {});
        if (++count % (loci_per_worker * worker_count()) == 0) writer.flush();
    }
}

}  // namespace

void predict_genes(const PredictSettings& settings, const IsoformSettings& isoform_settings, SortedModels& models,
                   const Stage& stage, GeneSink& sink) {
    Isoforms isoforms(isoform_settings, stage);
    Seeds seeds;
    bool has_homology = false;
    models.replay([&](const Transcript& transcript) {
        if (transcript.query->is_read) return isoforms.add_read(transcript);
        has_homology = true;
        seeds.add(transcript.model, transcript.model.score);
    });
    isoforms.assemble(sink);
    Decoder decoder(stage);
    GeneWriter writer(settings, isoforms, decoder, stage, sink);
    if (!has_homology) {
        if (isoforms.loci().empty()) report({}, stage, sink);
        predict_from_reads(isoforms, decoder, writer);
        return writer.finish();
    }

    const TrainingResult training = train_on_genome(decoder, seeds, settings.rounds, models, isoforms, stage);
    report(training, stage, sink);

    stage.progress.begin("predicting", bases_of(stage.sources), "bases");
    std::int64_t too_weak = 0;
    for_each_batch(models, stage.sources, [&](std::span<const Tile> tiles) {
        std::vector<TileGenes> found(tiles.size());
        for_each_index(tiles.size(), [&](std::size_t index, std::size_t) {
            const Tile& tile = tiles[index];
            found[index] =
                find_genes(tile, TileEvidence(tile, isoforms, stage.sources), decoder, training, stage.sources);
            stage.progress.advance(tile.core.span.length());
        });
        for (std::size_t index = 0; index < tiles.size(); ++index) {
            too_weak += found[index].too_weak;
            writer.add(tiles[index].core, std::move(found[index].genes));
        }
        writer.flush();
    });
    writer.finish();
    if (too_weak > 0) sink.note("Passed over", fmt::format("{} open frames that are unlikely to be genes", too_weak));
}

}  // namespace dulse::genes

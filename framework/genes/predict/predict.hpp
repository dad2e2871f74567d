// The last stage of `dulse predict`: from all the alignments and reads to one gene set.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <dulse/genes/isoforms/isoforms.hpp>
#include <dulse/genes/stage.hpp>

namespace dulse::genes {

/// The members are the keys of a pipeline's `predict` section.
struct PredictSettings {
    bool only_supported = false;  ///< Whether to leave out genes that neither homology nor reads support.
    bool only_complete = false;   ///< Whether to leave out all but coding transcripts with a start and a stop codon.
    double min_confidence = 0;    ///< From 0 to 1: coding transcripts with less are left out.
    bool pseudogenes = true;      ///< Whether broken copies of a query's gene are written.
    std::int64_t rounds = 2;      ///< From 0 to 10: the most times that it trains again, on the genes just predicted.
    bool fast = false;            ///< Whether to do without the network.
    std::vector<std::filesystem::path> predictions;
    std::filesystem::path weights;
    std::filesystem::path known_genes;
    std::filesystem::path save_examples;
};

/// Trains the stage's filters on this genome, decodes it with the models as votes, and writes the genes.
/// With known genes, it returns the text of the examples to save.
std::string predict_genes(const PredictSettings& settings, const IsoformSettings& isoform_settings,
                          SortedModels& models, const Stage& stage, GeneSink& sink);

}  // namespace dulse::genes

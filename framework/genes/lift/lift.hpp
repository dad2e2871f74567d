// The last stage of `dulse lift`: each gene of a reference annotation is carried to one locus of the genome.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>

#include <dulse/genes/stage.hpp>
#include <dulse/io/queries/query.hpp>

namespace dulse::genes {

/// Each member is the pipeline key of the same name, under `lift`.
struct LiftSettings {
    /// Whether further copies of a gene are written too.
    bool copies = false;
    /// The least share of a gene's exon bases that a further copy must match.
    double copy_identity = 0.95;
    /// A gene that has less than this share of its exon bases aligned is partial.
    double min_coverage = 0.5;
    /// Whether a gene whose frame does not carry over is decoded anew.
    bool mend = true;
};

/// Genes that the genome holds much as the reference does are placed by comparing the two sequences. The others become
/// queries for the aligner. The same inputs give the same queries, so each shard and the merge make their own `Lift`.
class Lift {
public:
    /// Reads the reference and compares it with the genome. What `sources` points to must outlive this. Its regions
    /// only choose the genes that are written, so the aligner and the stage must be given none.
    Lift(const LiftSettings& settings, const std::filesystem::path& reference,
         const std::filesystem::path& reference_genes, const Sources& sources, Progress& progress,
         const io::Warn& warn);
    Lift(const Lift&) = delete;
    Lift& operator=(const Lift&) = delete;
    ~Lift();

    /// The limit for a run that is given none: the reference's longest intron, with room to grow.
    [[nodiscard]] std::int64_t longest_intron() const;

    /// The run's only queries; there may be none. The source must not outlive this.
    [[nodiscard]] std::unique_ptr<io::QuerySource> open_queries() const;

    /// Writes every gene of the reference, placed or unplaced. `models` are those of the queries. Call it once.
    void place(SortedModels& models, const Stage& stage, GeneSink& sink);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace dulse::genes

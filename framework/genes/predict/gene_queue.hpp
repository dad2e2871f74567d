// The last steps of each gene: reads join it, the filters and the user's choices sift it, and it is counted.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include <dulse/genes/predict/genes.hpp>
#include <dulse/genes/predict/predict.hpp>

namespace dulse::genes::predicting {

/// All that it is given must outlive it.
class GeneQueue {
public:
    GeneQueue(const PredictSettings& settings, const Isoforms& isoforms, const Judges& judges, const Stage& stage,
              GeneSink& sink);

    /// What was decoded in a tile. Cores come in genome order.
    void add_decoded(const io::Region& core, TileGenes decoded);

    /// Where nothing is decoded, the loci of reads come in place of tiles.
    void add_locus(const io::Region& locus) { move_to(locus.sequence, locus.span.begin); }

    /// Writes what no later gene or locus of reads can overlap.
    void flush();

    /// Writes the rest, and the summary.
    void finish();

private:
    /// A stretch whose ends no gene and no locus of reads crosses.
    struct Chunk {
        io::Region region;
        std::vector<Gene> genes;
        std::vector<LeftOut> left_out;
    };

    /// No later gene begins before this place.
    void move_to(std::int32_t sequence, std::int64_t position);
    void cut(std::int64_t limit);
    void join_reads(Chunk& chunk) const;
    void sift(Chunk& chunk) const;
    void write(Chunk& chunk);
    [[nodiscard]] std::string_view objection_to(Transcript& transcript, const Gene& gene) const;
    [[nodiscard]] bool is_wanted(const Gene& gene, const Model& model) const;

    const PredictSettings& settings_;
    const Isoforms& isoforms_;
    const Judges& judges_;
    const Stage& stage_;
    GeneSink& sink_;
    std::vector<io::Region> loci_;
    Chunk open_;
    std::vector<Chunk> ready_;
    bool is_decoded_ = false;
    std::map<std::string_view, std::int64_t> losses_;  ///< By their reason.
    std::int64_t gene_count_ = 0;
    std::int64_t pseudogene_count_ = 0;
};

}  // namespace dulse::genes::predicting

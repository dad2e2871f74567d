// The last steps of each gene: reads join it, the filters and the user's choices sift it, and it is counted.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/predict.hpp>

namespace dulse::genes::predicting {

/// All that it is given must outlive it.
class GeneWriter {
public:
    GeneWriter(const PredictSettings& settings, const Isoforms& isoforms, const Decoder& decoder, const Stage& stage,
               GeneSink& sink);

    /// The genes that begin in `core`, by start. Cores come in genome order.
    void add(const io::Region& core, std::vector<Gene> genes);

    /// Writes what no later gene or locus of reads can overlap.
    void flush();

    /// Writes the rest, and the summary.
    void finish();

private:
    /// A stretch whose ends no gene and no locus of reads crosses.
    struct Chunk {
        io::Region region;
        std::vector<Gene> genes;
        std::int64_t filtered = 0;
        std::int64_t unwanted = 0;
    };

    void cut(std::int64_t limit);
    void sift(Chunk& chunk) const;
    [[nodiscard]] bool is_wanted(const Gene& gene, const Model& model) const;

    const PredictSettings& settings_;
    const Isoforms& isoforms_;
    const Decoder& decoder_;
    const Stage& stage_;
    GeneSink& sink_;
    std::vector<io::Region> loci_;
    Chunk open_;
    std::vector<Chunk> ready_;
    std::int64_t filtered_ = 0;
    std::int64_t unwanted_ = 0;
};

}  // namespace dulse::genes::predicting

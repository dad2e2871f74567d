// Transcripts from RNA-seq reads, and the one gene set that they make with decoded genes.
#pragma once

#include <memory>
#include <vector>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/settings.hpp>
#include <dulse/genes/stage.hpp>

namespace dulse::genes {

/// Call `add_read` for each aligned long read, then `assemble`, then the rest. Without reads, genes pass unchanged.
class Isoforms {
public:
    Isoforms(const IsoformSettings& settings, const Stage& stage);
    ~Isoforms();

    /// A model whose `query->is_read` is set. They come in genome order.
    void add_read(const Transcript& read);

    /// Reads `Sources::reads` and the added reads, and notes in `sink` what kind of library each file is.
    void assemble(GeneSink& sink);

    /// The stretches that hold assembled transcripts, sorted and disjoint.
    [[nodiscard]] std::vector<io::Region> loci() const;

    /// The assembled transcripts that begin in `region`, by start.
    [[nodiscard]] std::span<const isoforms::Isoform> beginning_in(const io::Region& region) const;

    /// The same, for training. Each has `reads`, and its
    /// longest open frame as its CDS if that is too long for chance. It may be called from several threads.
    [[nodiscard]] std::vector<Model> models(const io::Region& region) const;

    /// Joins the transcripts with all the decoded genes of one whole `region`, which may be none, and returns the genes
    /// by start. No locus may cross the region's ends. With an empty `score`, frames are judged by their length.
    /// It may be called from several threads.
    [[nodiscard]] std::vector<Gene> join(const io::Region& region, std::vector<Gene> decoded,
                                         const FrameScorer& score) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace dulse::genes

// The gene finder: it learns what this genome's genes look like, and finds the best ones with alignments as votes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <dulse/genes/decode/vote.hpp>
#include <dulse/genes/stage.hpp>
#include <dulse/model/build_model.hpp>

namespace dulse::genes {

struct DecodedGene {
    ExonChain chain;
    double score = 0;             ///< In bits, against no gene there.
    double margin = 0;            ///< How much worse the best reading is with a rival exon in its span, or no gene.
    std::vector<double> margins;  ///< The same for each exon, from 5' to 3', but without the other strand.
    double coding = 0;            ///< The part of the score that the filters gave its codons.
    double voted = 0;             ///< The share of its bases that some vote has in this frame.
    double masked = 0;            ///< The share of its bases that the genome has in lower case.
    std::vector<std::int64_t> intron_reads;  ///< For each intron along the sequence: the spliced reads that have it.
};

/// Const members may be called from several threads at once.
class Decoder {
public:
    /// The stage must outlive it. Until it is trained, votes and the filters' defaults decide.
    explicit Decoder(const Stage& stage);
    ~Decoder();

    /// Teaches the stage's filters from genes that do not overlap, and learns their exons' lengths. Each call replaces
    /// the one before; `is_last` lets filters save what they have learnt. Of many genes it takes an even sample.
    void train(std::span<const ExonChain> genes, bool is_last = true);

    /// The best genes within `region`, by start, on `strand` or on both if that is unknown. Each is one open frame from
    /// a start to a stop codon, but where the sequence's end or a gap in it cuts the gene. Votes may reach outside.
    [[nodiscard]] std::vector<DecodedGene> decode(const io::Region& region, io::Strand strand,
                                                  std::span<const Vote> votes) const;

    /// The same in less time, for training: without margins.
    [[nodiscard]] std::vector<DecodedGene> sketch(const io::Region& region, io::Strand strand,
                                                  std::span<const Vote> votes) const;

    /// For each open frame of a spliced transcript: the bits for its codons, and for its start codon if it has one.
    [[nodiscard]] std::vector<double> score_frames(std::int32_t sequence, std::span<const io::Base> transcript,
                                                   std::span<const io::Span> frames) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace dulse::genes

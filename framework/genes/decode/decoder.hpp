// The gene finder: it learns what this genome's genes look like, and finds the best ones with the evidence as votes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <dulse/genes/decode/training.hpp>
#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes {

namespace decoding {
struct Knowledge;
}

/// Chances are those that the decoder's weights give among all readings of the place. Lists run along the sequence.
struct DecodedGene {
    ExonChain chain;
    double score = 0;   ///< In bits, against no gene there.
    double chance = 0;  ///< Of just this gene, from end to end.
    std::vector<double> exon_chances;
    std::vector<double> intron_chances;
    std::vector<std::int64_t> intron_reads;  ///< The spliced reads that have each intron.
    double coding = 0;                       ///< The bits that the filters gave its codons.
    double voted = 0;                        ///< The share of its bases that an alignment or reads have in this frame.
    double masked = 0;                       ///< The share of its bases in interspersed or given repeats,
    double simple = 0;                       ///< and in tandem repeats or low complexity.
    Network network = Network::absent;
};

/// Const members may be called from several threads at once.
class Decoder {
public:
    /// The stage must outlive it. Until it is trained, votes and the filters' defaults decide.
    explicit Decoder(const Stage& stage);
    ~Decoder();

    /// Teaches the stage's filters from genes that do not overlap, and learns their exons' lengths. Each call replaces
    /// the one before. Of many genes it takes an even sample.
    void train(std::span<const ExonChain> genes, const decoding::Lesson& lesson = {});

    void tell(const decoding::GenomeFacts& facts);

    /// Whether filters that weigh whole stretches are asked. At first they are.
    void ask_network(bool asks);

    [[nodiscard]] const decoding::Knowledge& knowledge() const { return *knowledge_; }

    /// The best genes within `region`, by start, on `strand` or on both if that is unknown. Each is one open frame from
    /// a start to a stop codon, but where the sequence's end or a gap in it cuts the gene. Votes may reach outside.
    [[nodiscard]] std::vector<DecodedGene> decode(const io::Region& region, io::Strand strand,
                                                  std::span<const Vote> votes) const;

    /// For each open frame of a spliced transcript: the bits for its codons, and for its start codon if it has one.
    /// `place` is where the transcript lies.
    [[nodiscard]] std::vector<double> score_frames(const ExonChain& place, std::span<const io::Base> transcript,
                                                   std::span<const io::Span> frames) const;

private:
    std::unique_ptr<decoding::Knowledge> knowledge_;
};

}  // namespace dulse::genes

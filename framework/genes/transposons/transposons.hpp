// Genes that belong to the genome's repeats, and not to its organism.
#pragma once

#include <dulse/genes/stage.hpp>

namespace dulse::genes {

/// Whether its CDS lies mostly in interspersed repeats, and is not built like that of a gene family.
[[nodiscard]] bool looks_like_transposon(const ExonChain& chain, const Sources& sources);

/// Whether the models may learn from it: it is not on a foreign sequence, nor is its CDS mostly masked.
[[nodiscard]] bool is_typical(const ExonChain& chain, const Sources& sources);

/// Passes genes on, but those of transposons as left out, or with a mark if they are wanted.
class TransposonSieve : public GeneSink {
public:
    /// The arguments must outlive this.
    TransposonSieve(bool keeps_transposons, const Sources& sources, GeneSink& next)
        : keeps_transposons_(keeps_transposons), sources_(sources), next_(next) {}

    void write(const Gene& gene) override;
    void write_left_out(const Gene& gene, std::string_view reason) override { next_.write_left_out(gene, reason); }
    void write_unplaced(const QueryRecord& query, std::string_view reason) override {
        next_.write_unplaced(query, reason);
    }
    void note(std::string_view label, std::string_view text) override { next_.note(label, text); }

    /// After the last gene: notes their number for the summary.
    void finish();

private:
    bool keeps_transposons_;
    const Sources& sources_;
    GeneSink& next_;
    std::int64_t count_ = 0;
};

}  // namespace dulse::genes

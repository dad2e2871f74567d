// The last stage: models in genome order become genes.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include <dulse/model/gene.hpp>

namespace dulse::genes {

/// Isoforms of a reference gene that do not overlap still make one gene, if they are this close and surely placed.
inline constexpr std::int64_t max_isoform_gap = 100'000;

/// Joins transcripts on one strand that share exon sequence. Where a reference says which transcripts are one gene,
/// its isoforms are joined, and its other genes only where they share most of their coding sequence: neighbours often
/// overlap. It holds only the genes that a later transcript could still join, and those that start after them.
class GeneGrouper {
public:
    /// `emit` receives the genes by sequence, then by start.
    explicit GeneGrouper(std::function<void(const Gene&)> emit) : emit_(std::move(emit)) {}

    /// Transcripts must come by sequence, then by start.
    void add(Transcript transcript);

    /// Emits the genes that are left.
    void finish();

private:
    struct OpenGene {
        std::int32_t sequence = 0;
        io::Strand strand = io::Strand::forward;
        io::Span span;
        std::map<std::int64_t, Transcript> transcripts;  ///< By arrival.
        std::map<std::int64_t, std::int64_t> footprint;  ///< Disjoint spans: the end of each, by its start.
        std::int64_t covered = 0;                        ///< Their length.
        std::set<std::string> reference_genes;
        std::set<std::string> sure_reference_genes;

        [[nodiscard]] bool is_out_of_reach(const Model& model) const;
        [[nodiscard]] bool takes(const Transcript& transcript, const std::vector<io::Span>& parts) const;
        [[nodiscard]] bool is_other_than(const OpenGene& other) const;
        void cover(io::Span part);
        void absorb(OpenGene& other);
    };

    void emit_first();

    std::function<void(const Gene&)> emit_;
    std::deque<OpenGene> open_;  ///< By start.
    std::int64_t transcript_count_ = 0;
};

}  // namespace dulse::genes

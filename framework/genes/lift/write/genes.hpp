// A lifted gene as outputs see it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include <dulse/genes/lift/write/lines.hpp>

namespace dulse::genes::lift {

/// A gene of the reference at one locus.
struct LiftedGene {
    const ReferenceGene* original = nullptr;
    GeneMap map;
    std::int32_t copy = 0;  ///< 0 for the gene itself.
    Likeness likeness;
    std::vector<LiftedTranscript> transcripts;  ///< One for each of the original's.
    std::vector<LiftedLine> lines;
    Status status = Status::intact;  ///< The worst of its transcripts'.

    /// The best of its transcripts'; negative if none codes.
    [[nodiscard]] double protein_identity() const;

    /// One for each sequence that it has lines on.
    [[nodiscard]] std::vector<io::Region> regions() const;
};

class GeneBuilder {
public:
    /// Both must outlive it.
    GeneBuilder(const Inventory& inventory, const io::Genome& genome);

    /// The part of the gene that lies in one of its regions.
    [[nodiscard]] Gene build(const LiftedGene& lifted, const io::Region& region) const;

private:
    /// The ID with a suffix, such that no line of the reference has it.
    [[nodiscard]] std::string with_suffix(const std::string& id, char mark, std::int32_t number) const;
    [[nodiscard]] Feature feature_of(const LiftedGene& lifted, const LiftedLine& line) const;

    const Inventory& inventory_;
    const io::Genome& genome_;
    std::unordered_set<std::string_view> ids_;
};

}  // namespace dulse::genes::lift

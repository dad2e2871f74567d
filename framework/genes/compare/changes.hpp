// What became of each gene between two annotations of one genome.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/genes/files/gene_chains.hpp>

namespace dulse::genes {

/// The genes of both annotations that overlap at one place. Coding genes meet only coding ones, and by their CDS.
struct Change {
    enum class Kind : std::uint8_t { same, changed, split, fused, lost, added };
    static constexpr std::array<std::string_view, 6> names{"same", "changed", "split", "fused", "lost", "new"};

    Kind kind = Kind::same;
    io::Region region;
    io::Strand strand = io::Strand::unknown;
    bool is_coding = false;
    std::vector<std::string> reference_ids;
    std::vector<std::string> other_ids;
    std::vector<std::string_view> details;  ///< What differs in a changed gene, such as "start".

    [[nodiscard]] std::string_view name() const { return names[static_cast<std::size_t>(kind)]; }
};

/// Each gene is in one change. They are sorted by place.
[[nodiscard]] std::vector<Change> list_changes(std::span<const StatedGene> reference,
                                               std::span<const StatedGene> other);

}  // namespace dulse::genes

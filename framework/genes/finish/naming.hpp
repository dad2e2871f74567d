// A protein's name, by agreement among the known proteins that it resembles.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <dulse/io/findings/functions.hpp>

namespace dulse::genes {

struct ProteinName {
    /// From the least sure to the surest: "X-like protein", "putative X" and "X".
    enum class Form : std::uint8_t { likeness, putative, plain };

    std::string product;
    Form form = Form::likeness;
    std::string source;  ///< The hit that it is named after.
    std::string symbol;  ///< That hit's gene, if the name is plain.
};

/// `length` is that of the protein, in residues. Nothing, if the hits are too weak or disagree.
[[nodiscard]] std::optional<ProteinName> name_by_hits(std::span<const io::ProteinHit> hits, std::int64_t length);

/// By the protein's orthologous group, or else its longest domain.
[[nodiscard]] std::optional<ProteinName> name_by_family(const io::Function& function);

}  // namespace dulse::genes

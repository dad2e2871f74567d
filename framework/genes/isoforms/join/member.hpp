// A transcript on its way into the gene set, and the model that it becomes.
#pragma once

#include <cstdint>

#include <dulse/genes/isoforms/shape/isoform.hpp>
#include <dulse/model/gene.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::isoforms {

struct Member {
    Isoform isoform;                      ///< It has no support if no assembled transcript agrees with it.
    const Gene* gene = nullptr;           ///< The decoded gene that it is, or is an isoform of.
    const Transcript* decoded = nullptr;  ///< Set if it has that transcript's very CDS.
};

/// The transcript must code.
[[nodiscard]] Member member_of(const Gene& gene, const Transcript& decoded);

/// `read_length` is that of the short reads, which turns their depth into a count.
[[nodiscard]] Model model_of(const Member& member, const Sources& sources, std::int64_t read_length);

}  // namespace dulse::genes::isoforms

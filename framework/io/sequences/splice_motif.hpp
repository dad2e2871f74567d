// The first two and last two bases of an intron, written on its gene's strand as in "GT-AG".
#pragma once

#include <string>
#include <string_view>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::io {

[[nodiscard]] std::string read_motif(const Region& intron, Strand strand, const Genome& genome);

/// That of nearly all introns.
[[nodiscard]] constexpr bool is_major_motif(std::string_view motif) { return motif == "GT-AG"; }

/// One that the major spliceosome takes.
[[nodiscard]] constexpr bool is_usual_motif(std::string_view motif) {
    return is_major_motif(motif) || motif == "GC-AG";
}

/// One that either spliceosome takes.
[[nodiscard]] constexpr bool is_canonical_motif(std::string_view motif) {
    return is_usual_motif(motif) || motif == "AT-AC";
}

/// The motif of the same bases on the other strand.
[[nodiscard]] std::string opposite_motif(std::string_view motif);

}  // namespace dulse::io

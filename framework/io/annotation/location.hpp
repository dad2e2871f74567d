// Where a feature lies, as INSDC's feature table says it: pieces in the order of reading, each on its own strand.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::io {

struct Piece {
    std::int32_t sequence = 0;
    Span span;                        ///< It may pass the end of a circular sequence.
    Strand strand = Strand::forward;  ///< An unknown one is read forwards.

    [[nodiscard]] bool is_reverse() const { return strand == Strand::reverse; }

    /// Its bases from `begin` to `end`, counted from its 5' end. They may lie outside it.
    [[nodiscard]] Piece part(std::int64_t begin, std::int64_t end) const;

    friend auto operator<=>(const Piece&, const Piece&) = default;
};

using Location = std::vector<Piece>;

[[nodiscard]] std::int64_t length_of(const Location& location);

/// From the lowest position to the highest, of a location that is not empty.
[[nodiscard]] Span hull_of(const Location& location);

/// How many of the location's bases are read before the first of `piece`, if that is among them.
[[nodiscard]] std::optional<std::int64_t> offset_in(const Location& location, const Piece& piece);

/// The location's bases from `offsets.begin` to `offsets.end`, as far as it has them.
[[nodiscard]] Location slice(const Location& location, Span offsets);

/// Reads text such as `complement(join(5..6,90))`. It is empty if the text is no location.
[[nodiscard]] Location parse_location(std::string_view text, std::int32_t sequence);
[[nodiscard]] std::string format_location(const Location& location);

/// A stretch of a genome in memory, for many reads in and around it.
class Excerpt {
public:
    /// Beyond a sequence's ends lie unknown bases, unless it is circular.
    Excerpt(const Genome& genome, const Region& region, bool is_circular);

    /// From 5' to 3'. Pieces that lie outside the stretch are fetched.
    [[nodiscard]] Bases read(const Piece& piece) const;
    [[nodiscard]] Bases read(const Location& location) const;

private:
    [[nodiscard]] Bases fetch(const Region& region) const;

    const Genome& genome_;
    Region region_;
    bool is_circular_;
    Bases bases_;
};

}  // namespace dulse::io

// The user's own candidate exons.
#pragma once

#include <compare>
#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

struct Exon {
    Span span;
    Strand strand = Strand::unknown;
    double score = 0;  ///< The file's score column; 0 without one.

    friend auto operator<=>(const Exon&, const Exon&) = default;
};

class ExonSet {
public:
    /// Each file is BED, GFF3 or GTF, told by content. An exon that is listed twice keeps its best score.
    ExonSet(std::span<const std::filesystem::path> paths, const Genome& genome, const Warn& warn);

    /// Sorted by span, then strand. It may be called from several threads at once.
    [[nodiscard]] std::vector<Exon> overlapping(const Region& region) const;

private:
    void add_file(const std::filesystem::path& path, const Genome& genome, const Warn& warn);

    struct SequenceExons {
        std::vector<Exon> exons;
        std::vector<std::int64_t> reach;  ///< The furthest end among each exon and those before it.
    };
    std::vector<SequenceExons> sequences_;
};

}  // namespace dulse::io

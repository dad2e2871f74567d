// BED, with 3 to 12 columns.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::io {

class LineReader;

struct BedRecord {
    std::string sequence;
    Span span;  ///< May be empty.
    double score = 0;
    Strand strand = Strand::unknown;
    std::vector<Span> blocks;  ///< In sequence coordinates: BED12's blocks, or else `span` alone.
    std::int64_t line = 0;     ///< For messages.
};

/// Every record as given, in the file's order; there may be none.
[[nodiscard]] std::vector<BedRecord> read_bed(const std::filesystem::path& path);

/// Where only the first three columns count, the others may hold anything.
enum class BedColumns { positions, all };
[[nodiscard]] std::vector<BedRecord> read_bed(LineReader& lines, BedColumns wanted);

}  // namespace dulse::io

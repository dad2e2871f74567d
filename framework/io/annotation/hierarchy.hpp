// Which line of a GFF3 or GTF file is the parent of which.
#pragma once

#include <vector>

#include <dulse/io/annotation/annotation.hpp>

namespace dulse::io {

/// Sorts the records into genes, which have their stated IDs and their lines, and no transcripts yet.
[[nodiscard]] std::vector<AnnotatedGene> link_records(std::vector<Record> records);

}  // namespace dulse::io

// Proteins in any number, from any mix of species.
#pragma once

#include <dulse/io/queries/query.hpp>

namespace dulse::io {

/// Like `open_proteins`, but memory does not grow with the file, and names may repeat, as they do in joined proteomes.
/// A query's description is all of its header after the name, for `product_name` and `species_name` to read.
[[nodiscard]] std::unique_ptr<QuerySource> open_protein_database(const std::filesystem::path& path, const Warn& warn);

}  // namespace dulse::io

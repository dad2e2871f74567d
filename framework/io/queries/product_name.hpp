#pragma once

#include <string>
#include <string_view>

namespace dulse::io {

/// What a protein is called, given the rest of its FASTA header: "Hemoglobin subunit beta" for "Hemoglobin subunit beta
/// OS=Homo sapiens OX=9606". Species, coordinates and notes on the database's entry go. Empty if it names no product.
[[nodiscard]] std::string product_name(std::string_view comment);

/// Whose protein it is, given the first word of its header and the rest: "Homo sapiens", or a database's code for the
/// species, such as "taxon 9606". Empty if the header does not tell.
[[nodiscard]] std::string species_name(std::string_view name, std::string_view comment);

}  // namespace dulse::io

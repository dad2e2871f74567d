#pragma once

#include <string>
#include <string_view>

namespace dulse::outputs {

constexpr std::string_view unknown_product = "hypothetical protein";

/// A protein's name for GenBank, from the description of a relative's protein. What holds only for that one goes: its
/// species, isoform and faults. A name that tells no function, or holds a locus or an accession, is the unknown
/// product.
[[nodiscard]] std::string product_name(std::string_view description);

}  // namespace dulse::outputs

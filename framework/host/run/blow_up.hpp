// The seaweed kernel refuses scores that are not round enough, which is a fault of the pipeline and not of the input.
#pragma once

#include <span>

#include <dulse/model/plugins.hpp>

namespace dulse::host {

/// Throws a `UsageError` if the table's scores for these symbols need a greater blow-up than seaweeds allow.
void require_small_blow_up(const Table& table, std::span<const core::Symbol> symbols);

/// The same for a scorer, going by its table for the four bases.
void require_small_blow_up(const Scorer& scorer);

}  // namespace dulse::host

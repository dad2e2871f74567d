// The stage before `predict` aligns: of a large database of proteins, only those go on that have something to add.
#pragma once

#include <string>

#include <dulse/host/output/log.hpp>
#include <dulse/host/run/inputs.hpp>

namespace dulse::host {

/// Reads the files of proteins, and leaves in each what is to be aligned. A file stays whole if its proteins and those
/// of the whole files before it are at most `limit`. Returns lines for the summary.
[[nodiscard]] std::string select_proteins(Inputs& inputs, std::int64_t limit, Log& log);

}  // namespace dulse::host

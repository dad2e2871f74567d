// `dulse finish`: the genes of a file go through the finisher, and on to the outputs.
#pragma once

#include <filesystem>
#include <string>

#include <dulse/genes/finish/finisher.hpp>

namespace dulse::genes {

/// What has no place on the genome goes to the sink as unplaced. It fails if nothing has.
void finish_genes(const std::filesystem::path& path, const Findings& findings, const std::string& id_prefix,
                  const Stage& stage, GeneSink& sink);

}  // namespace dulse::genes

// `dulse mask`: the survey of an assembly, with nothing after it.
#pragma once

#include <filesystem>
#include <span>

#include <dulse/host/output/log.hpp>
#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// Each output is FASTA or BED, by its name; "-" is FASTA on standard output. A failure leaves no file behind.
void mask_genome(const Pipeline& pipeline, MaskChoice choice, std::span<const std::filesystem::path> outputs,
                 Verbosity verbosity);

}  // namespace dulse::host

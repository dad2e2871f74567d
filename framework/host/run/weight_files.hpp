// The decoder's weights: reading them, and fitting new ones.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include <dulse/genes/weights.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/output/staged_files.hpp>

namespace dulse::host {

/// The shipped ones, if the path is empty.
[[nodiscard]] genes::Weights read_weights(const std::filesystem::path& path);

void stage_text(const std::filesystem::path& path, std::string_view text, StagedFiles& files);

struct FitRequest {
    std::vector<std::filesystem::path> examples;
    std::filesystem::path start;  ///< The weights to start from.
    std::filesystem::path output;
    std::filesystem::path left_out_folder;  ///< For the weights without each genome, or empty.
    std::int64_t threads = 0;
    bool is_afresh = false;
};

void fit_weights(const FitRequest& request, Verbosity verbosity);

}  // namespace dulse::host

// A pipeline's input files, opened.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// Every file that a run of the pipeline reads, with the indexes that may lie beside them.
[[nodiscard]] std::vector<std::filesystem::path> input_files(const Pipeline& pipeline);

class Inputs {
public:
    Inputs(const Pipeline& pipeline, const io::Warn& warn);
    Inputs(const Inputs&) = delete;
    Inputs& operator=(const Inputs&) = delete;

    [[nodiscard]] Sources sources() const;
    [[nodiscard]] io::QuerySource& queries() { return *queries_; }

private:
    io::Genome genome_;
    GeneticCodes codes_;
    std::vector<io::Region> regions_;
    std::unique_ptr<io::QuerySource> queries_;
    std::optional<io::ReadEvidence> reads_;
    std::optional<io::ExonSet> exons_;
};

}  // namespace dulse::host

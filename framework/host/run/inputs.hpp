// A pipeline's input files, opened.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// Every file that a run of the pipeline reads, with the indexes that may lie beside them.
[[nodiscard]] std::vector<std::filesystem::path> input_files(const Pipeline& pipeline);

struct QueryFile {
    std::string name;  ///< Without its folders, and unique in the run.
    std::unique_ptr<io::QuerySource> source;
    std::int32_t number = 0;   ///< Its place among the run's files.
    bool holds_reads = false;  ///< Whether they are evidence of isoforms, and not of homology.

    // Of the queries read so far, whichever shard they belong to.
    std::int64_t count = 0;
    std::uint64_t digest = 0;
};

class Inputs {
public:
    Inputs(const Pipeline& pipeline, const io::Warn& warn);
    Inputs(const Inputs&) = delete;
    Inputs& operator=(const Inputs&) = delete;

    [[nodiscard]] Sources sources() const;

    /// Transcripts and reads, then references, then proteins.
    [[nodiscard]] std::span<QueryFile> queries() { return queries_; }

private:
    void add_queries(const std::filesystem::path& path, std::unique_ptr<io::QuerySource> source);

    io::Genome genome_;
    GeneticCodes codes_;
    std::vector<io::Region> regions_;
    std::vector<QueryFile> queries_;
    std::optional<io::ReadEvidence> reads_;
    std::optional<io::ExonSet> exons_;
};

}  // namespace dulse::host

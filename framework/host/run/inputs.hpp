// A pipeline's input files, opened.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <dulse/genes/finish/finisher.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/shards/result.hpp>

namespace dulse::host {

struct QueryFile {
    std::string name;  ///< Without its folders, and unique in the run.
    std::unique_ptr<io::QuerySource> source;
    std::int32_t number = 0;        ///< Its place among the run's files.
    bool holds_reads = false;       ///< Whether they are evidence of isoforms, and not of homology.
    bool awaits_selection = false;  ///< Whether they are proteins that `select_proteins` has yet to read.

    // Of the queries read so far, whichever shard they belong to.
    std::int64_t count = 0;
    std::int64_t longest = 0;
    std::uint64_t digest = 0;

    [[nodiscard]] std::optional<io::Query> next();
};

class Inputs {
public:
    /// Opens all but the queries. Both arguments must outlive this.
    Inputs(const Pipeline& pipeline, Log& log);
    Inputs(const Inputs&) = delete;
    Inputs& operator=(const Inputs&) = delete;

    /// With the regions that the user gave.
    [[nodiscard]] Sources given_sources() const;

    /// What the stages search. `lift` places a gene in the whole genome, or it would move it to a paralog in the
    /// regions.
    [[nodiscard]] Sources sources() const;
    [[nodiscard]] const genes::Findings& findings() const { return findings_; }

    /// Transcripts and reads, then references, then proteins. `predict` falls back on the shipped conserved proteins.
    /// For `lift`, this compares the two genomes.
    void open_queries();
    [[nodiscard]] std::span<QueryFile> queries() { return queries_; }

    /// Of `dulse lift`, once the queries are open.
    [[nodiscard]] genes::Lift& lift() { return *lift_; }
    [[nodiscard]] std::int64_t max_intron() const;

    // Each tells of the queries that have been read so far.
    [[nodiscard]] RunFacts facts() const;
    [[nodiscard]] std::uint64_t query_digest() const;

private:
    [[nodiscard]] bool needs_conserved_proteins() const;
    void read_findings();
    QueryFile& add_queries(const std::filesystem::path& path, std::unique_ptr<io::QuerySource> source);

    const Pipeline& pipeline_;
    Log& log_;
    io::Genome genome_;
    GeneticCodes codes_;
    std::vector<io::Region> regions_;
    std::optional<io::ReadEvidence> reads_;
    std::optional<io::ExonSet> exons_;
    genes::Findings findings_;
    std::unique_ptr<genes::Lift> lift_;
    std::vector<QueryFile> queries_;
};

}  // namespace dulse::host

// What a run has to say about its queries, as one sorted stream: all that outputs, shards and the summary need.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <dulse/host/values/command.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/gene.hpp>

namespace dulse::host {

struct Result {
    /// In the order in which outputs take them. Shards store the numbers.
    enum class Kind : std::uint8_t { model, unplaced, skipped_locus };

    Kind kind = Kind::model;
    std::shared_ptr<const QueryRecord> query;
    Model model;         ///< Of the first kind only.
    std::string reason;  ///< Of the other kinds only.
};

/// Models in genome order, then the rest in input order. It is a total order, so batches and shards leave no trace.
[[nodiscard]] inline bool precedes(const Result& left, const Result& right) {
    const auto key = [](const Result& result) {
        const io::Span span = result.kind == Result::Kind::model ? result.model.span() : io::Span{};
        return std::tuple(result.kind, result.model.sequence, span.begin, span.end, result.query->number,
                          result.model.rank, std::string_view(result.reason));
    };
    return key(left) < key(right);
}

/// Results in the order of `precedes`.
class ResultStream {
public:
    virtual ~ResultStream() = default;

    /// Nothing, at the end.
    [[nodiscard]] virtual std::optional<Result> next() = 0;
};

struct QueryFileFacts {
    std::string name;
    std::int64_t query_count = 0;
};

/// What outputs are told about the run as a whole.
struct RunFacts {
    std::vector<io::SequenceInfo> sequences;
    bool has_reads = false;
    std::int64_t genetic_code = 1;
    Command command = Command::annotate;
    std::vector<QueryFileFacts> query_files;
    std::int64_t max_intron = 0;  ///< 0 if it is not known, as in a shard of version 1.
    std::string shard_settings;   ///< In a merge: the settings of its shards' fingerprint.
};

}  // namespace dulse::host

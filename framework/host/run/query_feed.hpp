// The order in which the queries of several files are taken up.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <dulse/host/run/inputs.hpp>
#include <dulse/host/shards/shard.hpp>

namespace dulse::host {

struct QueryPlace {
    QueryFile* file = nullptr;
    std::int64_t index = 0;  ///< Within the file, from 0.

    /// Queries are dealt to the shards in turn.
    [[nodiscard]] bool belongs_to(Shard shard) const { return index % shard.count == shard.number - 1; }
};

/// Gives the queries that a shard needs. First comes the sample for training, which is the same for every shard and
/// drawn from all files in turn. Then come the shard's own, file by file.
class QueryFeed {
public:
    QueryFeed(std::vector<QueryFile*> files, Shard shard, std::int64_t sample_size);

    [[nodiscard]] bool has_more() const { return ahead_.has_value(); }
    [[nodiscard]] bool is_in_sample() const { return ahead_ && sample_left_ >= 0; }

    /// The next query and its place. There must be one.
    [[nodiscard]] const io::Query& peek() const { return *ahead_; }
    [[nodiscard]] QueryPlace place() const { return place_; }
    [[nodiscard]] io::Query take();

private:
    void look_ahead();

    std::vector<QueryFile*> unfinished_;
    Shard shard_;
    std::int64_t sample_left_;  ///< After the query ahead; negative if that is not in the sample.
    std::size_t turn_ = 0;
    std::optional<io::Query> ahead_;
    QueryPlace place_;
};

}  // namespace dulse::host

// A run's models, kept for a last stage that goes through them more than once.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <dulse/genes/stage.hpp>
#include <dulse/host/shards/shard_file.hpp>

namespace dulse::host {

class StoredModels : public genes::SortedModels {
public:
    /// Reads `results` to their end. What does not fit in about `memory` bytes goes to a temporary file.
    StoredModels(ResultStream& results, std::int64_t memory);

    void replay(const std::function<void(Transcript)>& visit) override;

private:
    std::vector<Transcript> first_;
    std::optional<TemporaryRun> rest_;
};

}  // namespace dulse::host

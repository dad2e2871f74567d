// Digests of all that decides a run's results, so that shards of different runs are never merged.
#pragma once

#include <cstdint>
#include <string>

#include <dulse/io/queries/query.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::host {

struct Pipeline;

/// It follows content, not names: the machines of a cluster may see one file under different paths.
struct Fingerprint {
    std::string settings;  ///< In full, so that a refusal can say which one differs.
    std::uint64_t genome = 0;
    std::uint64_t regions = 0;
    std::uint64_t queries = 0;
    std::uint64_t reads = 0;
    std::uint64_t exons = 0;
    std::uint64_t plugin_files = 0;
    std::uint64_t reference = 0;  ///< Of `lift`, whose queries are only those genes that it chose to align.
};

/// All but `queries`, which are read only once: see `digest_query`.
[[nodiscard]] Fingerprint take_fingerprint(const Pipeline& pipeline, const Sources& sources);

/// The digest of the queries so far, given that of those before `query`.
[[nodiscard]] std::uint64_t digest_query(std::uint64_t previous, const io::Query& query);

/// The digest of the files so far, given that of those before and that of the next.
[[nodiscard]] std::uint64_t join_digests(std::uint64_t previous, std::uint64_t next);

/// What differs, as in "other queries"; empty if nothing does.
[[nodiscard]] std::string difference(const Fingerprint& one, const Fingerprint& other);

}  // namespace dulse::host

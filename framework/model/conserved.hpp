// The conserved proteins that come with Dulse. `predict` starts from them if it is given no relative.
#pragma once

#include <string_view>

#include <dulse/model/gene.hpp>

namespace dulse {

/// The `file` of their queries. A user's files go by their names without folders, so none can have this one.
inline constexpr std::string_view conserved_file = "dulse/conserved.faa";

/// Each is the consensus of a family's core, so it seldom reaches its gene's start or stop.
[[nodiscard]] inline bool is_conserved(const QueryRecord& query) { return query.file == conserved_file; }

}  // namespace dulse

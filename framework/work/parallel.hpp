#pragma once

#include <cstddef>
#include <functional>

namespace dulse {

/// Calls `work` for each index below `count`, on the threads of the current oneTBB arena, in about ascending order.
/// `worker` is below `worker_count()`, and no two calls under way share one. The first exception stops the rest.
void for_each_index(std::size_t count, const std::function<void(std::size_t index, std::size_t worker)>& work);

[[nodiscard]] std::size_t worker_count();

}  // namespace dulse

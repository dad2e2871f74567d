#include <dulse/work/parallel.hpp>

#include <atomic>

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace dulse {

std::size_t worker_count() { return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

void for_each_index(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work) {
    // Workers take turns at one counter, so that they stay near each other in the genome and share what is cached.
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(std::size_t{0}, worker_count(), [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++) work(index, worker);
        } catch (...) {
            next = count;
            throw;
        }
    });
}

}  // namespace dulse

// Two tasks that run at once. Each writes to a place of its own or, given any argument, both to the same.
#include <array>
#include <atomic>
#include <cstdint>
#include <thread>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

int main(int argument_count, char** /*arguments*/) {  // NOLINT(bugprone-exception-escape)
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 2);
    std::array<std::int64_t, 2> places{};
    std::atomic<int> arrived = 0;
    std::atomic<int> turn = 0;
    tbb::task_arena(2).execute([&] {
        tbb::parallel_for(0, 2, [&](int task) {
            // Relaxed, so that meeting here orders nothing.
            arrived.fetch_add(1, std::memory_order_relaxed);
            while (arrived.load(std::memory_order_relaxed) < 2) std::this_thread::yield();
            // They take turns, since ThreadSanitizer can miss two writes in the very same instant.
            while (turn.load(std::memory_order_relaxed) != task) std::this_thread::yield();
            ++places[argument_count > 1 ? 0 : task];
            turn.fetch_add(1, std::memory_order_relaxed);
        });
    });
    return places[0] + places[1] == 2 ? 0 : 1;
}

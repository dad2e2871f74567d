#include <dulse/host/shards/sorter.hpp>

#include <algorithm>
#include <utility>

#include <dulse/host/shards/shard_file.hpp>

namespace dulse::host {
namespace {

/// Each run may hold a file open, and processes are often allowed no more than 1,024.
constexpr std::size_t max_open_runs = 200;

class ResultsInMemory : public ResultStream {
public:
    explicit ResultsInMemory(std::vector<Result> results) : results_(std::move(results)) {
        for (Result& result : results_) backwards_.push_back(&result);
        std::ranges::sort(backwards_, [](const Result* left, const Result* right) { return precedes(*right, *left); });
    }

    std::optional<Result> next() override {
        if (backwards_.empty()) return {};
        Result* result = backwards_.back();
        backwards_.pop_back();
        return std::move(*result);
    }

private:
    std::vector<Result> results_;
    std::vector<Result*> backwards_;
};

}  // namespace

std::unique_ptr<ResultStream> sort_in_memory(std::vector<Result> results) {
    return std::make_unique<ResultsInMemory>(std::move(results));
}

void MergedResults::add(std::unique_ptr<ResultStream> run) {
    if (heap_.size() == max_open_runs) push(move_to_disk(*this));
    push(std::move(run));
}

std::optional<Result> MergedResults::next() {
    if (heap_.empty()) return {};
    std::ranges::pop_heap(heap_, comes_later);
    Run& run = *heap_.back();
    Result result = std::move(run.first);
    if (std::optional<Result> following = run.rest->next()) {
        run.first = std::move(*following);
        std::ranges::push_heap(heap_, comes_later);
    } else {
        heap_.pop_back();
    }
    return result;
}

void MergedResults::push(std::unique_ptr<ResultStream> run) {
    std::optional<Result> first = run->next();
    if (!first) return;
    heap_.push_back(std::make_unique<Run>(Run{std::move(*first), std::move(run)}));
    std::ranges::push_heap(heap_, comes_later);
}

bool MergedResults::comes_later(const std::unique_ptr<Run>& left, const std::unique_ptr<Run>& right) {
    return precedes(right->first, left->first);
}

}  // namespace dulse::host

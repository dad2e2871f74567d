// An external merge sort of results, so that memory follows one batch and not the whole input.
#pragma once

#include <memory>
#include <vector>

#include <dulse/host/shards/result.hpp>

namespace dulse::host {

/// Sorts a batch's results, and hands them over one by one.
[[nodiscard]] std::unique_ptr<ResultStream> sort_in_memory(std::vector<Result> results);

/// Merges sorted runs. All are added before the first `next`.
class MergedResults : public ResultStream {
public:
    void add(std::unique_ptr<ResultStream> run);
    [[nodiscard]] std::optional<Result> next() override;

private:
    struct Run {
        Result first;
        std::unique_ptr<ResultStream> rest;
    };

    void push(std::unique_ptr<ResultStream> run);
    static bool comes_later(const std::unique_ptr<Run>& left, const std::unique_ptr<Run>& right);

    std::vector<std::unique_ptr<Run>> heap_;
};

}  // namespace dulse::host

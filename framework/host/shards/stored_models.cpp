#include <dulse/host/shards/stored_models.hpp>

namespace dulse::host {
namespace {

std::int64_t memory_of(const Result& result) {
    constexpr std::int64_t per_model = 1500;
    constexpr std::int64_t per_exon = 150;
    constexpr std::int64_t per_base = 2;  // The letters, and qualities or residues.
    return per_model + per_exon * std::ssize(result.model.exons) +
           per_base * (std::ssize(result.query->letters) + std::ssize(result.model.transcript));
}

}  // namespace

StoredModels::StoredModels(ResultStream& results, std::int64_t memory) {
    while (memory > 0) {
        std::optional<Result> result = results.next();
        if (!result) return;
        if (result->kind != Result::Kind::model) continue;
        memory -= memory_of(*result);
        first_.push_back({std::move(result->query), std::move(result->model)});
    }
    rest_.emplace(results);
}

void StoredModels::replay(const std::function<void(Transcript)>& visit) {
    for (const Transcript& transcript : first_) visit(transcript);
    if (!rest_) return;
    const std::unique_ptr<ResultStream> results = rest_->read();
    for (auto result = results->next(); result && result->kind == Result::Kind::model; result = results->next()) {
        visit({std::move(result->query), std::move(result->model)});
    }
}

}  // namespace dulse::host

#include <dulse/host/run/batches.hpp>

#include <algorithm>
#include <iterator>

#include <dulse/host/shards/fingerprint.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {
namespace {

bool belongs_to(Shard shard, std::int64_t query_number) { return query_number % shard.count == shard.number - 1; }

/// Reads the queries that a shard needs: its own, and those for training.
class BatchReader {
public:
    BatchReader(const Pipeline& pipeline, Shard shard, std::int64_t training_count, io::QuerySource& source)
        : pipeline_(pipeline), shard_(shard), training_count_(training_count), source_(source) {
        look_ahead();
    }

    /// One query at least, whatever the budget. Their places in the input are appended to `numbers`.
    std::vector<io::Query> read(std::vector<std::int64_t>& numbers, Log& log) {
        log.begin("reading", 0, "queries");
        std::vector<io::Query> batch;
        for (std::int64_t memory = 0; ahead_; look_ahead()) {
            memory += align::Annotator::memory_for(*ahead_, pipeline_.settings);
            if (memory > pipeline_.batch_memory && !batch.empty()) break;
            batch.push_back(std::move(*ahead_));
            numbers.push_back(number_ahead_);
            log.advance(1);
        }
        return batch;
    }

    [[nodiscard]] bool has_more() const { return ahead_.has_value(); }
    [[nodiscard]] bool has_more_for_training() const { return ahead_ && number_ahead_ < training_count_; }
    [[nodiscard]] std::uint64_t digest() const { return digest_; }

private:
    void look_ahead() {
        while ((ahead_ = source_.next())) {
            ++number_ahead_;
            digest_ = digest_query(digest_, *ahead_);
            if (number_ahead_ < training_count_ || belongs_to(shard_, number_ahead_)) return;
        }
    }

    const Pipeline& pipeline_;
    Shard shard_;
    std::int64_t training_count_;
    io::QuerySource& source_;
    std::optional<io::Query> ahead_;
    std::int64_t number_ahead_ = -1;
    std::uint64_t digest_ = 0;
};

struct Batch {
    std::vector<align::LocatedQuery> queries;
    std::vector<std::int64_t> numbers;

    [[nodiscard]] Batch share_of(Shard shard) && {
        Batch share;
        for (std::size_t index = 0; index < queries.size(); ++index) {
            if (!belongs_to(shard, numbers[index])) continue;
            share.queries.push_back(std::move(queries[index]));
            share.numbers.push_back(numbers[index]);
        }
        return share;
    }
};

std::shared_ptr<const QueryRecord> record_of(io::Query query, std::int64_t number) {
    QueryRecord record{number, std::move(query.name), io::decode(query.bases), std::move(query.qualities)};
    if (query.reference) {
        record.gene_id = std::move(query.reference->gene_id);
        record.gene_name = std::move(query.reference->gene_name);
    }
    return std::make_shared<const QueryRecord>(std::move(record));
}

std::vector<Result> results_of(Batch batch, std::vector<Outcome> outcomes) {
    std::vector<std::size_t> starts{0};
    for (const Outcome& outcome : outcomes) {
        starts.push_back(starts.back() + std::max<std::size_t>(outcome.models.size(), 1) + outcome.skipped_loci.size());
    }
    std::vector<Result> results(starts.back());
    for_each_index(outcomes.size(), [&](std::size_t index, std::size_t) {
        align::LocatedQuery located = std::move(batch.queries[index]);
        Outcome outcome = std::move(outcomes[index]);
        const auto query = record_of(std::move(located.query), batch.numbers[index]);
        Result* next = &results[starts[index]];
        for (Model& model : outcome.models) *next++ = {Result::Kind::model, query, std::move(model)};
        if (outcome.models.empty()) *next++ = {Result::Kind::unplaced, query, {}, std::move(outcome.reason)};
        for (std::string& locus : outcome.skipped_loci) {
            *next++ = {Result::Kind::skipped_locus, query, {}, std::move(locus)};
        }
    });
    return results;
}

}  // namespace

AlignedQueries align_in_batches(const Pipeline& pipeline, Shard shard, io::QuerySource& queries,
                                align::Annotator& annotator, Log& log, StepTimes& steps) {
    std::int64_t training_count = annotator.can_learn() ? pipeline.settings.training_queries : 0;
    BatchReader reader(pipeline, shard, training_count, queries);
    AlignedQueries aligned;
    for (std::int64_t batch_number = 1; reader.has_more(); ++batch_number) {
        // Nothing can be aligned before training, so the first batch goes on until it has the queries for that.
        Batch batch;
        if (batch_number > 1) log.set_batch(batch_number);
        do {
            std::vector<io::Query> unlocated = reader.read(batch.numbers, log);
            steps.lap("read queries");
            if (reader.has_more()) log.set_batch(batch_number);
            std::ranges::move(annotator.locate(std::move(unlocated)), std::back_inserter(batch.queries));
            steps.lap("locate");
        } while (reader.has_more_for_training());

        if (training_count > 0) {
            annotator.train(std::span(batch.queries).first(std::min(training_count, std::ssize(batch.queries))));
            training_count = 0;
            batch = std::move(batch).share_of(shard);
            steps.lap("train");
        }

        std::vector<Outcome> outcomes = annotator.align(batch.queries);
        aligned.count += std::ssize(outcomes);
        steps.lap("align");

        std::unique_ptr<ResultStream> run = sort_in_memory(results_of(std::move(batch), std::move(outcomes)));
        aligned.results.add(reader.has_more() ? move_to_disk(*run) : std::move(run));
        steps.lap("sort");
    }
    log.set_batch(0);
    aligned.digest = reader.digest();
    return aligned;
}

}  // namespace dulse::host

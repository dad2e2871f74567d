#include <dulse/host/run/batches.hpp>

#include <algorithm>
#include <iterator>

#include <dulse/host/run/query_feed.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {
namespace {

/// A query's number counts through all files, but the samples of later files are aligned before the lengths of earlier
/// ones are known. Until then each file has this many numbers to itself, which keeps the order.
constexpr std::int64_t numbers_per_file = std::int64_t{1} << 40;

/// Closes the gaps between the files' numbers.
class Renumbered : public ResultStream {
public:
    Renumbered(MergedResults results, std::span<const QueryFile> files) : results_(std::move(results)) {
        for (const QueryFile& file : files) first_numbers_.push_back(first_numbers_.back() + file.count);
    }

    std::optional<Result> next() override {
        std::optional<Result> result = results_.next();
        if (!result || result->query->number < numbers_per_file) return result;
        QueryRecord query = *result->query;
        query.number = first_numbers_[query.number / numbers_per_file] + query.number % numbers_per_file;
        result->query = std::make_shared<const QueryRecord>(std::move(query));
        return result;
    }

private:
    MergedResults results_;
    std::vector<std::int64_t> first_numbers_{0};
};

struct Batch {
    std::vector<align::LocatedQuery> queries;
    std::vector<QueryPlace> places;

    [[nodiscard]] Batch share_of(Shard shard) && {
        Batch share;
        for (std::size_t index = 0; index < queries.size(); ++index) {
            if (!places[index].belongs_to(shard)) continue;
            share.queries.push_back(std::move(queries[index]));
            share.places.push_back(places[index]);
        }
        return share;
    }
};

/// Short reads would take long to align here, and would lose what their pairs tell.
void warn_of_short_reads(QueryPlace place, Log& log) {
    constexpr std::int64_t reads_to_judge_by = 100;
    constexpr std::int64_t longest_short_read = 301;
    if (!place.file->holds_reads || place.index != reads_to_judge_by || place.file->longest > longest_short_read)
        return;
    log.warn(place.file->name + " seems to hold short reads; align them with HISAT2 or STAR, and give them as --bam");
}

/// One query at least, whatever the budget. Their places are appended to `places`.
std::vector<io::Query> read_batch(QueryFeed& feed, const Pipeline& pipeline, std::vector<QueryPlace>& places,
                                  Log& log) {
    log.begin("reading", 0, "queries");
    std::vector<io::Query> batch;
    for (std::int64_t memory = 0; feed.has_more();) {
        memory += align::Annotator::memory_for(feed.peek(), pipeline.settings);
        if (memory > pipeline.batch_memory && !batch.empty()) break;
        warn_of_short_reads(feed.place(), log);
        places.push_back(feed.place());
        batch.push_back(feed.take());
        log.advance(1);
    }
    return batch;
}

std::shared_ptr<const QueryRecord> record_of(io::Query query, QueryPlace place) {
    QueryRecord record{.number = place.file->number * numbers_per_file + place.index,
                       .name = std::move(query.name),
                       .letters = io::decode(query.bases),
                       .qualities = std::move(query.qualities),
                       .residues = std::move(query.residues),
                       .description = std::move(query.description),
                       .file = place.file->name,
                       .is_read = place.file->holds_reads};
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
        const auto query = record_of(std::move(located.query), batch.places[index]);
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

void Batches::align(std::vector<QueryFile*> files, const Pipeline& pipeline, align::Annotator& annotator) {
    std::int64_t sample_size = annotator.can_learn() ? pipeline.settings.training_queries : 0;
    QueryFeed feed(std::move(files), shard_, sample_size);
    for (std::int64_t batch_number = 1; feed.has_more(); ++batch_number) {
        // Nothing can be aligned before training, so the first batch goes on until it has the queries for that.
        Batch batch;
        if (batch_number > 1) log_.set_batch(batch_number);
        do {
            std::vector<io::Query> unlocated = read_batch(feed, pipeline, batch.places, log_);
            steps_.lap("read queries");
            if (feed.has_more()) log_.set_batch(batch_number);
            std::ranges::move(annotator.locate(std::move(unlocated)), std::back_inserter(batch.queries));
            steps_.lap("locate");
        } while (feed.is_in_sample());

        if (sample_size > 0) {
            annotator.train(std::span(batch.queries).first(std::min(sample_size, std::ssize(batch.queries))));
            sample_size = 0;
            batch = std::move(batch).share_of(shard_);
            steps_.lap("train");
        }

        std::vector<Outcome> outcomes = annotator.align(batch.queries);
        steps_.lap("align");

        std::unique_ptr<ResultStream> run = sort_in_memory(results_of(std::move(batch), std::move(outcomes)));
        results_.add(feed.has_more() ? move_to_disk(*run) : std::move(run));
        steps_.lap("sort");
    }
    log_.set_batch(0);
}

std::unique_ptr<ResultStream> Batches::results(std::span<const QueryFile> files) && {
    return std::make_unique<Renumbered>(std::move(results_), files);
}

}  // namespace dulse::host

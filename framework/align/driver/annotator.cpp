#include <dulse/align/driver/annotator.hpp>

#include <deque>
#include <tuple>

#include <fmt/format.h>

#include <dulse/align/driver/locus_worker.hpp>
#include <dulse/align/locate/seed_index.hpp>
#include <dulse/align/models/ranking.hpp>
#include <dulse/model/view.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

/// One locus of one query, and what became of it.
struct Job {
    std::size_t query = 0;
    const AnchorChain* chain = nullptr;
    std::vector<ScoredModel> scored;
    std::string skipped;
};

/// Lets the filters add to the score of each whole model, or drop it.
void weigh_models(std::vector<ScoredModel>& models, const io::Query& query, const Context& context) {
    const QueryRecord record{.name = query.name,
                             .letters = io::decode(query.bases),
                             .qualities = query.qualities,
                             .residues = query.residues,
                             .description = query.description};
    std::vector<ScoredModel> kept;
    for (ScoredModel& scored : models) {
        Model& model = scored.model;
        const std::string& sequence = context.sources.genome->sequences()[model.sequence].name;
        const dulse_verdict verdict =
            context.plugins.filters.weigh_model(sequence.c_str(), model.strand, ModelView(model, &record).get());
        model.score += verdict.weight;
        if (!verdict.dropped) kept.push_back(std::move(scored));
    }
    models = std::move(kept);
}

std::string why_unplaced(const LocatedQuery& located, const Outcome& outcome) {
    if (!located.query.defect.empty()) return "the query " + located.query.defect;
    if (located.loci.empty()) return "no similar sequence in the genome";
    if (!outcome.skipped_loci.empty()) return "its locus was skipped: " + outcome.skipped_loci.front();
    return "no chain of candidate exons passed the filters";
}

}  // namespace

struct Annotator::State {
    Context context;
    Progress& progress;
    std::vector<io::Region> regions;
    StageTimes locate_times;
    std::deque<LocusWorker> workers;

    void hire_workers() {
        while (workers.size() < worker_count()) workers.emplace_back(context);
    }
};

Annotator::Annotator(Settings settings, Sources sources, Plugins plugins, Progress& progress) {
    IntronLengths lengths(settings, plugins.filters);
    state_ = std::make_unique<State>(State{
        {std::move(settings), sources, std::move(plugins), std::move(lengths)}, progress, sources.searched_regions()});
}

Annotator::~Annotator() = default;

std::vector<LocatedQuery> Annotator::locate(std::vector<io::Query> queries) {
    const Context& context = state_->context;
    const Locator locator{context.settings, *context.sources.codes, *context.sources.genome,
                          state_->regions,  state_->progress,       state_->locate_times};
    return locator.locate(std::move(queries));
}

bool Annotator::can_learn() const { return state_->context.plugins.filters.can_learn(); }

void Annotator::train(std::span<const LocatedQuery> queries) {
    state_->hire_workers();
    state_->progress.begin("learning", std::ssize(queries), "queries");
    std::vector<std::vector<Example>> found(worker_count());
    for_each_index(queries.size(), [&](std::size_t query, std::size_t worker) {
        try {
            for (const Example& example : state_->workers[worker].collect_examples(queries[query])) {
                found[worker].push_back(example);
            }
        } catch (const LocusTooHard&) {
            return;  // The real pass meets the locus again, and reports it.
        }
        state_->progress.advance(1);
    });
    std::vector<Example> examples;
    for (const std::vector<Example>& some : found) examples.insert(examples.end(), some.begin(), some.end());
    Context& context = state_->context;
    teach(context.plugins.filters, std::move(examples));
    context.lengths = IntronLengths(context.settings, context.plugins.filters);
}

std::vector<Outcome> Annotator::align(std::span<const LocatedQuery> queries) {
    std::vector<Job> jobs;
    for (std::size_t query = 0; query < queries.size(); ++query) {
        for (const AnchorChain& chain : queries[query].loci) jobs.push_back({query, &chain});
    }
    // In genome order, neighbouring loci find the reads that they share already decoded.
    std::vector<Job*> order;
    order.reserve(jobs.size());
    for (Job& job : jobs) order.push_back(&job);
    std::ranges::sort(order, {},
                      [](const Job* job) { return std::tuple(job->chain->sequence(), job->chain->span().begin); });

    state_->hire_workers();
    const Plugins& plugins = state_->context.plugins;
    const bool weighs_models = plugins.weighs_models && plugins.filters.can_weigh_models();
    state_->progress.begin("aligning", std::ssize(jobs), "loci");
    for_each_index(order.size(), [&](std::size_t index, std::size_t worker) {
        Job& job = *order[index];
        try {
            job.scored = state_->workers[worker].annotate(queries[job.query], *job.chain);
            if (weighs_models) weigh_models(job.scored, queries[job.query].query, state_->context);
        } catch (const LocusTooHard& cause) {
            const std::string& sequence = state_->context.sources.genome->sequences()[job.chain->sequence()].name;
            job.skipped =
                fmt::format("{}:{}-{}: {}", sequence, job.chain->span().begin + 1, job.chain->span().end, cause.what());
        }
        state_->progress.advance(1);
    });

    std::vector<Outcome> outcomes(queries.size());
    std::vector<std::vector<ScoredModel>> scored_models(queries.size());
    for (Job& job : jobs) {
        std::ranges::move(job.scored, std::back_inserter(scored_models[job.query]));
        if (!job.skipped.empty()) outcomes[job.query].skipped_loci.push_back(std::move(job.skipped));
    }
    for (std::size_t query = 0; query < queries.size(); ++query) {
        Outcome& outcome = outcomes[query];
        if (scored_models[query].empty()) outcome.reason = why_unplaced(queries[query], outcome);
        rank_models(std::move(scored_models[query]), queries[query].query, *state_->context.sources.genome,
                    state_->context.settings, outcome);
    }
    return outcomes;
}

Statistics Annotator::statistics() const {
    Statistics total{state_->locate_times};
    for (const LocusWorker& worker : state_->workers) {
        const auto [times, work] = worker.statistics();
        for (const auto stage : {&StageTimes::fetch, &StageTimes::candidates, &StageTimes::assemble,
                                 &StageTimes::polish, &StageTimes::models}) {
            total.times.*stage += times.*stage;
        }
        total.kernel_work.seaweed_cells += work.seaweed_cells;
        total.kernel_work.sweep_cells += work.sweep_cells;
    }
    return total;
}

std::int64_t Annotator::memory_for(const io::Query& query, const Settings& settings) {
    // The index and the models are not held at the same time, but memory that is freed is not always given back.
    constexpr std::int64_t per_query = 1500;
    constexpr std::int64_t per_base = 5;
    constexpr std::int64_t per_seed = sizeof(SeedIndex::Entry) + 10;
    const std::int64_t length = std::ssize(query.bases);
    if (!query.residues.empty()) return per_query + (3 * per_base + per_seed) * std::ssize(query.residues);
    return per_query + per_base * length + (query.placement ? 0 : per_seed * length / settings.locate.stride);
}

}  // namespace dulse::align

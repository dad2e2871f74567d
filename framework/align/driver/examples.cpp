#include <dulse/align/driver/examples.hpp>

#include <dulse/align/candidates/gap_search.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::align {
namespace {

constexpr Position widest_sure_gap = 80;  // query bases between two trunks
constexpr Position least_clean_run = 8;

Example::Context context_at(const Locus& locus, Position site) {
    Example::Context context{};
    for (Position at = 0; at < std::ssize(context); ++at) {
        context[at] = sdk::base_at(locus.view(), site - DULSE_EXAMPLE_FLANK + at);
    }
    return context;
}

bool is_sure(const Alignment& way) {
    const auto intron = std::ranges::find(way.runs, Step::intron, &StepRun::step);
    if (way.introns().size() != 1 || intron == way.runs.begin() || intron + 1 == way.runs.end()) return false;
    const auto is_clean = [](StepRun run) { return run.step == Step::pair && run.length >= least_clean_run; };
    return way.runs.size() == 3 || (is_clean(intron[-1]) && is_clean(intron[1]));
}

struct Sighting {
    const Example* example = nullptr;
    int count = 0;
};

/// Whether more queries have nearly the same intron as this one. It is then likely a misplaced copy of theirs.
bool is_outvoted(std::span<const Sighting> sorted, std::size_t index) {
    constexpr std::int64_t near = 30;
    constexpr std::size_t neighbours = 20;
    const Example& own = *sorted[index].example;
    const auto outvotes = [&](const Sighting& other) {
        return other.count > sorted[index].count && other.example->sequence == own.sequence &&
               std::abs(other.example->span.begin - own.span.begin) <= near &&
               std::abs(other.example->span.end - own.span.end) <= near;
    };
    const std::size_t first = index - std::min(index, neighbours);
    return std::ranges::any_of(sorted.subspan(first, std::min(sorted.size() - first, 2 * neighbours)), outvotes);
}

}  // namespace

std::vector<Example> find_examples(Aligner& aligner) {
    const Locus& locus = aligner.locus();
    std::vector<Example> examples;
    for (std::size_t index = 1; index < locus.trunks.size(); ++index) {
        const Gap gap{&locus.trunks[index - 1], &locus.trunks[index]};
        if (share_an_exon(*gap.left, *gap.right, aligner.filters().lengths) ||
            gap.right->begin.query - gap.left->end().query > widest_sure_gap)
            continue;
        const std::vector<Alignment> ways = search_gap(gap, {}, 0, aligner);
        if (ways.empty() || !is_sure(ways.front())) continue;
        const Interval intron = ways.front().introns().front();
        const dulse_span span = locus.to_genome(intron);
        examples.push_back({locus.region.sequence,
                            {span.begin, span.end},
                            context_at(locus, intron.begin),
                            context_at(locus, intron.end)});
    }
    return examples;
}

void teach(Filters& filters, std::vector<Example> examples) {
    std::ranges::sort(examples);
    std::vector<Sighting> sightings;
    for (const Example& example : examples) {
        if (sightings.empty() || sightings.back().example->sequence != example.sequence ||
            sightings.back().example->span != example.span) {
            sightings.push_back({&example});
        }
        ++sightings.back().count;
    }
    std::vector<dulse_example> views;
    for (std::size_t index = 0; index < sightings.size(); ++index) {
        const Example& example = *sightings[index].example;
        if (!is_outvoted(sightings, index)) {
            views.push_back({example.span.length(), example.around_donor.data(), example.around_acceptor.data()});
        }
    }
    filters.learn(views);
}

}  // namespace dulse::align

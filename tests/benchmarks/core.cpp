// The core's kernels, each beside what it has to beat. docs/method.md has the results.
#include <benchmark/benchmark.h>
#include <edlib.h>
#include <hwy/targets.h>

#include <numeric>

#include <dulse/core/chain.hpp>
#include <dulse/core/quasi_local.hpp>

#include "core/inputs.hpp"

namespace dulse::core::test {
namespace {

void count_cells(benchmark::State& state, double cells) {
    state.counters["cells"] = benchmark::Counter(cells, benchmark::Counter::kIsIterationInvariantRate);
}

/// Plain LCS, or edit costs with a blow-up of 2 or 3 and a deletion that is no multiple of their unit.
Query query_with(std::int64_t blow_up, Symbols letters) {
    if (blow_up == 1) return lcs_query(letters);
    return blow_up == 2 ? edit_query(letters, 2, 2, 3, 3) : edit_query(letters, 2, 4, 3, 4);
}

/// Two random strings of one length.
struct Pair {
    explicit Pair(std::int64_t size)
        : text(random.text(static_cast<int>(size))), letters(random.text(static_cast<int>(size))) {}

    [[nodiscard]] Position size() const { return static_cast<Position>(text.size()); }
    [[nodiscard]] double cells() const { return static_cast<double>(size()) * size(); }

    /// Between two uniform positions if `longest` is 0.
    Interval substring(std::int64_t longest) {
        const int a = random.between(0, size() - 1);
        if (longest > 0) return {a, std::min(size(), a + random.between(1, static_cast<int>(longest)))};
        const int b = random.between(0, size() - 1);
        return {std::min(a, b), std::max(a, b) + 1};
    }

    Random random{1};
    std::vector<Symbol> text;
    std::vector<Symbol> letters;
};

/// The kernel's loop, by antidiagonals and without branches, in plain C++.
void comb_without_vectors(benchmark::State& state) {
    const Pair pair(state.range(0));
    const std::ptrdiff_t size = pair.size();
    const std::vector<Symbol> upwards(pair.text.rbegin(), pair.text.rend());
    std::vector<std::uint16_t> labels(2 * size);
    for ([[maybe_unused]] auto iteration : state) {
        std::iota(labels.begin(), labels.end(), 0);
        for (std::ptrdiff_t shift = 1 - size; shift < size; ++shift) {
            for (std::ptrdiff_t row = std::max(-shift, 0L); row < std::min(size, size - shift); ++row) {
                const unsigned across = labels[row];
                const unsigned down = labels[size + row + shift];
                const unsigned swaps = (upwards[row] == pair.letters[row + shift]) | (across > down);
                const unsigned change = (across ^ down) & -swaps;
                labels[row] = static_cast<std::uint16_t>(across ^ change);
                labels[size + row + shift] = static_cast<std::uint16_t>(down ^ change);
            }
        }
        benchmark::DoNotOptimize(labels.data());
    }
    count_cells(state, pair.cells());
}

void comb(benchmark::State& state, std::int64_t target) {
    if ((hwy::SupportedTargets() & target) == 0) return state.SkipWithError("this machine lacks the target");
    const Pair pair(state.range(0));
    const Query query = query_with(state.range(1), pair.letters);
    hwy::SetSupportedTargetsForTest(target);
    for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(ImplicitMatrix(pair.text, query.table()));
    hwy::SetSupportedTargetsForTest(0);
    count_cells(state, pair.cells());
}

/// With a band as wide as the strings, edlib computes every cell in one go.
void edlib_unbanded(benchmark::State& state) {
    const Pair pair(state.range(0));
    const std::string text(pair.text.begin(), pair.text.end());
    const std::string letters(pair.letters.begin(), pair.letters.end());
    const EdlibAlignConfig config = edlibNewAlignConfig(pair.size(), EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, nullptr, 0);
    for ([[maybe_unused]] auto iteration : state) {
        edlibFreeAlignResult(edlibAlign(letters.data(), pair.size(), text.data(), pair.size(), config));
    }
    count_cells(state, pair.cells());
}

/// One candidate is swept twice: forwards, and by the traceback.
void sweep(benchmark::State& state) {
    const Pair pair(state.range(0));
    const Query query = query_with(state.range(1), pair.letters);
    const std::array candidates{Candidate{{0, pair.size()}}};
    ChainSolver solver({Kernel::sweep});
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(solver.solve({pair.text, query.table(), candidates}));
    }
    count_cells(state, 2 * pair.cells());
}

void append_rows(benchmark::State& state) {
    const Pair pair(state.range(0));
    const Query query = lcs_query(pair.letters);
    const ImplicitMatrix upper(pair.text, query.table());
    const ImplicitMatrix lower(Symbols(pair.text).first(state.range(1)), query.table());
    for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(upper.followed_by(lower));
}

void quasi_local(benchmark::State& state) {
    Pair pair(state.range(0));
    const Query query = lcs_query(pair.letters);
    std::vector<Interval> substrings(pair.size());
    for (Interval& substring : substrings) substring = pair.substring(0);
    for ([[maybe_unused]] auto iteration : state) {
        visit_substrings(pair.text, query.table(), substrings,
                         [](auto, auto& matrix) { benchmark::DoNotOptimize(matrix); });
    }
}

/// The paper's problem, with m = n = k.
void chain(benchmark::State& state, Kernel kernel) {
    Pair pair(state.range(0));
    const Query query = query_with(state.range(1), pair.letters);
    std::vector<Candidate> candidates(pair.size());
    for (Candidate& candidate : candidates) candidate.text = pair.substring(state.range(2));
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(ChainSolver({kernel}).solve({pair.text, query.table(), candidates}));
    }
}

/// A gene as the annotation stages pose it: five exons at 86% identity, each with three starts and three ends, in a
/// band of the given width, with margins.
void gene(benchmark::State& state, Kernel kernel) {
    constexpr int exon = 280;
    Pair pair(5 * exon);
    for (int at = 0; at < pair.size(); ++at) {
        pair.letters[at] = pair.random.one_in(5) ? pair.letters[at] : pair.text[at];
    }
    const Query query = query_with(state.range(0), pair.letters);
    const auto reach = static_cast<int>(state.range(1) / 2);
    std::vector<Bound> bounds;
    for (int at = 0; at <= pair.size(); ++at) {
        bounds.push_back({std::max(at - reach, 0), std::min(at + reach, pair.size())});
    }
    std::vector<Candidate> candidates;
    std::vector<Junction> junctions;
    for (int first = 0; first < pair.size(); first += exon) {
        for (const int late : {0, 4, 11}) {
            for (const int early : {0, 5, 9}) {
                candidates.push_back({{first + late, first + exon - early}, pair.random.between(-9, 9)});
                if (first > 0) junctions.push_back({first - early, first + late, pair.random.between(-30, -20)});
            }
        }
    }
    const std::vector<Score> ends(pair.size() + 1);
    ChainSolver solver({kernel});
    Margins margins;
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(
            solver.solve({pair.text, query.table(), candidates, junctions, {}, bounds, ends, ends}, margins));
    }
}

using Benchmark = benchmark::internal::Benchmark;

void grids(Benchmark* benchmark) {
    benchmark->ArgNames({"size", "nu"})->ArgsProduct({{16384}, {1, 2, 3}})->Unit(benchmark::kMillisecond);
}

void chains(Benchmark* benchmark) {
    benchmark->ArgNames({"size", "nu", "longest"})->Unit(benchmark::kMillisecond);
    benchmark->ArgsProduct({benchmark::CreateRange(1024, 65536, 2), {1}, {0, 300}});
    benchmark->ArgsProduct({{4096}, {2, 3}, {0, 300}});
    benchmark->ArgsProduct({{4096}, {1, 2, 3}, {1000, 2000}});
}

void genes(Benchmark* benchmark) {
    benchmark->ArgNames({"nu", "band"})->ArgsProduct({{2, 3}, {16, 256}})->Unit(benchmark::kMicrosecond);
}

BENCHMARK(comb_without_vectors)->ArgName("size")->Arg(16384)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(comb, sse4, HWY_SSE4)->Apply(grids);
BENCHMARK_CAPTURE(comb, avx2, HWY_AVX2)->Apply(grids);
BENCHMARK_CAPTURE(comb, avx512, HWY_AVX3)->Apply(grids);
BENCHMARK(edlib_unbanded)->ArgName("size")->Arg(16384)->Unit(benchmark::kMillisecond);
BENCHMARK(sweep)->Apply(grids);
BENCHMARK(append_rows)
    ->ArgNames({"size", "rows"})
    ->ArgsProduct({{65536}, {1, 16, 256, 4096, 65536}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(quasi_local)->ArgName("size")->RangeMultiplier(2)->Range(1024, 16384)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain, seaweed, Kernel::seaweed)->Apply(chains);
BENCHMARK_CAPTURE(chain, sweep, Kernel::sweep)->Apply(chains);
BENCHMARK_CAPTURE(chain, auto, Kernel::automatic) -> Apply(chains);
BENCHMARK_CAPTURE(gene, seaweed, Kernel::seaweed)->Apply(genes);
BENCHMARK_CAPTURE(gene, sweep, Kernel::sweep)->Apply(genes);
BENCHMARK_CAPTURE(gene, auto, Kernel::automatic) -> Apply(genes);

}  // namespace
}  // namespace dulse::core::test

BENCHMARK_MAIN();

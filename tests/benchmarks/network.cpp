// The network's multiply-adds each second, beside the most that the processor can do. docs/plugins.md has the results.
#include <benchmark/benchmark.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/network.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "lessons.hpp"
#include "network/fixtures.hpp"
#include "tuning.hpp"

HWY_BEFORE_NAMESPACE();
namespace dulse::network::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Independent sums that never leave the registers. Returns how many multiply-adds it made.
double spin(float factor) {
    constexpr int rounds = 10'000;
    constexpr hn::CappedTag<float, row_unit> tag;
    hn::Vec<decltype(tag)> sums[12];
    for (float next = 0; auto& sum : sums) sum = hn::Set(tag, ++next);
    for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
        for (auto& sum : sums) sum = hn::MulAdd(sum, hn::Set(tag, factor), hn::Set(tag, factor));
    }
#pragma GCC unroll 12
    for (const auto& sum : sums) benchmark::DoNotOptimize(hn::GetLane(hn::SumOfLanes(tag, sum)));
    return static_cast<double>(rounds * std::size(sums) * hn::Lanes(tag));
}

}  // namespace dulse::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::network {

HWY_EXPORT(spin);

namespace {

/// `work` returns its count of multiply-adds.
template <class Work>
void measure(benchmark::State& state, Work work) {
    const std::int64_t target = state.range(0) == 512 ? HWY_AVX3 : HWY_AVX2;
    if ((hwy::SupportedTargets() & target) == 0) return state.SkipWithError("this processor lacks those vectors");
    hwy::SetSupportedTargetsForTest(target);
    double total = 0;
    while (state.KeepRunning()) total += work();
    hwy::SetSupportedTargetsForTest(0);
    state.counters["multiply-adds"] = benchmark::Counter(total, benchmark::Counter::kIsRate);
}

void peak(benchmark::State& state) {
    measure(state, [] { return HWY_DYNAMIC_DISPATCH(spin)(0.5F); });
}

/// A convolution of the trunk.
void product(benchmark::State& state) {
    constexpr int rows = piece_length / row_bases;
    const Floats input(std::size_t{rows + 2} * trunk_width, 1);
    const Floats matrix(std::size_t{3} * trunk_width * trunk_width, 1);
    Floats output(input.size());
    measure(state, [&] {
        multiply({input.data(), trunk_width, 1, matrix.data(), rows, 3 * trunk_width, trunk_width, output.data()});
        return static_cast<double>(rows * matrix.size());
    });
}

/// All from the bases on, though only the work of the trunk's matrices is counted.
void pass(benchmark::State& state, Pass::Purpose purpose) {
    const bool learns = purpose == Pass::Purpose::learning;
    Random random(1);
    std::vector<sdk::Base> bases(1'000'000);
    for (sdk::Base& base : bases) base = random() % 4;
    Floats weights(layout().size);
    for (float& weight : weights) weight = static_cast<float>(uniform(random) - 0.5) / 10;
    Floats slopes(weights.size());
    double per_row = -static_cast<double>(layout().verdict.matrix.size());
    for (const Part& part : layout().parts) per_row += part.kind == Part::matrix ? static_cast<double>(part.size()) : 0;
    const Motifs motifs = find_motifs(test::TestHost().get());
    Reading reading;
    Pass way(purpose);
    measure(state, [&] {
        reading.read(bases, static_cast<std::int64_t>(random() % 900'000), learns ? lesson_length : piece_length,
                     motifs);
        way.forward(reading, weights);
        if (learns) way.backward(reading, weights, slopes);
        return (learns ? 3 : 1) * per_row * reading.row_count();
    });
}

void widths(benchmark::internal::Benchmark* benchmark) { benchmark->ArgName("bits")->Arg(256)->Arg(512); }

BENCHMARK(peak)->Apply(widths);
BENCHMARK(product)->Apply(widths);
BENCHMARK_CAPTURE(pass, scoring, Pass::Purpose::scoring)->Apply(widths);
BENCHMARK_CAPTURE(pass, learning, Pass::Purpose::learning)->Apply(widths);

}  // namespace
}  // namespace dulse::network

BENCHMARK_MAIN();
#endif

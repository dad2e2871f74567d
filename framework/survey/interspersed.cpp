#include <dulse/survey/interspersed.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include <dulse/survey/tuning.hpp>

namespace dulse::survey {
namespace {

/// `copies` are those in one set of chromosomes.
double score_of(double copies, double least_copies) {
    if (copies >= least_copies)
        return frequent_score * (1 + std::min(std::log2(copies / least_copies), most_doublings));
    return copies > least_copies / 2 ? 0 : -1;
}

int median_count(std::span<const Counter> counters) {
    std::vector<int> counts(counters.size());
    std::ranges::transform(counters, counts.begin(), [](Counter counter) -> int { return counter.count; });
    const auto middle = counts.begin() + std::ssize(counts) / 2;
    std::ranges::nth_element(counts, middle);
    return *middle;
}

}  // namespace

InterspersedFinder::InterspersedFinder(const WordCounts& counts, std::int64_t genome_bases)
    : counts_(counts), spectrum_(counts.spectrum()) {
    const double ploidy = spectrum_.ploidy;
    const double growth = std::sqrt(static_cast<double>(genome_bases) / ploidy / small_genome);
    const double least_copies =
        std::min(fewest_copies * std::max(growth, 1.0), Counter::most / ploidy / coding_copies_factor);
    const double marked = marked_score / std::max(spectrum_.marked_share / tolerable_marked_share, 1.0);
    for (const bool may_code : {false, true}) {
        for (int count = 1; count <= Counter::most; ++count) {
            const double score = score_of(count / ploidy / (may_code ? coding_copies_factor : 1), least_copies);
            scores_[may_code][0][count] = points(score);
            scores_[may_code][1][count] = points(count > 1 ? std::max(score, marked) : score);
        }
    }
}

InterspersedFinder::Found InterspersedFinder::find(std::span<const io::Base> bases,
                                                   std::span<const std::uint8_t> may_code) const {
    const std::vector<Word> words = counts_.words_of(bases);
    const std::vector<Counter> counters = counts_.counters_of(words);
    const std::int64_t length = counts_.word_length();
    const SegmentLimits limits{points(interspersed_score / counts_.spacing()),
                               points(interspersed_drop / counts_.spacing())};
    const auto widest_gap = static_cast<std::uint32_t>(most_spacings * counts_.spacing());

    Found found;
    std::vector<Counter> others;
    auto next = counters.begin();
    for_each_segment(
        std::ssize(words), limits,
        [&](std::int64_t index) {
            if (index > 0 && words[index].begin - words[index - 1].begin > widest_gap) return -limits.most_drop;
            const Counter counter = counters[index];
            return scores_[may_code[words[index].begin + length / 2]][counter.is_marked][counter.count];
        },
        [&](io::Span run, Points /*score*/) {
            const std::span within(counters.begin() + run.begin, counters.begin() + run.end);
            found.repeats.push_back({{words[run.begin].begin, words[run.end - 1].begin + length},
                                     RepeatKind::interspersed,
                                     std::max(median_count(within) / spectrum_.ploidy, 1)});
            others.insert(others.end(), std::exchange(next, counters.begin() + run.end), counters.begin() + run.begin);
        });
    others.insert(others.end(), next, counters.end());
    count_doubled(others, found.duplication);
    found.repeats = joined(std::move(found.repeats));
    return found;
}

void InterspersedFinder::count_doubled(std::span<const Counter> counters, Duplication& duplication) const {
    for (std::size_t begin = 0; begin < counters.size(); begin += words_per_window) {
        const std::span window = counters.subspan(begin, std::min(words_per_window, counters.size() - begin));
        const auto single = std::ranges::count_if(window, [](Counter counter) { return counter.count == 1; });
        const double expected = spectrum_.alone_share * static_cast<double>(window.size());
        duplication.words += std::ssize(window);
        if (static_cast<double>(single) < most_single_share * expected) duplication.doubled_words += std::ssize(window);
    }
}

}  // namespace dulse::survey

// Each fast part beside a slow and obvious one.
#include <boost/test/unit_test.hpp>

#include <dulse/model/repeats.hpp>
#include <dulse/survey/piece.hpp>
#include <dulse/survey/segments.hpp>
#include <dulse/survey/words.hpp>

#include "letters.hpp"

namespace dulse::test {
namespace {

using namespace survey;

BOOST_FIXTURE_TEST_SUITE(twins, Letters)

BOOST_AUTO_TEST_CASE(overlaid_and_clipped_repeats_are_right_at_each_base) {
    constexpr int length = 60;
    const auto scatter = [&](RepeatKind kind) {
        Repeats repeats;
        for (int begin = below(9), end = 0; (end = begin + 1 + below(15)) <= length; begin = end + below(9)) {
            repeats.push_back({{begin, end}, kind});
        }
        return repeats;
    };
    const auto paint = [](std::string picture, const Repeats& repeats) {
        for (std::int64_t done = 0; const auto& [span, kind, copies] : repeats) {
            BOOST_REQUIRE(span.begin >= std::exchange(done, span.end) && span.length() > 0);
            picture.replace(span.begin, span.length(), span.length(), name_of(kind).front());
        }
        return picture;
    };
    const std::string blank(length, '.');
    for (int trial = 0; trial < 500; ++trial) {
        const Repeats upper = scatter(RepeatKind::tandem);
        const Repeats lower = scatter(RepeatKind::interspersed);
        const Repeats all = overlay(upper, lower);
        const std::string picture = paint(paint(blank, lower), upper);
        BOOST_REQUIRE_EQUAL(paint(blank, all), picture);
        BOOST_REQUIRE_EQUAL(paint(blank, joined(all)), picture);

        const int begin = below(length);
        const int width = below(length - begin + 1);
        BOOST_REQUIRE_EQUAL(paint(blank, clipped(all, {begin, begin + width})),
                            std::string(blank).replace(begin, width, picture, begin, width));
    }
}

BOOST_AUTO_TEST_CASE(a_word_counts_alike_alone_on_either_strand_and_after_transitions) {
    WordCounts counts(1000, 0.5);
    const std::string letters = bases(1500) + "N" + bases(20) + "NN" + bases(1500);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> expected;
    for (std::uint32_t begin = 0; begin + counts.word_length() <= letters.size(); ++begin) {
        std::string word = on_either_strand(letters.substr(begin, counts.word_length()));
        std::ranges::replace(word, 'G', 'A');
        const std::vector<Word> alone = counts.words_of(io::encode(word));
        BOOST_REQUIRE(alone.empty() || word.find('N') == std::string::npos);
        if (!alone.empty()) expected.emplace_back(begin, alone.front().slot);
    }
    const std::vector<Word> words = counts.words_of(io::encode(letters));
    BOOST_TEST(std::ranges::equal(words, expected, {}, [](Word word) { return std::pair(word.begin, word.slot); }));
    BOOST_TEST(words.size() * counts.spacing() == 2750.0, boost::test_tools::tolerance(0.15));

    const std::span one(words.data(), 1);
    for (int count = 1; count < 200; ++count) {
        counts.add(one);
        const Counter counter = counts.counters_of(one).front();
        BOOST_REQUIRE(counter.count == std::min<int>(count, Counter::most) && counter.is_marked == 0);
    }
}

BOOST_AUTO_TEST_CASE(segments_are_the_best_that_end_before_the_sum_falls) {
    constexpr SegmentLimits limits{.least_score = 12, .most_drop = 7};
    std::vector<Points> scores(3000);
    for (Points& score : scores) score = below(10) - 5;

    std::vector<io::Span> expected;
    for (std::int64_t begin = 0; begin < std::ssize(scores); ++begin) {
        Points sum = 0;
        Points best = 0;
        std::int64_t end = begin;
        for (std::int64_t at = begin; at < std::ssize(scores); ++at) {
            sum += scores[at];
            if (sum > best) std::tie(best, end) = std::pair(sum, at + 1);
            if (sum <= 0 || (best >= limits.least_score && sum <= best - limits.most_drop)) break;
        }
        if (best < limits.least_score) continue;
        expected.push_back({begin, end});
        begin = end - 1;
    }
    std::vector<io::Span> found;
    for_each_segment(
        std::ssize(scores), limits, [&](std::int64_t at) { return scores[at]; },
        [&](io::Span span, Points /*score*/) { found.push_back(span); });
    BOOST_TEST(expected.size() > 10U);
    BOOST_TEST((found == expected));
}

BOOST_AUTO_TEST_CASE(open_frames_are_marked_on_both_strands) {
    const GeneticCode code = GeneticCode::find(1).value();
    io::Bases codes = io::encode(bases(3000, 50) + "N" + bases(3000, 50));
    const std::vector<std::uint8_t> marks = mark_open_frames(codes, code, 0.5, 5);
    constexpr int shortest = 216;  // (61 / 64) ^ 72 is 2 ^ -5.

    // Each strand's frames are widened or narrowed by a codon, since a frame has one of the stops at its ends.
    for (const int margin : {-3, 3}) {
        std::vector<std::uint8_t> slow(codes.size());
        for (int strand = 0; strand < 2; ++strand) {
            for (int begin = 0; begin < std::ssize(codes); ++begin) {
                int end = begin;
                while (end + 3 <= std::ssize(codes) && is_known_codon(&codes[end]) && !code.is_stop(&codes[end]))
                    end += 3;
                if (end - begin + 2 * std::max(margin, 0) < shortest) continue;
                for (int at = std::max(begin - margin, 0); at < std::min(end + margin, static_cast<int>(slow.size()));
                     ++at)
                    slow[at] = 1;
            }
            io::reverse_complement(codes);
            std::ranges::reverse(slow);
        }
        BOOST_TEST(std::ranges::count(slow, 1) > 1000);
        BOOST_TEST(std::ranges::equal(margin < 0 ? slow : marks, margin < 0 ? marks : slow, std::less_equal()));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test

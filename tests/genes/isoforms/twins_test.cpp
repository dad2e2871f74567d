// Each compact form against the plain one that it stands for.
#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/isoforms/assemble/depth.hpp>
#include <dulse/genes/isoforms/assemble/sums.hpp>

using namespace dulse;
using namespace dulse::genes::isoforms;

namespace {

constexpr std::int64_t length = 60;

Span random_span(std::mt19937& random, std::int64_t limit) {
    const auto begin = static_cast<std::int64_t>(random() % limit);
    return {begin, begin + 1 + static_cast<std::int64_t>(random() % (limit - begin))};
}

/// On a coarse grid, so that splice sites often coincide.
Exons random_exons(std::mt19937& random) {
    std::set<std::int64_t> ends;
    for (const std::size_t count = 2 + 2 * (random() % 3); ends.size() < count;)
        ends.insert(6 * static_cast<std::int64_t>(random() % 10));
    Exons exons;
    for (auto end = ends.begin(); end != ends.end(); std::advance(end, 2)) exons.push_back({*end, *std::next(end)});
    return exons;
}

/// 'e' for each base of an exon, 'i' for each of an intron, and a space for the rest.
std::string painted(const Exons& exons) {
    std::string bases(length, ' ');
    std::fill(bases.begin() + exons.front().begin, bases.begin() + exons.back().end, 'i');
    for (const Span exon : exons) std::fill(bases.begin() + exon.begin, bases.begin() + exon.end, 'e');
    return bases;
}

}  // namespace

BOOST_AUTO_TEST_CASE(tallied_depth_is_the_count_at_each_base) {
    constexpr std::int64_t width = 3000;
    std::mt19937 random(15);
    Sums<DepthChange> tally;
    std::vector<double> counts(width);
    for (int read = 0; read < 4000; ++read) {
        Span span = random_span(random, width);
        span.end = std::min(span.end, span.begin + 100);
        tally.add({span.begin, 1});
        tally.add({span.end, -1});
        for (std::int64_t base = span.begin; base < span.end; ++base) ++counts[base];
    }
    const Depth depth(tally.sum());
    const Depth mirror = depth.mirrored();
    for (int trial = 0; trial < 300; ++trial) {
        const Span span = random_span(random, width);
        BOOST_TEST(depth.at(span.begin) == counts[span.begin]);
        const double sum = std::accumulate(counts.begin() + span.begin, counts.begin() + span.end, 0.0);
        BOOST_TEST(depth.mean(span) == sum / static_cast<double>(span.length()));
        BOOST_TEST(mirror.mean(mirrored(span)) == depth.mean(span));
    }
}

BOOST_AUTO_TEST_CASE(relations_of_exons_are_those_of_their_bases) {
    std::mt19937 random(15);
    for (int trial = 0; trial < 3000; ++trial) {
        const Exons one = random_exons(random);
        const Exons other = random_exons(random);
        const std::string first = painted(one);
        const std::string second = painted(other);
        std::string pairs;
        for (std::int64_t base = 0; base < length; ++base) pairs += {first[base], second[base], ','};
        const auto has = [&](const char* part) { return pairs.find(part) != std::string::npos; };
        std::int64_t shared = 0;
        for (std::int64_t base = 0; base < length; ++base) shared += first[base] == 'e' && second[base] == 'e' ? 1 : 0;
        BOOST_TEST(shared_bases(one, other) == shared);
        BOOST_TEST(share_splice_site(one, other) == (has("ee,ii") || has("ii,ee")));
        if (shared > 0) BOOST_TEST(agree(one, other) == (!has("ei") && !has("ie")));
        const bool retains = std::ranges::any_of(introns_of(other), [&](Span intron) {
            return first.substr(intron.begin - 1, intron.length() + 2) == std::string(intron.length() + 2, 'e');
        });
        BOOST_TEST(retains_intron(one, other) == retains);
    }
}

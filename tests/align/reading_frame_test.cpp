// Open frames and translation, with the exceptions to the genetic code.
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/model/reading_frame.hpp>

namespace dulse {
namespace {

const GeneticCode& code(int number) {
    static std::map<int, GeneticCode> codes;
    return codes.try_emplace(number, *GeneticCode::find(number)).first->second;
}

BOOST_AUTO_TEST_CASE(open_frames_are_the_longest_runs_of_codons_without_an_inner_stop) {
    std::mt19937 random(3);
    for (int round = 0; round < 40; ++round) {
        std::string letters(random() % 150, 'N');
        for (char& letter : letters) letter = "AACGTTTGN"[random() % 9];
        const auto is_stop = [&](std::size_t at) {
            return std::string("TAA TAG TGA").find(letters.substr(at, 3)) != std::string::npos;
        };
        std::vector<std::pair<io::Span, std::optional<std::int64_t>>> expected;
        for (std::int64_t begin = 0; begin + 3 <= std::ssize(letters); ++begin) {
            if (begin >= 3 && !is_stop(begin - 3)) continue;
            std::int64_t end = begin + 3;
            while (!is_stop(end - 3) && end + 3 <= std::ssize(letters)) end += 3;
            std::optional<std::int64_t> start;
            for (std::int64_t at = end - 3; at >= begin; at -= 3) start = letters.substr(at, 3) == "ATG" ? at : start;
            if (end - begin >= 12) expected.emplace_back(io::Span{begin, end}, start);
        }
        decltype(expected) found;
        for (const auto& [span, start] : find_open_frames(io::encode(letters), code(1), 12))
            found.emplace_back(span, start);
        std::ranges::sort(found);
        BOOST_REQUIRE(found == expected);
    }
}

BOOST_AUTO_TEST_CASE(a_stop_with_a_sense_ends_a_frame_only_near_the_transcripts_end) {
    const io::Bases bases = io::encode("ATGTGA" + std::string(300, 'C') + "TGA" + std::string(30, 'C'));
    BOOST_TEST(coding_end(bases, {0, 339}, code(27)) == 309);
    BOOST_TEST(CodonReader(bases, code(27)).translate({0, 309}, true, true) == "MW" + std::string(100, 'P'));
    BOOST_TEST(coding_end(bases, {0, 6}, code(1)) == 6);
}

BOOST_AUTO_TEST_CASE(translation_honours_starts_recodings_and_a_stop_that_the_tail_completes) {
    const io::Bases bases = io::encode("GTGTGATAGNNAGCAT");
    BOOST_TEST(CodonReader(bases, code(1)).translate({0, 16}, false, false) == "V**XA");
    BOOST_TEST(CodonReader(bases, code(1), {{6, 'O'}}).translate({0, 16}, true, true) == "M*OXA");
    BOOST_TEST(CodonReader(bases, code(1), selenocysteines_in(bases, {0, 9}, code(1))).translate({0, 15}, true, true) ==
               "MU*X");
    BOOST_TEST(selenocysteines_in(bases, {0, 9}, code(2)).empty());
}

BOOST_AUTO_TEST_CASE(another_start_counts_only_where_the_relative_or_the_code_makes_it_likely) {
    const auto inherits = [](const char* codon, const char* relatives, int number) {
        return inherits_start(io::encode(codon).data(), io::encode(relatives).data(), code(number));
    };
    BOOST_TEST(inherits("ACG", "ACG", 1));
    BOOST_TEST(inherits("CTG", "TTG", 1));
    BOOST_TEST(inherits("ATT", "ATG", 2));
    BOOST_TEST(!inherits("CTG", "ATG", 1));
    BOOST_TEST(!inherits("CTG", "ATG", 12));
    BOOST_TEST(!inherits("CCC", "ATG", 11));
}

}  // namespace
}  // namespace dulse

// The layers under every reader: letters, numbers, encodings and lines.
#include <hwy/targets.h>

#include <boost/test/unit_test.hpp>

#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/text.hpp>

#include "files.hpp"

namespace dulse::test {
namespace {

using namespace io;
using namespace std::string_literals;

/// Each line with its number.
std::string numbered_lines(const Path& path, std::size_t limit = default_line_limit) {
    LineReader lines(path, limit);
    std::string text;
    while (const auto line = lines.next()) text += std::to_string(lines.line_number()) + ':' + std::string(*line) + '|';
    return text;
}

BOOST_FIXTURE_TEST_SUITE(text, Files)

BOOST_AUTO_TEST_CASE(letters_are_encoded_alike_on_every_vector_target) {
    const std::string nucleotides = "AaCcGgTtUuNnXxRrYySsWwKkMmBbDdHhVv";
    const auto code_of = [&](char letter) {
        const std::size_t at = nucleotides.find(letter) / 2;
        return static_cast<Base>(at == 4 ? 3 : std::min<std::size_t>(at, unknown_base));
    };
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (int trial = 0; trial < 2048; ++trial) {
            std::string letters(pick(1, 100), ' ');
            for (char& letter : letters) letter = nucleotides[random() % nucleotides.size()];
            letters[random() % letters.size()] = static_cast<char>(trial);
            Bases expected;
            for (const char letter : letters) expected.push_back(code_of(letter));
            const std::size_t valid = std::min(letters.size(), letters.find_first_not_of(nucleotides));

            Bases bases(letters.size());
            BOOST_REQUIRE(encode(letters, bases.data()) == (valid == letters.size()));
            BOOST_REQUIRE(bases == expected);
            BOOST_REQUIRE(count_leading_nucleotides(letters) == valid);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

BOOST_AUTO_TEST_CASE(reverse_complement_at_every_short_length) {
    for (std::size_t length = 0; length < 70; ++length) {
        const std::string letters = replaced(random_letters(length), "AC", "NC");
        Bases bases = encode(letters);
        reverse_complement(bases);
        BOOST_TEST(decode(bases) == turned(letters));
    }
}

BOOST_AUTO_TEST_CASE(positions_are_taken_where_their_meaning_is_plain) {
    for (const char* text : {"100000", "100,000", "1e+05", "1E5", "100000.0", "0100000"}) {
        BOOST_CHECK_MESSAGE(parse_position(text) == 100'000, text);
    }
    for (const char* text : {"", "-1", "1.5", "1.000", "1,00", ",100", "1,0000", "10x", "nan", "inf", "1e300", "0x10",
                             "99999999999999999999"}) {
        BOOST_CHECK_MESSAGE(!parse_position(text), text);
    }
}

BOOST_AUTO_TEST_CASE(every_form_of_a_text_gives_the_same_lines) {
    // Long enough for a two-byte letter and a CRLF to fall across the ends of the decoder's chunks.
    std::string latin1;
    std::string expected;
    for (int line = 1; line <= 60'000; ++line) {
        const std::string words = std::string(pick(0, 2), 'x') + std::string(pick(0, 3), '\xE9');
        latin1 += words + '\n';
        expected += std::to_string(line) + ':' + replaced(words, "\xE9", "é") + '|';
    }
    latin1 = "a" + latin1 + "z";
    expected = "1:a" + expected.substr(2) + "60001:z|";
    const std::string utf8 = replaced(latin1, "\xE9", "é");
    const std::string crlf = replaced(utf8, "\n", "\r\n");

    const std::vector<std::string> forms{utf8,
                                         utf8 + '\n',
                                         latin1,
                                         "\xEF\xBB\xBF" + utf8,
                                         crlf,
                                         crlf + "\r\n\x1A",
                                         replaced(utf8, "\n", "\r"),
                                         replaced(utf8, "\n", " \t\n"),
                                         as_utf16(replaced(latin1, "\n", "\r\n")),
                                         as_utf16(latin1, true),
                                         as_utf16(latin1).substr(2),
                                         as_utf16(latin1, true).substr(2)};
    for (std::size_t i = 0; i < forms.size(); ++i) {
        BOOST_CHECK_MESSAGE(numbered_lines(write("a fôlder/a file", forms[i])) == expected, "form " << i);
    }
    const std::string gzip = read_file(write_compressed("whole", crlf, "wg"));
    const std::string joined = read_file(write_compressed("first", utf8.substr(0, 999), "wg")) +
                               read_file(write_compressed("second", utf8.substr(999), "wg"));
    BOOST_CHECK(numbered_lines(write("gzip", gzip)) == expected);
    BOOST_CHECK(numbered_lines(write("joined", joined)) == expected);
    BOOST_CHECK(numbered_lines(write_compressed("bgzip", as_utf16(latin1), "w")) == expected);
    BOOST_CHECK(numbered_lines(Pipe(gzip).path()) == expected);
    BOOST_CHECK(read_text(write("crlf", crlf), utf8.size()) == utf8);
}

BOOST_AUTO_TEST_CASE(letters_beyond_latin1_survive) {
    BOOST_TEST(read_text(write("utf8", "β€🧬"), 99) == "β€🧬");
    BOOST_TEST(read_text(write("utf16", "\xFF\xFE\xB2\x03\xAC\x20\x3E\xD8\xEC\xDD"), 99) == "β€🧬");
    BOOST_TEST(read_text(write("utf32", "\xFF\xFE\0\0\xB2\x03\0\0\xEC\xF9\x01\0"s), 99) == "β🧬");
    BOOST_TEST(read_text(write("windows", "\x80 \x93q\x94 \x9F \xC0\x80"), 99) == "€ “q” Ÿ À€");
    BOOST_TEST(read_text(write("joined", "a\n\xEF\xBB\xBFz"), 99) == "a\nz");
}

BOOST_AUTO_TEST_CASE(what_is_not_text_is_refused_with_its_cause) {
    const auto refused = [&](const Path& path, std::string_view cause) {
        check_refused([&] { numbered_lines(path); }, path.string() + ": " + std::string(cause));
    };
    refused(path() / "missing", "cannot open: No such file");
    refused(path(), "is a folder");
    refused("data:,ACGT", "cannot open: No such file");
    refused("file://" + write("there", "text").string(), "cannot open: No such file or directory; URLs are not read");
    refused(write("binary", "some\0bytes"s), "is not a text file");
    refused(write("half", as_utf16("text") + 'x'), "ends in the middle of a character");
    refused(write("xz", "\xFD\x37zXZ"), "is compressed with xz");
    refused(write("xlsx", "PK\x03\x04"), "is a zip archive");

    const std::string text = wrapped(random_letters(200'000), 60);
    const std::string gzip = read_file(write_compressed("gzip", text, "wg"));
    const std::string bgzip = read_file(write_compressed("bgzip", text, "w"));
    for (const std::string& cut : {gzip.substr(0, 12), gzip.substr(0, 9999), gzip.substr(0, gzip.size() - 1),
                                   bgzip.substr(0, 9999), bgzip.substr(0, bgzip.size() - 28)}) {
        refused(write("cut", cut), "the compressed data is truncated");
    }
}

BOOST_AUTO_TEST_CASE(limits_are_exact) {
    const Path file = write("file", "12345\n123456\n");
    BOOST_TEST(numbered_lines(file, 6) == "1:12345|2:123456|");
    check_refused([&] { numbered_lines(file, 5); }, "file:2: the line is longer than the limit of 5 bytes");
    BOOST_TEST(read_text(file, 13).size() == 13);
    check_refused([&] { std::ignore = read_text(file, 12); }, "file: is larger than the limit of 12 bytes");
}

BOOST_AUTO_TEST_CASE(quoted_text_stays_one_short_line) {
    BOOST_TEST(quote("a\n\x1B[0m") == R"("a\x0a\x1b[0m")");
    BOOST_TEST(quote(std::string(59, 'a') + "éé") == '"' + std::string(59, 'a') + "é...\"");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test

// Length-constrained local alignment, with the core library alone: the best alignment of any substring of a query to
// a substring of a text that is no longer than a limit. A match earns 1; a mismatch and a gap cost 1.
//
//     $ local-alignment TTTTACGTACGTTTTT GGACGTCCGTGG 8
//     score 6: text 4-12 ACGTACGT, query 2-10 ACGTCCGT
#include <algorithm>
#include <cctype>
#include <charconv>
#include <iostream>
#include <string_view>

#include <dulse/core/quasi_local.hpp>

namespace {

using namespace dulse::core;

constexpr std::string_view bases = "ACGT";
constexpr int symbol_count = 5;  // Any other letter is the fifth symbol, which matches nothing.

struct Alignment {
    Score score = 0;
    Interval text;
    Interval query;
};

std::vector<Symbol> encode(std::string_view letters) {
    std::vector<Symbol> symbols;
    for (const unsigned char letter : letters) {
        symbols.push_back(
            static_cast<Symbol>(std::min(bases.find(static_cast<char>(std::toupper(letter))), bases.size())));
    }
    return symbols;
}

Alignment best_alignment(Symbols text, const ScoreTable& query, Position limit) {
    std::vector<Interval> substrings;
    for (Position end = 1; end <= std::ssize(text); ++end) {
        for (Position length = 1; length <= std::min(end, limit); ++length) substrings.push_back({end - length, end});
    }

    // A vector of zeros lets an alignment begin anywhere in the query, so its product has the best that ends at each
    // place.
    const std::vector<Score> anywhere(query.columns.size() + 1, 0);
    Alignment best;
    visit_substrings(text, query, substrings, [&](std::size_t index, const ImplicitMatrix& matrix) {
        const std::vector<Score> scores = matrix.extend(anywhere);
        const auto highest = std::max_element(scores.begin(), scores.end());
        if (*highest < best.score || (*highest == best.score && best.text < substrings[index])) return;
        const auto end = static_cast<Position>(highest - scores.begin());
        best = {*highest, substrings[index], {end, end}};
        const SemiLocal index_of_scores(matrix);
        while (index_of_scores.string_substring(best.query) != best.score) --best.query.begin;
    });
    return best;
}

void print(std::string_view name, std::string_view letters, Interval part) {
    std::cout << name << ' ' << part.begin << '-' << part.end << ' ' << letters.substr(part.begin, part.length());
}

}  // namespace

int main(int argc, char** argv) try {
    Position limit = 0;
    const std::string_view digits = argc == 4 ? argv[3] : "";
    if (std::from_chars(digits.begin(), digits.end(), limit).ptr != digits.end() || limit < 1) {
        std::cerr << "usage: local-alignment TEXT QUERY LIMIT\n";
        return 2;
    }
    std::vector<std::int32_t> scores(symbol_count * symbol_count, -1);
    for (std::size_t base = 0; base < bases.size(); ++base) scores[base * symbol_count + base] = 1;
    const std::vector<Symbol> letters = encode(argv[2]);
    const std::vector<std::uint32_t> columns(letters.begin(), letters.end());
    const ScoreTable query{
        .scores = scores, .column_count = symbol_count, .columns = columns, .insertion = 1, .deletion = 1};

    const Alignment best = best_alignment(encode(argv[1]), query, limit);
    std::cout << "score " << best.score;
    print(": text", argv[1], best.text);
    print(", query", argv[2], best.query);
    std::cout << '\n';
} catch (const std::exception& error) {
    std::cerr << "local-alignment: " << error.what() << '\n';
    return 1;
}

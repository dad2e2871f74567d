#include <dulse/host/values/wording.hpp>

#include <algorithm>
#include <numeric>
#include <vector>

#include <fmt/format.h>

namespace dulse::host {
namespace {

/// No key or name is longer, so more of a word would only cost time.
constexpr std::size_t longest_word = 200;

/// The edit distance in which swapping two neighbours is one edit.
std::size_t typing_distance(std::string_view typed, std::string_view meant) {
    std::vector<std::size_t> row(meant.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above;
    std::vector<std::size_t> two_above;
    for (std::size_t i = 1; i <= typed.size(); ++i) {
        two_above.swap(above);
        above = row;
        row[0] = i;
        for (std::size_t j = 1; j <= meant.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (typed[i - 1] == meant[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1]) {
                row[j] = std::min(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string join(std::span<const std::string> words, std::string_view separator) {
    std::string joined;
    for (const std::string& word : words) joined.append(&word == words.data() ? "" : separator).append(word);
    return joined;
}

std::string did_you_mean(std::string_view word, std::span<const std::string> known) {
    const std::string typed = lower_case(word.substr(0, longest_word));
    const std::string* nearest = nullptr;
    std::size_t least = std::clamp<std::size_t>(typed.size() / 3, 1, 3) + 1;
    for (const std::string& candidate : known) {
        if (const std::size_t distance = typing_distance(typed, candidate); distance < least) {
            least = distance;
            nearest = &candidate;
        }
    }
    return nearest == nullptr ? "" : fmt::format("; did you mean {}?", quote(*nearest));
}

std::string suggest(std::string_view word, std::span<const std::string> known) {
    const std::string guess = did_you_mean(word, known);
    return guess.empty() && !known.empty() ? "; choose from " + join(known) : guess;
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return lowered;
}

}  // namespace dulse::host

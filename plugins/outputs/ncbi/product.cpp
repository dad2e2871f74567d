#include "product.hpp"

#include <algorithm>
#include <cctype>

namespace dulse::outputs {
namespace {

/// As in At1g01010, LOC105 and KIAA0100, but not in a family's name such as P450.
constexpr std::size_t digits_of_an_accession = 4;
constexpr std::size_t longest_name = 100;

constexpr std::string_view prefixes[] = {"PREDICTED: ", "LOW QUALITY PROTEIN: ", "RecName: Full="};
constexpr std::string_view tails[] = {" OS=",      " [Source:", ";",           " (Fragment",          ", partial",
                                      " isoform ", ", isoform", ", conserved", ", transcript variant"};
constexpr std::string_view signs_of_no_function[] = {"hypothetical", "uncharacteri",      "unknown",
                                                     "unnamed",      "predicted protein", "expressed protein",
                                                     "similar to",   "novel protein"};

bool is_digit(char letter) { return std::isdigit(static_cast<unsigned char>(letter)) != 0; }
bool is_lower(char letter) { return std::islower(static_cast<unsigned char>(letter)) != 0; }
char to_lower(char letter) { return static_cast<char>(std::tolower(static_cast<unsigned char>(letter))); }

/// Words in plain ASCII, and not the fields of a header that has no description.
bool tells_a_function(std::string name) {
    std::ranges::transform(name, name.begin(), to_lower);
    const auto has = [&](std::string_view sign) { return name.find(sign) != std::string::npos; };
    const auto is_odd = [](char letter) {
        return letter < ' ' || letter > '~' || letter == '=' || letter == '|' || letter == '_';
    };
    return std::ranges::any_of(name, is_lower) && name != "protein" && name.size() <= longest_name &&
           std::ranges::none_of(signs_of_no_function, has) && std::ranges::none_of(name, is_odd) &&
           std::ranges::search_n(name, digits_of_an_accession, true, {}, is_digit).empty();
}

/// A species or "precursor" may end a name. Within it, as in "amyloid-beta precursor protein", they tell what it is.
std::string_view without_endings(std::string_view name) {
    name = name.substr(0, name.find_last_not_of(" .,") + 1);
    if (name.ends_with(']')) name = name.substr(0, name.rfind(" ["));
    constexpr std::string_view precursor = " precursor";
    if (name.ends_with(precursor)) name.remove_suffix(precursor.size());
    return name.substr(0, name.find_last_not_of(" .,") + 1);
}

/// Where the word "homolog" or "homologue" stands with its space, which "homology" and "homologous" are not.
std::size_t find_homolog(const std::string& name) {
    const std::string words = name + ' ';
    return std::min({words.find(" homolog "), words.find(" homolog,"), words.find(" homologue")});
}

}  // namespace

std::string product_name(std::string_view description) {
    for (const std::string_view prefix : prefixes) {
        if (description.starts_with(prefix)) description.remove_prefix(prefix.size());
    }
    for (const std::string_view tail : tails) description = description.substr(0, description.find(tail));
    std::string name(without_endings(description));
    if (!tells_a_function(name)) return std::string(unknown_product);

    // A capital that only begins the sentence goes, and one of a symbol such as Rab7 or ATP stays.
    const std::string_view first_word = std::string_view(name).substr(0, name.find_first_of(" -/"));
    if (first_word.size() > 3 && std::ranges::all_of(first_word.substr(1), is_lower)) name[0] = to_lower(name[0]);

    // GenBank's names claim no common descent, and have "putative" in front for any doubt.
    constexpr std::string_view putative = ", putative";
    if (name.ends_with(putative)) name = "putative " + name.substr(0, name.size() - putative.size());
    if (const std::size_t at = find_homolog(name); at != std::string::npos) name = name.substr(0, at) + "-like protein";
    for (const std::string_view doubt : {"probable ", "possible ", "potential "}) {
        if (name.starts_with(doubt)) name.replace(0, doubt.size(), "putative ");
    }
    return name;
}

}  // namespace dulse::outputs

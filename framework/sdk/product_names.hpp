// The names of proteins, by the International Protein Nomenclature Guidelines that GenBank and ENA apply.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace dulse::sdk {

inline constexpr std::string_view unknown_product = "hypothetical protein";

namespace detail::products {

/// As in At1g01010, LOC105 and KIAA0100, but not in a family's name such as P450.
inline constexpr std::size_t digits_of_an_accession = 4;
inline constexpr std::size_t longest_name = 100;

inline constexpr std::string_view prefixes[] = {"PREDICTED: ", "LOW QUALITY PROTEIN: ", "RecName: Full="};
inline constexpr std::string_view tails[] = {
    " OS=",      " [Source:", ";",           " (Fragment",           ", partial",    " (EC ", " {ECO:",
    " isoform ", ", isoform", ", conserved", ", transcript variant", ", pseudogene", " (S. ", " (yeast)"};
inline constexpr std::string_view signs_of_no_function[] = {"hypothetical",
                                                            "uncharacteri",
                                                            "unknown",
                                                            "unnamed",
                                                            "predicted protein",
                                                            "expressed protein",
                                                            "similar to",
                                                            "novel protein",
                                                            "novel gene",
                                                            "predicted gene",
                                                            "open reading frame",
                                                            "prediction",
                                                            "expressed sequence",
                                                            "cdna sequence",
                                                            "gene model",
                                                            "pseudogene",
                                                            "shotgun",
                                                            "unplaced"};

/// A name says what the protein is, and not what it has.
inline constexpr std::string_view parts_of_proteins[] = {" domain", " repeat", " motif"};

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_lower(char letter) { return letter >= 'a' && letter <= 'z'; }
constexpr char to_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | ' ') : letter;
}

/// A long number, unless it is a family's as in DUF1234; or an open frame's, as in C1orf43.
inline bool has_accession(std::string_view lower) {
    for (std::size_t at = 0; at < lower.size(); ++at) {
        if (!is_digit(lower[at])) continue;
        const std::string_view before = lower.substr(0, at);
        const std::size_t end = std::min(lower.find_first_not_of("0123456789", at), lower.size());
        const bool is_family = before.ends_with("duf") || before.ends_with("upf");
        if (before.ends_with("orf") || (end - at >= digits_of_an_accession && !is_family)) return true;
        at = end;
    }
    return false;
}

/// Words in plain ASCII, and not the fields of a header that has no description.
inline bool tells_a_function(std::string name) {
    std::ranges::transform(name, name.begin(), to_lower);
    const auto has = [&](std::string_view sign) { return name.find(sign) != std::string::npos; };
    const auto is_odd = [](char letter) {
        return letter < ' ' || letter > '~' || letter == '=' || letter == '|' || letter == '_';
    };
    return std::ranges::any_of(name, is_lower) && name != "protein" && name != "putative protein" &&
           name.size() <= longest_name && std::ranges::none_of(signs_of_no_function, has) &&
           std::ranges::none_of(name, is_odd) && !has_accession(name);
}

/// A species or "precursor" may end a name. Within it, as in "amyloid-beta precursor protein", they tell what it is.
inline std::string_view without_endings(std::string_view name) {
    name = name.substr(0, name.find_last_not_of(" .,") + 1);
    if (name.ends_with(']')) name = name.substr(0, name.rfind(" ["));
    constexpr std::string_view precursor = " precursor";
    if (name.ends_with(precursor)) name.remove_suffix(precursor.size());
    return name.substr(0, name.find_last_not_of(" .,") + 1);
}

inline std::string_view without_entry_notes(std::string_view description) {
    for (const std::string_view prefix : prefixes) {
        if (description.starts_with(prefix)) description.remove_prefix(prefix.size());
    }
    constexpr std::string_view of = " of ";
    if (description.starts_with("Isoform ") && description.find(of) != std::string_view::npos) {
        description.remove_prefix(description.find(of) + of.size());
    }
    for (const std::string_view tail : tails) description = description.substr(0, description.find(tail));
    return without_endings(description);
}

/// Where the word "homolog" or "homologue" stands with its space, which "homology" and "homologous" are not.
inline std::size_t find_homolog(const std::string& name) {
    const std::string words = name + ' ';
    return std::min({words.find(" homolog "), words.find(" homolog,"), words.find(" homologue")});
}

}  // namespace detail::products

/// A protein's name, from the description of a relative's protein. What holds only for that one goes: its species,
/// isoform and faults. A name that tells no function, or holds a locus or an accession, is the unknown product.
[[nodiscard]] inline std::string product_name(std::string_view description) {
    using namespace detail::products;
    std::string name(without_entry_notes(description));
    if (!tells_a_function(name)) return std::string(unknown_product);

    // A capital that only begins the sentence goes, and one of a symbol such as Rab7 or ATP stays.
    const std::string_view first_word = std::string_view(name).substr(0, name.find_first_of(" -/"));
    if (first_word.size() > 3 && std::ranges::all_of(first_word.substr(1), is_lower)) name[0] = to_lower(name[0]);

    // GenBank's names claim no common descent, and have "putative" in front for any doubt.
    constexpr std::string_view putative = ", putative";
    if (name.ends_with(putative)) name = "putative " + name.substr(0, name.size() - putative.size());
    if (const std::size_t at = find_homolog(name); at != std::string::npos) {
        constexpr std::string_view protein = " protein";
        name.resize(at);
        if (name.ends_with(protein)) name.resize(at - protein.size());
        name += "-like protein";
    }
    for (const std::string_view doubt : {"probable ", "possible ", "potential "}) {
        if (name.starts_with(doubt)) name.replace(0, doubt.size(), "putative ");
    }
    if (std::ranges::any_of(parts_of_proteins, [&](std::string_view part) { return name.ends_with(part); })) {
        name += "-containing protein";
    }
    return name.ends_with("-like") || name.ends_with(" family") ? name + " protein" : name;
}

}  // namespace dulse::sdk

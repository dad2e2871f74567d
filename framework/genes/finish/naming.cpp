#include <dulse/genes/finish/naming.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <vector>

#include <dulse/genes/finish/tuning.hpp>
#include <dulse/sdk/product_names.hpp>

namespace dulse::genes {
namespace {

using namespace finishing;
using Form = ProteinName::Form;
using WordSet = std::set<std::string>;

constexpr std::string_view doubt = "putative ";

/// They tell no two proteins apart.
constexpr std::string_view empty_words[] = {"protein", "putative", "like", "family", "domain", "containing", "subunit",
                                            "chain",   "of",       "and",  "the",    "type",   "related",    "member"};

/// The first words of a group's description that is a statement.
constexpr std::string_view verbs[] = {"Catalyzes", "Involved", "Required", "Component", "Plays", "May", "Binds",
                                      "Acts",      "It",       "This",     "Part",      "to",    "Has", "Source"};

WordSet words_of(std::string_view name) {
    WordSet words;
    std::string word;
    for (const unsigned char letter : std::string(name) + ' ') {
        if (std::isalnum(letter) != 0) {
            word += static_cast<char>(std::tolower(letter));
            continue;
        }
        if (!word.empty() && std::ranges::count(empty_words, word) == 0) words.insert(word);
        word.clear();
    }
    return words;
}

/// The share of their words that two names have in common.
double likeness_of(const WordSet& one, const WordSet& other) {
    const auto shared =
        static_cast<double>(std::ranges::count_if(one, [&](const auto& word) { return other.contains(word); }));
    return 2 * shared / static_cast<double>(one.size() + other.size());
}

struct NamedHit {
    const io::ProteinHit* hit;
    std::string name;
    WordSet words;
    double coverage;
    double weight;
    double agreement = 0;

    [[nodiscard]] bool meets(const Demand& demand) const {
        return hit->identity >= demand.identity && coverage >= demand.coverage && agreement >= demand.agreement;
    }
};

std::vector<NamedHit> telling_hits(std::span<const io::ProteinHit> hits, std::int64_t length) {
    const double best = std::ranges::max_element(hits, {}, &io::ProteinHit::score)->score;
    std::vector<NamedHit> named;
    for (const io::ProteinHit& hit : hits) {
        const double coverage =
            std::min(hit.coverage, static_cast<double>(hit.aligned_length) / static_cast<double>(length));
        if (hit.score <= 0 || hit.score < least_share_of_best_score * best || coverage < for_likeness.coverage)
            continue;
        std::string name = sdk::product_name(hit.description);
        WordSet words = words_of(name);
        if (name == sdk::unknown_product || words.empty()) continue;
        named.push_back(
            {&hit, std::move(name), std::move(words), coverage, std::pow(hit.score / best, weight_exponent)});
    }
    return named;
}

std::string_view without_ending(std::string_view text, std::string_view ending) {
    return text.ends_with(ending) ? text.substr(0, text.size() - ending.size()) : text;
}

/// Such a name claims no more than likeness already.
bool names_a_family(std::string_view name) {
    return name.ends_with("-like protein") || name.ends_with("-containing protein") ||
           name.ends_with(" family protein");
}

/// A paralog's number, and a place in the cell, hold for the relative alone.
std::string likeness_to(std::string_view name) {
    if (name.starts_with(doubt)) name.remove_prefix(doubt.size());
    name = name.substr(0, name.find(", "));
    if (names_a_family(name)) return std::string(name);
    const std::size_t last = name.find_last_not_of("0123456789");
    if (last != std::string_view::npos && last > 0 && name[last] == ' ' && !name.substr(0, last).ends_with("subunit")) {
        name = name.substr(0, last);
    }
    return std::string(without_ending(without_ending(name, " protein"), "-like")) + "-like protein";
}

}  // namespace

std::optional<ProteinName> name_by_hits(std::span<const io::ProteinHit> hits, std::int64_t length) {
    if (hits.empty() || length <= 0) return std::nullopt;
    std::vector<NamedHit> named = telling_hits(hits, length);
    if (named.empty()) return std::nullopt;
    double total = 0;
    for (const NamedHit& each : named) total += each.weight;
    for (NamedHit& one : named) {
        for (const NamedHit& other : named) one.agreement += other.weight * likeness_of(one.words, other.words) / total;
    }
    const NamedHit& best =
        *std::ranges::max_element(named, {}, [](const NamedHit& each) { return each.agreement * each.hit->score; });
    if (best.meets(for_plain_name)) return ProteinName{best.name, Form::plain, best.hit->name, best.hit->symbol};
    if (best.meets(for_putative_name)) {
        const bool is_hedged = best.name.starts_with(doubt) || names_a_family(best.name);
        return ProteinName{std::string(is_hedged ? "" : doubt) + best.name, Form::putative, best.hit->name};
    }
    if (best.meets(for_likeness)) return ProteinName{likeness_to(best.name), Form::likeness, best.hit->name};
    return std::nullopt;
}

std::optional<ProteinName> name_by_family(const io::Function& function) {
    constexpr std::string_view membership = "Belongs to the ";
    std::string_view group = function.group_description;
    if (group.starts_with(membership)) group = group.substr(membership.size(), group.find(". ") - membership.size());
    const bool is_name = std::ranges::count(group, ' ') < most_words_in_name &&
                         std::ranges::count(verbs, group.substr(0, group.find(' '))) == 0;
    const std::string name = sdk::product_name(is_name ? without_ending(group, " activity") : "");
    if (name != sdk::unknown_product) {
        const bool is_hedged = name.starts_with(doubt) || names_a_family(name);
        return ProteinName{std::string(is_hedged ? "" : doubt) + name, Form::likeness, "eggNOG"};
    }

    std::string_view domain = function.domain;
    if (const std::size_t code = domain.find("DUF"); code != std::string_view::npos)
        domain = domain.substr(code, domain.find_first_of(" ),", code) - code);
    domain = without_ending(without_ending(domain.substr(0, domain.find(", ")), " family"), " domain");
    const std::string by_domain = sdk::product_name(std::string(domain) + " domain");
    if (domain.empty() || by_domain == sdk::unknown_product) return std::nullopt;
    return ProteinName{by_domain, Form::likeness, "InterProScan"};
}

}  // namespace dulse::genes

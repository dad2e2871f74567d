#include <dulse/io/queries/product_name.hpp>

#include <algorithm>
#include <optional>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A header that is a list of fields has the product between two marks, or from the first to its end.
struct Field {
    std::string_view opening;
    std::string_view closing;
};

constexpr Field product_fields[] = {
    {R"("description":")", "\""},   // OrthoDB
    {R"("description": ")", "\""},  //
    {R"("og_name":")", "\""},       //
    {"[protein=", "] ["},           // NCBI's translated CDS
    {"description:", " [Source:"},  // Ensembl
    {"product=\"", "\""},           // WormBase
    {"product=", " |"},             // VEuPathDB
    {"RecName: Full=", ";"},        // Swiss-Prot, as NCBI gives it
};

/// Without a closing mark, the species runs to the next field.
constexpr Field species_fields[] = {
    {"OS=", ""},                     // UniProt
    {"Tax=", ""},                    // UniRef
    {R"("organism_name":")", "\""},  // OrthoDB
    {"organism=", " |"},             // VEuPathDB
};

/// These speak of the entry, and not of the protein's kind.
constexpr std::string_view leading_notes[] = {"MULTISPECIES: ", "PREDICTED: ", "LOW QUALITY PROTEIN: "};
constexpr std::string_view trailing_notes[] = {", partial", " (Fragment)", " (Fragments)"};

bool is_digit(char character) { return character >= '0' && character <= '9'; }

std::optional<std::string_view> product_field(std::string_view comment) {
    for (const auto& [opening, closing] : product_fields) {
        const std::size_t start = comment.find(opening);
        if (start == nowhere) continue;
        std::string_view value = comment.substr(start + opening.size());
        value = value.substr(0, value.find(closing));
        if (opening.starts_with('[') && comment.end() == value.end() && value.ends_with(']')) value.remove_suffix(1);
        return value;
    }
    if (comment.starts_with("| Symbols:")) {  // TAIR
        take_until(comment, '|');
        take_until(comment, '|');
        return take_until(comment, '|');
    }
    return std::nullopt;
}

/// Fields come in a row, or end the header. A lone "b=c" amid the words of a name is none.
bool opens_fields(std::string_view word, std::string_view rest) {
    const std::size_t key_length = word.find('=');
    if (key_length == nowhere) return false;
    if (key_length == 1) return trim(rest).starts_with("Tax=");  // UniRef's "n=12"
    return word.starts_with("OS=") || rest.find('=') != nowhere || trim(rest).empty();
}

/// The words before the first field, such as UniProt's "OS=" or Ensembl's "chromosome:GRCh38:1".
std::string_view before_fields(std::string_view comment) {
    if (comment.starts_with("pep ") || comment.starts_with('{') || comment.starts_with('#')) return {};
    for (std::string_view rest = comment; !trim(rest).empty();) {
        const std::string_view word = take_word(rest);
        const bool leads_with_field = word.data() == comment.data() && word.find('=') != nowhere;
        if (leads_with_field || opens_fields(word, rest) || word == "|" || word.starts_with("gene:")) {
            return comment.substr(0, static_cast<std::size_t>(word.data() - comment.data()));
        }
    }
    return comment;
}

/// NCBI ends with the species in brackets, which may have brackets of its own: "[[Candida] auris]".
std::string_view without_species(std::string_view text) {
    if (!text.ends_with(']')) return text;
    int depth = 0;
    for (std::size_t at = text.size(); at-- > 0;) {
        depth += static_cast<int>(text[at] == ']') - static_cast<int>(text[at] == '[');
        if (depth > 0) continue;
        // A binomial has a space, and "[ubiquinone]" or "[NAD(P)H]" belongs to the enzyme's name.
        return text.find(' ', at) == nowhere ? text : trim(text.substr(0, at));
    }
    return text;
}

std::string_view without_notes(std::string_view text) {
    for (const std::string_view note : leading_notes) {
        if (text.starts_with(note)) text.remove_prefix(note.size());
    }
    for (const std::string_view note : trailing_notes) {
        if (text.ends_with(note)) text.remove_suffix(note.size());
    }
    constexpr std::string_view isoform = " isoform X";
    const std::size_t at = text.rfind(isoform);
    return at != nowhere && std::ranges::all_of(text.substr(at + isoform.size()), is_digit) ? text.substr(0, at) : text;
}

/// Taxon numbers and coordinates have no word of three letters.
bool has_a_word(std::string_view text) {
    const auto is_letter = [](char character, bool /*wanted*/) {
        return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    };
    return std::search_n(text.begin(), text.end(), 3, true, is_letter) != text.end();
}

/// Strains of one species are no independent witnesses. "Fusarium sp. X1" keeps all its words.
std::string binomial(std::string_view organism) {
    std::string_view rest = organism = trim(organism);
    take_word(rest);
    if (take_word(rest).ends_with('.')) return std::string(organism);
    return std::string(trim(organism.substr(0, organism.size() - rest.size())));
}

/// Of OrthoDB's "9606_0:001c7b", UniProt's "sp|P68871|HBB_HUMAN" and Ensembl's "ENSMUSP00000020".
std::string species_in_name(std::string_view name) {
    constexpr std::string_view digits = "0123456789";
    const std::size_t taxon_end = name.find_first_not_of(digits);
    if (taxon_end > 0 && taxon_end != nowhere && name[taxon_end] == '_' && name.find(':') != nowhere) {
        return "taxon " + std::string(name.substr(0, taxon_end));
    }
    if ((name.starts_with("sp|") || name.starts_with("tr|")) && name.find('_') != nowhere) {
        return std::string(name.substr(name.rfind('_') + 1));
    }
    return name.starts_with("ENS") ? std::string(name.substr(0, name.find_first_of(digits))) : "";
}

}  // namespace

std::string product_name(std::string_view comment) {
    comment = trim(take_until(comment, '\x01'));  // NCBI's nr joins the headers of equal proteins with this.
    std::optional<std::string_view> product = product_field(comment);
    if (!product) {
        const std::string_view words = trim(before_fields(comment));
        product = words.size() == comment.size() ? without_species(words) : words;
        if (!has_a_word(*product)) return {};
    }
    std::string name(without_notes(trim(*product)));
    std::ranges::replace(name, '\t', ' ');
    return name;
}

std::string species_name(std::string_view name, std::string_view comment) {
    comment = trim(take_until(comment, '\x01'));
    for (const auto& [opening, closing] : species_fields) {
        const std::size_t start = comment.find(opening);
        if (start == nowhere) continue;
        const std::string_view value = comment.substr(start + opening.size());
        return binomial(closing.empty() ? before_fields(value) : value.substr(0, value.find(closing)));
    }
    if (const std::size_t bracket = without_species(comment).size(); bracket < comment.size()) {
        const std::string_view bracketed = trim(comment.substr(bracket));
        const bool is_field = bracketed.find_first_of("=:") != nowhere;
        if (!is_field) return binomial(bracketed.substr(1, bracketed.size() - 2));
    }
    return species_in_name(name);
}

}  // namespace dulse::io

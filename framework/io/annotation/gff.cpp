#include <dulse/io/annotation/gff.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>

#include <dulse/io/annotation/strand_column.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::find(choices.begin(), choices.end(), text) != choices.end();
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | ' ') : letter;
    return lower;
}

/// Of a type in lower case.
FeatureKind kind_of(std::string_view type) {
    if (is_one_of(type, {"exon", "pseudogenic_exon", "noncoding_exon", "coding_exon", "so:0000147"})) {
        return FeatureKind::exon;
    }
    // The ab initio predictors name a coding exon by its place in the gene.
    if (is_one_of(type, {"cds", "so:0000316", "initial", "first", "internal", "terminal", "single", "einit", "eterm",
                         "esngl"})) {
        return FeatureKind::coding;
    }
    if (type == "stop_codon") return FeatureKind::stop_codon;
    if (type == "start_codon" || type.ends_with("utr")) return FeatureKind::other_part;
    if (is_one_of(type, {"mrna", "transcript", "so:0000234"})) return FeatureKind::transcript;
    if (is_one_of(type, {"protein", "polypeptide"})) return FeatureKind::protein;
    return FeatureKind::other;
}

/// Undoes GFF3's escapes. A percent sign that begins none stays, and so does an escaped control character.
std::string unescape(std::string_view text) {
    if (text.find('%') == std::string_view::npos) return std::string(text);
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const char* const digits = text.data() + i + 1;
        const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                               std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 && byte >= ' ';
        plain += is_escape ? static_cast<char>(byte) : text[i];
        if (is_escape) i += 2;
    }
    return plain;
}

/// Spreadsheets and data frames save GTF's attributes in quotes, and double those inside.
std::string unquote_cell(std::string_view cell) {
    std::string plain;
    for (cell = unquote(cell); !cell.empty(); cell.remove_prefix(cell.starts_with(R"("")") ? 2 : 1)) {
        plain += cell.front();
    }
    return plain;
}

struct Attribute {
    std::string_view key;
    std::string_view value;
    bool is_gff3 = false;

    [[nodiscard]] std::string plain_value() const { return is_gff3 ? unescape(value) : std::string(value); }
};

/// Takes `key=value`, `key "value"` (which may hold a semicolon), `key value` or a bare word.
Attribute take_attribute(std::string_view& text) {
    text = trim(text);
    const auto ends_key = [](char letter) { return letter == '=' || letter == ';' || is_blank(letter); };
    Attribute attribute{text.substr(0, std::find_if(text.begin(), text.end(), ends_key) - text.begin())};
    text = trim(text.substr(attribute.key.size()));
    attribute.is_gff3 = text.starts_with('=');
    if (!attribute.is_gff3 && text.starts_with('"')) {
        text.remove_prefix(1);
        attribute.value = take_until(text, '"');
        take_until(text, ';');
    } else {
        attribute.value = unquote(trim(take_until(text, ';').substr(attribute.is_gff3 ? 1 : 0)));
        if (!attribute.is_gff3) attribute.value = trim(attribute.value.substr(0, attribute.value.find(" #")));
    }
    return attribute;
}

void parse_attributes(std::string_view text, bool is_gene, Feature& feature) {
    std::string transcript_id;
    std::string group;  // All that the oldest dialects have: a bare word, or JGI's `name "..."`.
    while (!text.empty()) {
        const Attribute attribute = take_attribute(text);
        const std::string_view key = attribute.key;
        if (key.starts_with('#')) break;
        if (key == "ID") {
            feature.id = attribute.plain_value();
        } else if (key == "Parent") {
            for (std::string_view list = attribute.value; !list.empty();) {
                feature.parents.push_back(unescape(trim(take_until(list, ','))));
            }
        } else if (key == "Name") {
            feature.name = attribute.plain_value();
        } else if (key == "transcript_id") {
            transcript_id = attribute.plain_value();
        } else if (key == "gene_id" || key == "geneID") {
            feature.gene_id = attribute.plain_value();
        } else if (key == "gene_name" || (key == "gene" && feature.gene_name.empty())) {
            feature.gene_name = attribute.plain_value();
        } else if (!attribute.is_gff3 && group.empty() && key != "." && (attribute.value.empty() || key == "name")) {
            group = attribute.value.empty() ? key : attribute.value;
        }
    }

    std::erase(feature.parents, "");
    if (!feature.is_part()) {
        // A bare word is no ID here: BRAKER's differs from the transcript_id of the parts.
        if (feature.id.empty() && is_gene) feature.id = feature.gene_id;
        if (feature.id.empty() && feature.kind == FeatureKind::transcript) feature.id = transcript_id;
        return;
    }
    // A part that names no transcript belongs with the others of its gene, or else of its own ID.
    for (const std::string* owner : {&transcript_id, &group, &feature.gene_id, &feature.id}) {
        if (feature.parents.empty() && !owner->empty()) feature.parents.push_back(*owner);
    }
}

/// The first eight columns; the attributes are left in `line`. Tabs part them, unless there are too few for that.
std::array<std::string_view, 8> take_columns(std::string_view& line) {
    std::array<std::string_view, 8> columns;
    const std::string_view whole = line;
    for (const bool tabbed : {true, false}) {
        line = whole;
        for (std::string_view& column : columns) column = take_column(line, tabbed);
        if (!columns.back().empty() || (!line.empty() && tabbed)) break;
    }
    return columns;
}

Feature parse_feature(std::string_view line, const LineReader& lines) {
    std::string_view attributes = line;
    const auto [sequence, source, type, start, end, score, strand, phase] = take_columns(attributes);
    if (phase.empty() && attributes.empty()) {
        lines.fail(fmt::format("expected the nine columns of GFF3 or GTF, but found {}", quote(line)));
    }
    const std::string lower_type = lower_case(type);
    Feature feature{.sequence = unescape(sequence), .kind = kind_of(lower_type)};
    feature.span = {position_column(start, "start", lines) - 1, position_column(end, "end", lines)};
    feature.strand = strand_column(strand, lines);
    // Faults in features that are of no use here, such as repeats and alignments, stop nothing.
    if (feature.kind <= FeatureKind::transcript) {
        if (feature.span.begin < 0) lines.fail("the start is 0, but GFF3 and GTF count from 1");
        if (feature.span.length() <= 0) lines.fail(fmt::format("the start, {}, is after the end, {}", start, end));
        const std::int64_t bases = phase.empty() || phase == "." ? 0 : parse_position(phase).value_or(-1);
        if (bases < 0 || bases > 2) lines.fail(fmt::format("the phase is {}; write 0, 1, 2 or \".\"", quote(phase)));
        feature.phase = static_cast<int>(bases);
        feature.score = score_column(score, lines);
    }
    attributes = trim(attributes);
    parse_attributes(attributes.starts_with('"') ? unquote_cell(attributes) : attributes, lower_type == "gene",
                     feature);
    return feature;
}

}  // namespace

std::optional<Feature> read_feature(LineReader& lines) {
    while (const std::optional<std::string_view> next = lines.next()) {
        const std::string_view line = trim(*next);
        if (line.starts_with("##FASTA") || line.starts_with('>')) break;
        if (line.empty() || line.starts_with('#') || line.starts_with("track ") || line.starts_with("browser ")) {
            continue;
        }
        return parse_feature(line, lines);
    }
    return std::nullopt;
}

bool looks_like_gff(std::string_view line) {
    const std::array<std::string_view, 8> columns = take_columns(line);
    return !parse_position(columns[2]) && parse_position(columns[3]) && parse_position(columns[4]);
}

}  // namespace dulse::io

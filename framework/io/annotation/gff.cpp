#include <dulse/io/annotation/gff.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <tuple>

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
    if (type == "start_codon") return FeatureKind::start_codon;
    if (type.ends_with("utr")) return FeatureKind::untranslated;
    if (is_one_of(type, {"mrna", "transcript", "so:0000234"})) return FeatureKind::transcript;
    if (type.ends_with("rna") || type.ends_with("_transcript")) return FeatureKind::rna;
    if (type.ends_with("gene")) return FeatureKind::gene;
    if (is_one_of(type, {"protein", "polypeptide"})) return FeatureKind::protein;
    if (type.ends_with("contig") || type.ends_with("scaffold") ||
        is_one_of(type, {"region", "chromosome", "chromosome_arm", "source", "databank_entry", "plasmid"})) {
        return FeatureKind::sequence;
    }
    return FeatureKind::other;
}

/// Spreadsheets and data frames save GTF's attributes in quotes, and double those inside.
std::string unquote_cell(std::string_view cell) {
    std::string plain;
    for (cell = unquote(cell); !cell.empty(); cell.remove_prefix(cell.starts_with(R"("")") ? 2 : 1)) {
        plain += cell.front();
    }
    return plain;
}

/// Finds the record's ID and parents, whatever the dialect.
void find_relatives(Record& record) {
    Line& line = record.line;
    std::string transcript_id;
    std::string group;  // All that the oldest dialects have: a bare word, or JGI's `name "..."`.
    for (std::string_view column = line.attributes; const auto attribute = take_attribute(column);) {
        const std::string_view key = attribute->key;
        line.is_gtf |= !attribute->is_gff3 && !key.empty() && attribute->key.data() == line.attributes.data();
        if (key == "ID") {
            line.id = attribute->text();
        } else if (key == "Parent") {
            for (std::string_view list = attribute->value; !list.empty();) {
                record.parents.push_back(unescape_name(trim(take_until(list, ','))));
            }
        } else if (key == "transcript_id") {
            transcript_id = attribute->text();
        } else if (key == "gene_id" || key == "geneID") {
            record.gene_id = attribute->text();
        } else if (!attribute->is_gff3 && group.empty() && key != "." && (attribute->value.empty() || key == "name")) {
            group = attribute->value.empty() ? key : attribute->value;
        }
    }

    std::erase(record.parents, "");
    const auto first_of = [](std::initializer_list<const std::string*> names) {
        const auto found = std::ranges::find_if(names, [](const std::string* name) { return !name->empty(); });
        return found == names.end() ? std::string() : **found;
    };
    if (line.kind == FeatureKind::gene) {
        line.id = first_of({&line.id, &record.gene_id, &group});
    } else if (line.is_transcript()) {
        line.id = first_of({&line.id, &transcript_id, &group});
    } else if (record.parents.empty() && (line.is_part() || (line.is_gtf && line.id.empty()))) {
        // A part that names no transcript belongs with the others of its gene.
        std::string owner = first_of({&transcript_id, line.is_part() ? &group : &line.id, &record.gene_id});
        if (!owner.empty()) record.parents.push_back(std::move(owner));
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

Record parse_record(std::string_view text, const LineReader& lines, Words& words) {
    std::string_view attributes = text;
    const auto [sequence, source, type, start, end, score, strand, phase] = take_columns(attributes);
    if (phase.empty() && attributes.empty()) {
        lines.fail(fmt::format("expected the nine columns of GFF3 or GTF, but found {}", quote(text)));
    }
    Record record{{.sequence = words.keep(unescape_name(sequence)),
                   .source = words.keep(source),
                   .type = words.keep(type),
                   .score = words.keep(score.empty() ? "." : score),
                   .kind = kind_of(lower_case(type)),
                   .number = lines.line_number()}};
    Line& line = record.line;
    line.span = {position_column(start, "start", lines) - 1, position_column(end, "end", lines)};
    line.strand = strand_column(strand, lines);
    const std::int64_t bases = parse_position(phase).value_or(-1);
    if (bases <= 2) line.phase = static_cast<std::int8_t>(bases);
    // Faults in other features, such as repeats and alignments, stop nothing.
    if (line.kind <= FeatureKind::transcript) {
        if (line.span.begin < 0) lines.fail("the start is 0, but GFF3 and GTF count from 1");
        if (line.span.length() <= 0) lines.fail(fmt::format("the start, {}, is after the end, {}", start, end));
        if (line.phase < 0 && !phase.empty() && phase != ".") {
            lines.fail(fmt::format("the phase is {}; write 0, 1, 2 or \".\"", quote(phase)));
        }
        std::ignore = score_column(score, lines);
    }
    attributes = trim(attributes);
    line.attributes = attributes.starts_with('"') ? unquote_cell(attributes) : attributes;
    find_relatives(record);
    return record;
}

}  // namespace

std::string_view Words::keep(std::string_view word) {
    const auto found = words_.find(word);
    return found != words_.end() ? *found : *words_.emplace(word).first;
}

bool Line::is_trans_spliced() const {
    return find("part") || find("exception").value_or("").find("trans-splicing") != std::string::npos;
}

std::optional<Record> read_record(LineReader& lines, Words& words) {
    while (const std::optional<std::string_view> next = lines.next()) {
        const std::string_view line = trim(*next);
        if (line.starts_with("##FASTA") || line.starts_with('>')) break;
        if (line.empty() || line.starts_with('#') || line.starts_with("track ") || line.starts_with("browser ")) {
            continue;
        }
        return parse_record(line, lines, words);
    }
    return std::nullopt;
}

bool looks_like_gff(std::string_view line) {
    const std::array<std::string_view, 8> columns = take_columns(line);
    return !parse_position(columns[2]) && parse_position(columns[3]) && parse_position(columns[4]);
}

}  // namespace dulse::io

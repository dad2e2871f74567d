#include "flat_file.hpp"

#include <algorithm>
#include <climits>
#include <stdexcept>

namespace dulse::outputs {
namespace {

constexpr std::size_t key_width = 16;
constexpr std::size_t text_width = 58;
constexpr std::size_t bases_in_group = 10;

/// So many bases are in memory at once: a whole number of lines.
constexpr std::int64_t bases_in_piece = 600'000;

/// From this length on, INSDC takes a run of N for a gap.
constexpr std::int64_t shortest_gap = 10;

constexpr std::string_view unquoted_keys[] = {"codon_start", "transl_table", "transl_except", "estimated_length"};

/// The databases give these when they take a record.
constexpr std::string_view keys_of_submissions[] = {"transcript_id", "protein_id"};

std::string location_text(const TableFeature& feature) {
    std::string text;
    for (const sdk::Span& span : feature.spans) {
        const bool is_first = &span == &feature.spans.front();
        const bool opens = is_first && feature.is_open_left;
        const bool goes_on = &span == &feature.spans.back() && feature.is_open_right;
        append(text, is_first ? "" : ",", opens ? "<" : "", span.begin + 1);
        if (length(span) > 1 || opens || goes_on) append(text, "..", goes_on ? ">" : "", span.end);
    }
    if (feature.spans.size() > 1) text = concatenate("join(", text, ')');
    return feature.is_reverse ? concatenate("complement(", text, ')') : text;
}

/// A doubled quotation mark at a line's end would end the text for some readers, so there are none.
std::string qualifier_text(const Fact& qualifier) {
    if (qualifier.value.empty()) return concatenate('/', qualifier.key);
    std::string value = qualifier.value;
    std::ranges::replace(value, '"', '\'');
    const std::string_view quote = std::ranges::count(unquoted_keys, qualifier.key) > 0 ? "" : "\"";
    return concatenate('/', qualifier.key, '=', quote, value, quote);
}

std::string on_one_line(std::string_view text) { return percent_encode(text, Reserved("").and_non_ascii()); }

}  // namespace

FlatFile::FlatFile(const sdk::Setup& setup, std::string_view plugin, std::string_view margin)
    : TextOutput(setup), submission_(setup, plugin), organism_(on_one_line(setup.text("organism"))), margin_(margin) {}

void FlatFile::begin(const std::string& path, const sdk::Run& run) {
    genome_ = sdk::Genome(run);
    if (!genome_.is_open()) {
        throw std::runtime_error(
            "it needs the genome, which this merge does not read; write GFF3, and give that to `dulse finish`");
    }
    TextOutput::begin(path, run);
}

void FlatFile::write_gene(const sdk::Gene& gene) {
    const std::optional<SubmittedGene> submitted = submission_.convert(run(), gene);
    if (!submitted) return;
    open_record(gene.sequence);
    for (const TableFeature& feature : features_of(run(), gene, *submitted)) write_feature(feature);
}

void FlatFile::finish() {
    if (run().sequence_count > 0) {
        open_record(run().sequence_count - 1);
        close_record(run().sequence_count - 1);
    }
    submission_.finish();
    TextOutput::finish();
}

void FlatFile::open_record(std::size_t sequence) {
    for (; opened_count_ <= sequence; ++opened_count_) {
        if (opened_count_ > 0) close_record(opened_count_ - 1);
        const auto [name, length] = run().sequences[opened_count_];
        if (length == 0) continue;
        write_head(percent_encode(name, Reserved(" ;").and_non_ascii()), length);
        write_feature({.key = "source",
                       .spans = {{0, length}},
                       .qualifiers = {{"organism", organism_}, {"mol_type", "genomic DNA"}}});
    }
}

void FlatFile::close_record(std::size_t sequence) {
    const std::int64_t size = run().sequences[sequence].length;
    if (size == 0) return;
    write_head_of_bases(size, write_gaps(sequence));
    std::string groups;
    for (std::int64_t begin = 0; begin < size; begin += bases_in_piece) {
        const std::string letters = genome_.letters(sequence, {begin, std::min(begin + bases_in_piece, size)});
        for (std::int64_t line = 0; line < std::ssize(letters); line += bases_in_line) {
            const std::int64_t end = std::min(line + bases_in_line, std::ssize(letters));
            groups.clear();
            for (std::int64_t at = line; at < end; ++at) {
                if (at % bases_in_group == 0) groups += ' ';
                groups += static_cast<char>(letters[at] - 'A' + 'a');
            }
            write_bases({begin + line, begin + end}, groups);
        }
    }
    write("//\n");
}

FlatFile::BaseCounts FlatFile::write_gaps(std::size_t sequence) {
    const std::int64_t size = run().sequences[sequence].length;
    std::array<std::int64_t, UCHAR_MAX + 1> counts{};
    sdk::Span gap{};
    const auto end_gap = [&] {
        if (length(gap) < shortest_gap) return;
        write_feature({.key = "gap", .spans = {gap}, .qualifiers = {{"estimated_length", concatenate(length(gap))}}});
    };
    for (std::int64_t position = 0; position < size;) {
        for (const char letter : genome_.letters(sequence, {position, std::min(position + bases_in_piece, size)})) {
            ++counts[static_cast<unsigned char>(letter)];
            if (letter == 'N' && gap.end < position) {
                end_gap();
                gap.begin = position;
            }
            ++position;
            if (letter == 'N') gap.end = position;
        }
    }
    end_gap();
    return {counts['A'], counts['C'], counts['G'], counts['T'], counts['N']};
}

void FlatFile::write_feature(const TableFeature& feature) {
    write_wrapped(feature.key, location_text(feature), ',');
    for (const Fact& qualifier : feature.qualifiers) {
        if (std::ranges::count(keys_of_submissions, qualifier.key) == 0)
            write_wrapped("", qualifier_text(qualifier), ' ');
    }
    if (!feature.source_id.empty())
        write_wrapped("", qualifier_text({"note", "ID:" + on_one_line(feature.source_id)}), ' ');
    if (feature.protein.empty()) return;
    const std::string translation = qualifier_text({"translation", std::string(feature.protein)});
    for (std::size_t at = 0; at < translation.size(); at += text_width) {
        write_wrapped("", std::string_view(translation).substr(at, text_width), ' ');
    }
}

/// A word that is too long for a line stays whole, since readers put a space where a line ends.
void FlatFile::write_wrapped(std::string_view key, std::string_view text, char separator) {
    while (!text.empty()) {
        std::size_t cut = text.size() <= text_width ? text.size() : text.rfind(separator, text_width - 1);
        if (cut == std::string_view::npos) cut = std::min(text.find(separator), text.size());
        write(margin_, key, std::string(key_width - key.size(), ' '), text.substr(0, separator == ' ' ? cut : cut + 1),
              '\n');
        text.remove_prefix(std::min(cut + 1, text.size()));
        key = "";
    }
}

}  // namespace dulse::outputs

#include <dulse/io/sequences/sequence_reader.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

constexpr std::size_t piece_bytes = 64 << 10;
constexpr std::size_t name_limit = 4096;
constexpr std::string_view comment_marks = ";#";

bool is_residue(char character) {
    const char upper = static_cast<char>(character & ~0x20);
    return (upper >= 'A' && upper <= 'Z') || std::string_view("*.-?~").find(character) != std::string_view::npos;
}

std::string_view guess_format(std::string_view first_line) {
    if (first_line.starts_with("LOCUS ") || first_line.starts_with("ID  ")) return "; convert GenBank or EMBL to FASTA";
    if (first_line.starts_with("{\\rtf")) return "; save it as plain text, not as rich text";
    if (first_line.starts_with('<')) return "; is it a web page, saved in place of the download?";
    if (std::ranges::all_of(first_line, is_residue)) return "; put a line such as \">name\" above it";
    return "";
}

}  // namespace

SequenceReader::SequenceReader(ByteSource source, Alphabet alphabet)
    : lines_(std::move(source), piece_bytes), alphabet_(alphabet) {
    const std::string_view first = lines_.peek(comment_marks);
    if (first.empty()) throw InputError(lines_.name() + ": the file is empty: it has no sequences");
    header_mark_ = first.front();
    if (header_mark_ != '>' && header_mark_ != '@') {
        throw InputError(fmt::format("{}:{}: not FASTA: expected a header that begins with \">\", but found {}{}",
                                     lines_.name(), lines_.line_number() + 1, quote(first), guess_format(first)));
    }
}

/// Moves on, if need be, until `rest_` has text. Returns false at the file's end.
bool SequenceReader::advance() {
    while ((rest_ = trim(rest_)).empty()) {
        const std::optional<LineReader::Piece> piece = lines_.next_piece();
        if (!piece) return false;
        rest_ = piece->text;
        starts_line_ = piece->starts_line;
    }
    return true;
}

std::size_t SequenceReader::count_leading_letters(std::string_view text) const {
    if (alphabet_ == Alphabet::nucleotides) return count_leading_nucleotides(text);
    // Whatever else is no blank is passed on, so that one odd protein need not stop a proteome.
    if (starts_line_ && (text.front() == '>' || comment_marks.find(text.front()) != std::string_view::npos)) return 0;
    return std::min({text.size(), text.find(' '), text.find('\t')});
}

std::optional<std::string> SequenceReader::next_name() {
    if (!advance()) return std::nullopt;
    if (rest_.front() != header_mark_) {
        lines_.fail(fmt::format("expected a header that begins with \"{}\", but found {}", header_mark_, quote(rest_)));
    }
    rest_.remove_prefix(1);
    name_ = take_word(rest_);
    if (name_.empty()) lines_.fail("the header has no name");
    if (name_.size() > name_limit) {
        lines_.fail(fmt::format("the name is longer than the limit of {} bytes", name_limit));
    }
    comment_ = trim(std::exchange(rest_, {}));
    lines_.skip_rest_of_line();
    unmatched_letters_ = 0;
    return name_;
}

std::string_view SequenceReader::next_letters() {
    while (advance()) {
        if (const std::size_t count = count_leading_letters(rest_); count > 0) {
            const std::string_view letters = rest_.substr(0, count);
            rest_.remove_prefix(count);
            starts_line_ = false;
            unmatched_letters_ += static_cast<std::int64_t>(count);
            return letters;
        }
        const char mark = rest_.front();
        if (starts_line_ && !is_fastq() && mark == '>') return {};
        const bool ends_letters = is_fastq() && mark == '+';
        const bool is_comment = comment_marks.find(mark) != std::string_view::npos;
        if (!starts_line_ || (!ends_letters && !is_comment)) refuse_letter(rest_);
        rest_ = {};
        lines_.skip_rest_of_line();
        if (ends_letters) return {};
    }
    if (is_fastq()) lines_.fail(fmt::format("{} has no qualities; is the file truncated?", quote(name_)));
    return {};
}

std::string_view SequenceReader::next_qualities() {
    if (!is_fastq() || unmatched_letters_ == 0) return {};
    if (!advance()) lines_.fail(fmt::format("{} has fewer qualities than bases; is the file truncated?", quote(name_)));
    const std::string_view qualities = std::exchange(rest_, {});
    unmatched_letters_ -= std::ssize(qualities);
    const auto is_quality = [](char character) { return character >= '!' && character <= '~'; };
    if (unmatched_letters_ < 0 || !std::all_of(qualities.begin(), qualities.end(), is_quality)) {
        lines_.fail(fmt::format("{} does not have one quality for each base", quote(name_)));
    }
    return qualities;
}

void SequenceReader::refuse_letter(std::string_view from_letter) const {
    const auto is_one_of = [&](std::string_view set) {
        return set.find(from_letter.front()) != std::string_view::npos;
    };
    std::string_view hint;
    if (is_one_of("EFIJLOPQZefijlopqz*")) hint = "; is this a protein? Proteins go in --proteins";
    if (is_one_of("-.")) hint = "; is this an alignment? Remove its gaps";
    if (is_one_of(">")) hint = "; were files joined without a line end between them?";
    if (is_one_of("@") && is_fastq()) hint = "; is its \"+\" line missing?";
    std::size_t length = 1;
    while (length < from_letter.size() && (from_letter[length] & 0xC0) == 0x80) ++length;
    lines_.fail(fmt::format("{} in sequence {} is not a nucleotide{}", quote(from_letter.substr(0, length)),
                            quote(name_), hint));
}

}  // namespace dulse::io

#include <dulse/io/annotation/bed.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <dulse/io/annotation/strand_column.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {
namespace {

bool is_preamble(std::string_view line) {
    const std::string_view word = take_word(line);
    const bool has_position = parse_position(take_word(line)).has_value();
    return word.empty() || word.front() == '#' || ((word == "track" || word == "browser") && !has_position);
}

/// Tables from R and spreadsheets begin with a line such as "chrom start end".
bool is_column_titles(std::string_view line) {
    std::string lower(line);
    std::transform(lower.begin(), lower.end(), lower.begin(), [](char letter) { return letter | ' '; });
    return lower.find("start") != std::string::npos && lower.find("end") != std::string::npos &&
           lower.find_first_of("0123456789") == std::string::npos;
}

std::vector<Span> parse_blocks(Span span, std::string_view count, std::string_view sizes, std::string_view starts,
                               const LineReader& lines) {
    std::vector<Span> blocks;
    while (!sizes.empty() || !starts.empty()) {
        const std::int64_t begin =
            span.begin + position_column(trim(take_until(starts, ',')), "start of a block", lines);
        blocks.push_back({begin, begin + position_column(trim(take_until(sizes, ',')), "size of a block", lines)});
        if (blocks.back().end > span.end) {
            lines.fail("a block ends after its record; block starts count from the record's start");
        }
    }
    if (position_column(count, "block count", lines) != std::ssize(blocks)) {
        lines.fail(fmt::format("the block count is {}, but {} blocks are listed", count, blocks.size()));
    }
    return blocks;
}

BedRecord parse_record(std::string_view line, BedColumns wanted, const LineReader& lines) {
    // Where tabs part the columns a space parts none, or "1 200" would pass for two positions.
    const bool tabbed = std::count(line.begin(), line.end(), '\t') >= 2;
    std::string_view rest = trim(line);
    BedRecord record{.sequence = std::string(take_column(rest, tabbed)), .line = lines.line_number()};
    const std::string_view begin = take_column(rest, tabbed);
    const std::string_view end = take_column(rest, tabbed);
    if (end.empty()) {
        lines.fail(fmt::format("expected a sequence, a start and an end, parted by tabs or spaces, but found {}",
                               quote(line)));
    }
    record.span = {position_column(begin, "start", lines), position_column(end, "end", lines)};
    if (record.span.length() < 0) lines.fail(fmt::format("the start, {}, is after the end, {}", begin, end));
    record.blocks = {record.span};
    if (wanted == BedColumns::positions) return record;

    std::array<std::string_view, 9> columns;
    for (std::string_view& column : columns) column = take_column(rest, tabbed);
    auto [name, score, strand, thick_begin, thick_end, colour, block_count, block_sizes, block_starts] = columns;
    // Many short tables have the strand last, in whichever column that is.
    const auto is_sign = [](std::string_view text) { return text == "+" || text == "-"; };
    if (strand.empty() && is_sign(score)) std::swap(strand, score);
    if (strand.empty() && score.empty() && is_sign(name)) strand = name;
    record.score = score_column(score, lines);
    record.strand = strand_column(strand, lines);
    if (!block_starts.empty()) record.blocks = parse_blocks(record.span, block_count, block_sizes, block_starts, lines);
    return record;
}

}  // namespace

std::vector<BedRecord> read_bed(LineReader& lines, BedColumns wanted) {
    std::vector<BedRecord> records;
    while (const std::optional<std::string_view> line = lines.next()) {
        if (is_preamble(*line) || (records.empty() && is_column_titles(*line))) continue;
        records.push_back(parse_record(*line, wanted, lines));
    }
    return records;
}

std::vector<BedRecord> read_bed(const std::filesystem::path& path) {
    LineReader lines(path);
    return read_bed(lines, BedColumns::all);
}

}  // namespace dulse::io

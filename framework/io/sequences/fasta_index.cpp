#include <dulse/io/sequences/fasta_index.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {
namespace {

constexpr std::size_t spot_checks = 64;
constexpr std::int64_t bytes_of_marks = 5;  ///< Two CRLF and a ">". No record is short enough to hide among them.
constexpr std::int64_t header_limit = 64 << 10;

std::int64_t end_offset(const FastaEntry& entry) {
    return entry.length == 0 ? entry.offset : entry.offset_of(entry.length - 1) + 1;
}

std::optional<FastaEntry> parse_entry(std::string_view line, std::int64_t file_size) {
    FastaEntry entry{.name = std::string(take_until(line, '\t'))};
    for (std::int64_t* number : {&entry.length, &entry.offset, &entry.line_bases, &entry.line_bytes}) {
        *number = parse_position(take_until(line, '\t')).value_or(-1);
        if (*number < 0 || *number > file_size) return std::nullopt;
    }
    const bool has_lines = entry.line_bases > 0 && entry.line_bytes > entry.line_bases &&
                           entry.length / entry.line_bases <= file_size / entry.line_bytes;
    if (!line.empty() || (entry.length > 0 && !has_lines) || end_offset(entry) > file_size) return std::nullopt;
    return entry;
}

/// Whether the entry's header, and nothing else, lies between `from` and its bases, and its first line is as stated.
bool fits(const FastaEntry& entry, std::int64_t from, const SeekableFile& file, std::string& buffer) {
    if (entry.offset - from > header_limit) return false;
    std::string_view header = file.read(from, entry.offset - from, buffer);
    header.remove_prefix(std::min(header.size(), header.find_first_not_of(" \t\r\n")));
    if (!header.starts_with('>') || header.find('\n') != header.size() - 1) return false;
    if (header.substr(1, header.find_first_of(" \t\r\n") - 1) != entry.name) return false;
    const auto is_ascii = [](char byte) { return static_cast<signed char>(byte) > 0; };
    if (entry.name.empty() || !std::all_of(entry.name.begin(), entry.name.end(), is_ascii)) return false;

    const std::int64_t bases = std::min(entry.line_bases, entry.length);
    const std::string_view line = file.read(entry.offset, std::min(bases + 1, header_limit), buffer);
    return static_cast<std::int64_t>(count_leading_nucleotides(line)) == std::min(bases, header_limit);
}

/// samtools leaves a repeated name out of the index. Its record then lies in the gap before another's bases, so every
/// gap is looked at that has more than its name and its line ends.
bool fits(const FastaIndex& index, const SeekableFile& file) {
    std::string buffer;
    std::int64_t from = 0;
    const std::size_t stride = index.size() / spot_checks + 1;
    for (std::size_t i = 0; i < index.size(); from = end_offset(index[i++])) {
        const std::int64_t description_bytes = index[i].offset - from - std::ssize(index[i].name);
        if (description_bytes < 2) return false;
        const bool is_checked = i % stride == 0 || i + 1 == index.size() || description_bytes > bytes_of_marks;
        if (is_checked && !fits(index[i], from, file, buffer)) return false;
    }
    return file.size() - from <= header_limit &&
           file.read(from, header_limit, buffer).find_first_not_of(" \t\r\n") == std::string_view::npos;
}

std::string as_dna(std::string_view letters) {
    std::string dna(letters);
    std::ranges::replace(dna, 'U', 'T');
    std::ranges::replace(dna, 'u', 't');
    return dna;
}

}  // namespace

std::optional<FastaIndex> load_fasta_index(const SeekableFile& file) {
    const std::filesystem::path path = file.path().string() + ".fai";
    if (!is_fresh(path, file.path())) return std::nullopt;
    try {
        FastaIndex index;
        LineReader lines(path);
        while (const std::optional<std::string_view> line = lines.next()) {
            std::optional<FastaEntry> entry = parse_entry(*line, file.size());
            if (!entry) return std::nullopt;
            index.push_back(std::move(*entry));
        }
        if (!index.empty() && fits(index, file)) return index;
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;  // The index only saves time, so one that cannot be read is no loss.
    }
}

FastaIndex copy_fasta(ByteSource source, const TemporaryFile& copy) {
    constexpr std::int64_t line_bases = 1 << 14;
    constexpr std::int64_t flush_bytes = 256 << 10;

    if (source.holds_alignments()) source.fail("holds alignments, but a genome must be FASTA");
    SequenceReader reader(std::move(source));
    if (reader.is_fastq()) {
        throw InputError(reader.lines().name() +
                         ": is FASTQ, but a genome must be FASTA; are genome and queries swapped?");
    }

    FastaIndex index;
    std::unordered_map<std::string, std::int64_t> header_lines;
    std::string text;
    std::int64_t written = 0;
    const auto append = [&](std::string_view bytes) {
        text += bytes;
        written += std::ssize(bytes);
        if (std::ssize(text) < flush_bytes) return;
        copy.append(text);
        text.clear();
    };
    while (const std::optional<std::string> name = reader.next_name()) {
        const auto [first, is_new] = header_lines.emplace(*name, reader.lines().line_number());
        if (!is_new) {
            reader.lines().fail(
                fmt::format("two sequences are named {}; the first is at line {}. A name ends at the "
                            "first space, and must be unique",
                            quote(*name), first->second));
        }
        append(fmt::format("{}>{} {}\n", index.empty() ? "" : "\n", *name, reader.comment()));
        FastaEntry& entry = index.emplace_back(FastaEntry{*name, 0, written, line_bases, line_bases + 1});
        for (std::string_view letters; !letters.empty() || !(letters = reader.next_letters()).empty();) {
            if (entry.length > 0 && entry.length % line_bases == 0) append("\n");
            const std::string_view part = letters.substr(0, line_bases - entry.length % line_bases);
            append(part.find('U') == std::string_view::npos && part.find('u') == std::string_view::npos ? part
                                                                                                        : as_dna(part));
            entry.length += std::ssize(part);
            letters.remove_prefix(part.size());
        }
    }
    copy.append(text + '\n');
    return index;
}

std::string format_fasta_index(const FastaIndex& index) {
    std::string text;
    for (const FastaEntry& entry : index) {
        text += fmt::format("{}\t{}\t{}\t{}\t{}\n", entry.name, entry.length, entry.offset, entry.line_bases,
                            entry.line_bytes);
    }
    return text;
}

}  // namespace dulse::io

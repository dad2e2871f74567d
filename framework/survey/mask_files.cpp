#include <dulse/survey/mask_files.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/io/sequences/sequence_reader.hpp>

namespace dulse::survey {
namespace {

constexpr std::int64_t line_length = 80;
constexpr std::int64_t letters_at_once = line_length << 12;
constexpr char lower_case_bit = 'a' - 'A';

void write_lines(std::span<char> letters, const io::Region& region, const Sources& sources, io::TextWriter& file) {
    for (char& letter : letters) letter = static_cast<char>(letter & ~lower_case_bit);
    for (const Repeat& repeat : sources.repeats_in(region)) {
        for (char& letter : letters.subspan(repeat.span.begin - region.span.begin, repeat.span.length())) {
            letter = static_cast<char>(letter | lower_case_bit);
        }
    }
    std::string lines;
    for (std::int64_t at = 0; at < region.span.length(); at += line_length) {
        lines.append(&letters[at], std::min(line_length, region.span.length() - at)) += '\n';
    }
    file.write(lines);
}

}  // namespace

void write_masked_fasta(const Sources& sources, io::TextWriter& file) {
    io::SequenceReader reader{io::ByteSource(sources.genome->indexed_fasta())};
    std::string letters;
    for (const auto& [sequence, whole] : Sources{.genome = sources.genome}.searched_regions()) {
        const std::string name = reader.next_name().value_or("");
        file.write(fmt::format(">{}{}{}\n", name, reader.comment().empty() ? "" : " ", reader.comment()));
        for (std::int64_t begin = 0; begin < whole.end; begin += letters_at_once) {
            const io::Span span{begin, std::min(begin + letters_at_once, whole.end)};
            while (std::ssize(letters) < span.length()) {
                const std::string_view more = reader.next_letters();
                if (more.empty()) throw io::InputError(sources.genome->path().string() + " changed while it was read");
                letters += more;
            }
            write_lines(std::span(letters).first(span.length()), {sequence, span}, sources, file);
            letters.erase(0, span.length());
        }
        std::ignore = reader.next_letters();  // To the record's end.
    }
}

void write_repeats_bed(const Sources& sources, io::TextWriter& file) {
    for (const io::Region& whole : Sources{.genome = sources.genome}.searched_regions()) {
        const std::string& name = sources.genome->sequences()[whole.sequence].name;
        for (const auto& [span, kind, copies] : sources.repeats_in(whole)) {
            file.write(fmt::format("{}\t{}\t{}\t{}\t{}\n", name, span.begin, span.end, name_of(kind), copies));
        }
    }
}

}  // namespace dulse::survey

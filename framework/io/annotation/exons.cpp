#include <dulse/io/annotation/exons.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include <dulse/io/annotation/bed.hpp>
#include <dulse/io/annotation/transcripts.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// Each exon as a record of one block. Exon lines count as given, so a file may list rivals under one parent.
std::vector<BedRecord> read_gff_exons(LineReader& lines) {
    std::vector<BedRecord> records;
    for (const Transcript& transcript : read_transcripts(lines)) {
        std::vector<TranscriptPart> exons = transcript.parts;
        std::erase_if(exons, [](const TranscriptPart& part) { return part.kind != FeatureKind::exon; });
        for (const TranscriptPart& exon : exons.empty() ? transcript.exons() : exons) {
            records.push_back(
                {transcript.sequence, exon.span, exon.score, transcript.strand, {exon.span}, transcript.line});
        }
    }
    return records;
}

std::vector<BedRecord> read_exons(LineReader& lines) {
    std::string_view first = lines.peek("#");
    for (; first.starts_with("track ") || first.starts_with("browser "); first = lines.peek("#")) {
        std::ignore = lines.next();
    }
    return looks_like_gff(first) ? read_gff_exons(lines) : read_bed(lines, BedColumns::all);
}

}  // namespace

ExonSet::ExonSet(std::span<const std::filesystem::path> paths, const Genome& genome, const Warn& warn)
    : sequences_(genome.sequences().size()) {
    for (const std::filesystem::path& path : paths) add_file(path, genome, warn);
    for (auto& [exons, reach] : sequences_) {
        std::sort(exons.begin(), exons.end(), [](const Exon& a, const Exon& b) {
            return std::tie(a.span, a.strand, b.score) < std::tie(b.span, b.strand, a.score);
        });
        const auto is_same = [](const Exon& a, const Exon& b) { return a.span == b.span && a.strand == b.strand; };
        exons.erase(std::unique(exons.begin(), exons.end(), is_same), exons.end());
        for (const Exon& exon : exons) reach.push_back(std::max(reach.empty() ? 0 : reach.back(), exon.span.end));
    }
}

void ExonSet::add_file(const std::filesystem::path& path, const Genome& genome, const Warn& warn) {
    LineReader lines(path);
    const std::vector<BedRecord> records = read_exons(lines);
    if (records.empty()) throw InputError(lines.name() + ": the file is empty: it has no exons");
    std::size_t strays = 0;
    std::string first_stray;
    for (const BedRecord& record : records) {
        const std::optional<std::int32_t> sequence = genome.find(record.sequence);
        if (!sequence) {
            if (strays++ == 0) {
                first_stray = fmt::format("{}:{}: {}", lines.name(), record.line,
                                          describe_unknown_sequence(record.sequence, genome));
            }
            continue;
        }
        if (const std::int64_t length = genome.sequences()[*sequence].length; record.span.end > length) {
            throw InputError(
                fmt::format("{}:{}: an exon ends at {}, but {} has only {} bases; is the file for another "
                            "version of this genome?",
                            lines.name(), record.line, record.span.end, quote(record.sequence), length));
        }
        for (const Span block : record.blocks) {
            if (block.length() > 0) sequences_[*sequence].exons.push_back({block, record.strand, record.score});
        }
    }
    if (strays == records.size()) throw InputError(first_stray);
    if (strays > 0) warn(fmt::format("{}; {} such records are ignored", first_stray, strays));
}

std::vector<Exon> ExonSet::overlapping(const Region& region) const {
    const auto& [exons, reach] = sequences_.at(region.sequence);
    std::vector<Exon> found;
    auto exon = exons.begin() + (std::upper_bound(reach.begin(), reach.end(), region.span.begin) - reach.begin());
    for (; exon != exons.end() && exon->span.begin < region.span.end; ++exon) {
        if (exon->span.overlaps(region.span)) found.push_back(*exon);
    }
    return found;
}

}  // namespace dulse::io

#include <dulse/io/annotation/exons.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include <dulse/io/annotation/annotation.hpp>
#include <dulse/io/annotation/bed.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// Each union has the best of its parts' scores.
void join_touching(std::vector<BedRecord>& parts) {
    std::ranges::stable_sort(parts, {}, &BedRecord::span);
    std::vector<BedRecord> joined;
    for (const BedRecord& part : parts) {
        if (joined.empty() || joined.back().span.end < part.span.begin) joined.push_back(part);
        BedRecord& exon = joined.back();
        exon.span.end = std::max(exon.span.end, part.span.end);
        if (exon.score == 0 || (part.score != 0 && part.score > exon.score)) exon.score = part.score;
    }
    parts = std::move(joined);
}

/// The reader lets such faults pass in other features than genes. An RNA, or a parent that one implies, is an exon
/// here.
void require_sound_span(const Line& line, const Annotation& annotation) {
    if (line.span.begin >= 0 && line.span.length() > 0) return;
    throw InputError(fmt::format("{}:{}: no exon can run from {} to {}; GFF3 and GTF count upwards from 1",
                                 annotation.file, line.number, line.span.begin + 1, line.span.end));
}

/// Each exon as a record of one block. Exon lines count as given, so a file may list rivals under one parent.
std::vector<BedRecord> read_gff_exons(LineReader& lines) {
    std::vector<BedRecord> records;
    const Annotation annotation = read_annotation(lines);
    require_transcripts(annotation);
    for (const AnnotatedGene& gene : annotation.genes) {
        for (const AnnotatedTranscript& transcript : gene.transcripts) {
            std::vector<BedRecord> parts;
            const auto is_exon = [&](std::int32_t part) { return gene.lines[part].kind == FeatureKind::exon; };
            const bool has_exons = std::ranges::any_of(transcript.parts, is_exon);
            for (const std::int32_t part : transcript.parts) {
                if (has_exons && !is_exon(part)) continue;
                const Line& line = gene.lines[part];
                require_sound_span(line, annotation);
                parts.push_back({std::string(line.sequence),
                                 line.span,
                                 line.kind <= FeatureKind::transcript ? score_column(line.score, lines) : 0,
                                 line.strand,
                                 {},
                                 line.number});
            }
            if (!has_exons) join_touching(parts);
            for (BedRecord& part : parts) {
                part.blocks = {part.span};
                records.push_back(std::move(part));
            }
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

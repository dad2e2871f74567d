#include <dulse/genes/lift/inventory.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::lift {
namespace {

const io::Line* first_bad_line(const io::Reference& reference, const io::AnnotatedGene& gene) {
    const auto line =
        std::ranges::find_if(gene.lines, [&](const io::Line& each) { return !reference.defect_of(each).empty(); });
    return line == gene.lines.end() ? nullptr : &*line;
}

std::string obstacle_of(const io::Reference& reference, const ReferenceGene& gene) {
    if (const io::Line* line = gene.bad_line)
        return fmt::format("bad reference: line {} {}", line->number, reference.defect_of(*line));
    const io::Line& top = gene.top();
    const io::Piece piece = reference.piece_of(top);
    const bool is_whole = piece.span.contains({0, reference.genome().sequences()[piece.sequence].length});
    const bool is_sequence = top.kind == io::FeatureKind::sequence && is_whole && gene.annotated->lines.size() == 1;
    return is_sequence ? "not a gene: it stands for a whole sequence of the reference" : "";
}

/// One region for each sequence that the gene is on, or for each part of a trans-spliced gene.
std::vector<io::Region> regions_of(const io::Reference& reference, const io::AnnotatedGene& gene) {
    std::map<std::int32_t, std::vector<io::Span>> spans;
    for (const io::Line& line : gene.lines) spans[reference.piece_of(line).sequence].push_back(line.span);
    std::vector<io::Region> regions;
    for (auto& [sequence, lines] : spans) {
        std::vector<io::Span> parts = united(std::move(lines));
        if (parts.size() > 1 && std::ranges::none_of(gene.lines, &io::Line::is_trans_spliced)) {
            parts = {{parts.front().begin, parts.back().end}};
        }
        for (const io::Span part : parts) regions.push_back({sequence, part});
    }
    return regions;
}

Segment segment_of(const Inventory& inventory, std::int32_t number, const io::Region& region) {
    const ReferenceGene& gene = inventory.genes[number];
    Segment segment{number, region};
    const auto is_inside = [&](const io::Piece& piece) {
        return piece.sequence == region.sequence && region.span.contains(piece.span);
    };
    const auto add = [&](const io::Location& location, std::vector<io::Span>& spans) {
        for (const io::Piece& piece : location) {
            if (is_inside(piece)) spans.push_back(piece.span);
        }
    };
    for (std::int32_t index = 0; index < std::ssize(gene.transcripts); ++index) {
        const io::ReferenceTranscript& transcript = gene.transcripts[index];
        add(transcript.exons, segment.body);
        add(transcript.coding, segment.core);
        if (transcript.is_colinear && std::ranges::all_of(transcript.exons, is_inside)) {
            segment.transcripts.push_back(index);
        }
    }
    segment.body = segment.body.empty() ? std::vector{region.span} : united(std::move(segment.body));
    segment.core = segment.core.empty() ? segment.body : united(std::move(segment.core));

    std::vector<io::Span> wanted = segment.body;
    for (const io::Line& line : gene.annotated->lines) {
        if (line.is_part() || !is_inside(inventory.reference.piece_of(line))) continue;
        wanted.insert(wanted.end(), {{line.span.begin, line.span.begin + 1}, {line.span.end - 1, line.span.end}});
    }
    segment.windows = inventory.widened(std::move(wanted), region.sequence, tuning::padding);
    return segment;
}

}  // namespace

std::string describe(const io::Line& line) {
    return fmt::format("{} {}:{}-{}", line.type, line.sequence, line.span.begin + 1, line.span.end);
}

std::string ReferenceGene::title() const { return top().id.empty() ? describe(top()) : top().id; }

Inventory::Inventory(const io::Reference& annotated)
    : reference(annotated), genes(annotated.annotation().genes.size()) {
    std::vector<std::vector<Segment>> found(genes.size());
    for_each_index(genes.size(), [&](std::size_t number, std::size_t) {
        ReferenceGene& gene = genes[number];
        gene.annotated = &reference.annotation().genes[number];
        gene.bad_line = first_bad_line(reference, *gene.annotated);
        gene.obstacle = obstacle_of(reference, gene);
        if (!gene.obstacle.empty()) return;
        const std::vector<io::Region> regions = regions_of(reference, *gene.annotated);
        const io::Excerpt bases = reference.excerpt({regions.front().sequence, {}});
        for (const io::AnnotatedTranscript& transcript : gene.annotated->transcripts) {
            gene.transcripts.push_back(reference.transcript(*gene.annotated, transcript, bases));
        }
        for (const io::Region& region : regions) {
            found[number].push_back(segment_of(*this, static_cast<std::int32_t>(number), region));
        }
    });
    for (std::vector<Segment>& each : found) std::ranges::move(each, std::back_inserter(segments));
    std::ranges::stable_sort(segments, {}, &Segment::region);
    for (std::int32_t index = 0; index < std::ssize(segments); ++index) {
        genes[segments[index].gene].segments.push_back(index);
    }
}

std::int64_t Inventory::longest_intron() const {
    std::int64_t longest = 0;
    for (const ReferenceGene& gene : genes) {
        for (const io::ReferenceTranscript& transcript : gene.transcripts) {
            if (!transcript.is_colinear) continue;
            for (const io::Span intron : introns_in(transcript.exons)) longest = std::max(longest, intron.length());
        }
    }
    return longest;
}

void Inventory::warn_of_defects(const io::Warn& warn) const {
    const auto is_bad = [](const ReferenceGene& gene) { return gene.bad_line != nullptr; };
    const auto first = std::ranges::find_if(genes, is_bad);
    if (first == genes.end()) return;
    warn(fmt::format("{}:{}: the line {}; genes that do not fit {} are not lifted ({} in all)",
                     reference.annotation().file, first->bad_line->number, reference.defect_of(*first->bad_line),
                     reference.genome().path().string(), std::ranges::count_if(genes, is_bad)));
}

std::vector<io::Span> Inventory::widened(std::vector<io::Span> spans, std::int32_t sequence, std::int64_t bases) const {
    const std::int64_t length = reference.genome().sequences()[sequence].length;
    const io::Span limits = reference.is_circular(sequence) ? io::Span{-length, 2 * length} : io::Span{0, length};
    for (io::Span& span : spans) {
        span = {std::max(span.begin - bases, limits.begin), std::min(span.end + bases, limits.end)};
    }
    return united(std::move(spans));
}

}  // namespace dulse::genes::lift

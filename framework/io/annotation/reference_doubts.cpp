#include <dulse/io/annotation/reference_doubts.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

namespace dulse::io {
namespace {

constexpr std::size_t sampled_genes = 200;
constexpr std::int64_t least_telling_bases = 150;  // a shorter CDS is often open in a wrong frame too
constexpr std::int64_t most_sampled_bases = 100'000;
constexpr std::int64_t least_shut_frames = 5;

/// Nearly every genetic code has TGA for a stop, or else TAA and TAG. A wrong frame has both kinds inside.
bool is_shut(const Bases& coding, std::int32_t phase) {
    const std::string letters = decode(coding);
    std::set<std::string_view> codons;
    for (std::size_t at = phase; at + 6 <= letters.size(); at += 3) codons.emplace(&letters[at], 3);
    return codons.contains("TGA") && (codons.contains("TAA") || codons.contains("TAG"));
}

/// Whether its first line is a part, or only stands in for a Parent that the file lacks.
bool is_orphan(const AnnotatedGene& gene) {
    const Line& top = gene.lines.front();
    const auto implies_top = [&](const Line& line) { return line.is_part() && line.number == top.number; };
    return std::ranges::any_of(gene.lines, implies_top);
}

}  // namespace

void warn_of_shut_frames(const Reference& reference, const Warn& warn) {
    const std::vector<AnnotatedGene>& genes = reference.annotation().genes;
    const auto is_sound = [&](const Line& line) { return reference.defect_of(line).empty(); };
    std::int64_t tried = 0;
    std::vector<std::int64_t> shut_lines;
    for (std::size_t index = 0; index < genes.size(); index += 1 + genes.size() / sampled_genes) {
        const AnnotatedGene& gene = genes[index];
        if (gene.transcripts.empty() || !std::ranges::all_of(gene.lines, is_sound)) continue;
        const Excerpt bases = reference.excerpt({reference.piece_of(gene.lines.front()).sequence, {}});
        const ReferenceTranscript transcript = reference.transcript(gene, gene.transcripts.front(), bases);
        const std::int64_t length = length_of(transcript.coding);
        if (length < least_telling_bases || length > most_sampled_bases) continue;
        ++tried;
        if (is_shut(bases.read(transcript.coding), transcript.phase)) shut_lines.push_back(gene.lines.front().number);
    }
    const std::int64_t shut = std::ssize(shut_lines);
    if (shut < least_shut_frames || 3 * shut < tried) return;
    warn(fmt::format(
        "{}:{}: the CDS has stop codons inside it in {}, as have {} of the {} tried; are these the genes of "
        "that very assembly, with positions that count from 1?",
        reference.annotation().file, shut_lines.front(), reference.genome().path().string(), shut, tried));
}

void warn_of_orphans(const Annotation& annotation, const Warn& warn) {
    const auto start_of = [](const Line& line) { return std::tuple(line.sequence, line.strand, line.span.begin); };
    std::map<std::tuple<std::string_view, Strand, std::int64_t>, const Line*> childless;
    for (const AnnotatedGene& gene : annotation.genes) {
        const Line& top = gene.lines.front();
        if (gene.lines.size() == 1 && !top.is_part() && (top.kind == FeatureKind::gene || top.is_transcript())) {
            childless.emplace(start_of(top), &top);
        }
    }
    std::string first;
    std::int64_t count = 0;
    for (const AnnotatedGene& gene : annotation.genes) {
        const Line& top = gene.lines.front();
        const auto after = childless.upper_bound(start_of(top));
        if (after == childless.begin() || !is_orphan(gene)) continue;
        const Line& around = *std::prev(after)->second;
        if (around.sequence != top.sequence || around.strand != top.strand || !around.span.contains(top.span)) continue;
        if (count++ > 0) continue;
        first = fmt::format("{}:{}: the line lies in the {} of line {}, but no Parent leads there", annotation.file,
                            top.number, around.type, around.number);
    }
    if (count > 0) warn(fmt::format("{}; such features count as genes of their own ({} in all)", first, count));
}

}  // namespace dulse::io

#include <dulse/genes/files/gene_chains.hpp>

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace dulse::genes {
namespace {

using io::FeatureKind;

constexpr std::int64_t codon_length = 3;

/// SNAP calls a coding exon between the first and the last just "Exon".
bool codes(const io::Line& line) {
    return line.kind == FeatureKind::coding ||
           (line.type == "Exon" && (line.source == "SNAP" || line.source == "snap"));
}

std::int32_t phase_with_fewest_stops(const io::Bases& bases, const GeneticCode& code) {
    std::array<std::int64_t, codon_length> stops{};
    for (std::int64_t at = 0; at + 2 * codon_length <= std::ssize(bases); ++at) {
        if (code.is_stop(&bases[at])) ++stops[at % codon_length];
    }
    return static_cast<std::int32_t>(std::ranges::min_element(stops) - stops.begin());
}

/// The three bases after the CDS: in the transcript as far as that goes, and then straight on.
Exons next_codon(const ExonChain& chain, std::int64_t sequence_length) {
    Exons exons = chain.exons;
    exons.front().begin = std::max<std::int64_t>(exons.front().begin - codon_length, 0);
    exons.back().end = std::min(exons.back().end + codon_length, sequence_length);
    const bool is_reverse = chain.is_reverse();
    exons =
        clipped(exons, is_reverse ? io::Span{0, chain.cds.span.begin} : io::Span{chain.cds.span.end, sequence_length});
    if (is_reverse) std::ranges::reverse(exons);
    Exons codon;
    for (const io::Span exon : exons) {
        const std::int64_t taken = std::min(exon.length(), codon_length - length_of(codon));
        if (taken == 0) break;
        codon.push_back(is_reverse ? io::Span{exon.end - taken, exon.end} : io::Span{exon.begin, exon.begin + taken});
    }
    return united(std::move(codon));
}

void add_spans(Exons& spans, const Exons& more) {
    spans.insert(spans.end(), more.begin(), more.end());
    spans = united(std::move(spans));
}

}  // namespace

StatedTranscript stated_transcript(const io::AnnotatedGene& gene, const io::AnnotatedTranscript& annotated,
                                   std::int32_t sequence) {
    const io::Line& first = gene.lines[annotated.parts.front()];
    const bool is_reverse = first.strand == io::Strand::reverse;
    StatedTranscript stated{.id = annotated.id, .chain = {sequence, first.strand}, .may_code = annotated.may_code};
    Cds& cds = stated.chain.cds;
    const io::Line* foremost = nullptr;
    for (const std::int32_t part : annotated.parts) {
        const io::Line& line = gene.lines[part];
        if (line.sequence != first.sequence || (line.strand == io::Strand::reverse) != is_reverse) continue;
        stated.chain.exons.push_back(line.span);
        if (codes(line) || line.kind == FeatureKind::stop_codon) stated.coding.push_back(line.span);
        cds.has_start |= line.kind == FeatureKind::start_codon;
        cds.has_stop |= line.kind == FeatureKind::stop_codon;
        if (codes(line) && (foremost == nullptr || (line.span < foremost->span) != is_reverse)) foremost = &line;
    }
    stated.chain.exons = united(std::move(stated.chain.exons));
    if (foremost == nullptr) {
        stated.coding.clear();
        cds = {};
        return stated;
    }
    stated.coding = united(std::move(stated.coding));
    stated.has_phase = foremost->phase >= 0;
    cds.span = {stated.coding.front().begin, stated.coding.back().end};
    cds.phase = std::max<std::int32_t>(foremost->phase, 0);
    return stated;
}

std::vector<StatedGene> stated_genes(const io::Annotation& annotation, const SequenceNumbers& number_of) {
    std::vector<StatedGene> genes;
    for (const io::AnnotatedGene& gene : annotation.genes) {
        StatedGene stated{gene.id};
        for (const io::AnnotatedTranscript& transcript : gene.transcripts) {
            const io::Line& first = gene.lines[transcript.parts.front()];
            const std::optional<std::int32_t> sequence = number_of(first.sequence);
            if (sequence && first.span.begin >= 0 && first.span.length() > 0) {
                stated.transcripts.push_back(stated_transcript(gene, transcript, *sequence));
            }
        }
        if (!stated.transcripts.empty()) genes.push_back(std::move(stated));
    }
    return genes;
}

void read_ends(StatedTranscript& transcript, const Sources& sources) {
    ExonChain& chain = transcript.chain;
    Cds& cds = chain.cds;
    if (!cds.exists()) return;
    const GeneticCode& code = sources.codes->of(chain.sequence);
    const auto read = [&](const Exons& spans) {
        return ExonChain{chain.sequence, chain.strand, spans}.read(*sources.genome);
    };
    const io::Bases bases = read(transcript.coding);
    if (!transcript.has_phase) cds.phase = phase_with_fewest_stops(bases, code);

    const std::int64_t length = std::ssize(bases) - cds.phase;
    const bool ends_with_codon = length >= codon_length && length % codon_length == 0;
    cds.has_start = cds.phase == 0 && length >= codon_length &&
                    (GeneticCode::is_start(bases.data()) || (cds.has_start && code.may_start(bases.data())));
    cds.has_stop = ends_with_codon && code.may_end(&bases[bases.size() - codon_length]);
    if (cds.has_stop || !ends_with_codon) return;

    const Exons stop = next_codon(chain, sources.genome->sequences()[chain.sequence].length);
    if (length_of(stop) < codon_length || !code.may_end(read(stop).data())) return;
    add_spans(chain.exons, stop);
    add_spans(transcript.coding, stop);
    cds.span = {transcript.coding.front().begin, transcript.coding.back().end};
    cds.has_stop = true;
}

std::vector<StatedGene> read_genes(const std::filesystem::path& path, const Sources& sources, const io::Warn& warn) {
    io::LineReader lines(path);
    const io::Annotation annotation = io::read_annotation(lines);
    io::require_transcripts(annotation);
    const io::Genome& genome = *sources.genome;
    std::vector<StatedGene> genes = stated_genes(annotation, [&](std::string_view name) { return genome.find(name); });
    const auto runs_off = [&](const StatedTranscript& each) {
        return each.chain.span().end > genome.sequences()[each.chain.sequence].length;
    };
    std::erase_if(genes, [&](const StatedGene& gene) { return std::ranges::any_of(gene.transcripts, runs_off); });

    const auto has_transcripts = [](const io::AnnotatedGene& gene) { return !gene.transcripts.empty(); };
    const std::int64_t all = std::ranges::count_if(annotation.genes, has_transcripts);
    if (genes.empty()) {
        const io::Line& first = std::ranges::find_if(annotation.genes, has_transcripts)->lines.front();
        const std::string cause = genome.find(first.sequence) ? "the gene runs past the end of its sequence"
                                                              : io::describe_unknown_sequence(first.sequence, genome);
        throw io::InputError(
            fmt::format("{}:{}: {}; are these the genes of that genome?", annotation.file, first.number, cause));
    }
    if (std::ssize(genes) < all) {
        warn(fmt::format("{}: {} of its {} genes lie outside the genome's sequences, and are ignored", annotation.file,
                         all - std::ssize(genes), all));
    }
    for (StatedGene& gene : genes) {
        for (StatedTranscript& transcript : gene.transcripts) read_ends(transcript, sources);
    }
    return genes;
}

}  // namespace dulse::genes

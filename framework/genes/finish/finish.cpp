#include <dulse/genes/finish/finish.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/genes/finish/given_model.hpp>
#include <dulse/io/annotation/reference_doubts.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/model/build_model.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes {
namespace {

using namespace finishing;

/// Why the gene has no place, or nothing.
std::string defect_of(const io::AnnotatedGene& gene, const io::Genome& genome) {
    const std::string_view name = gene.lines.front().sequence;
    const std::optional<std::int32_t> sequence = genome.find(name);
    if (!sequence) return "on an unknown sequence: " + io::describe_unknown_sequence(name, genome);
    const std::int64_t length = genome.sequences()[*sequence].length;
    for (const io::Line& line : gene.lines) {
        if (line.sequence != name)
            return fmt::format("on several sequences: {} and {}", io::quote(name), io::quote(line.sequence));
        if (line.span.begin < 0 || line.span.length() <= 0 || line.span.end > length) {
            return fmt::format("outside its sequence: line {} runs from {} to {}, and {} has {} bases", line.number,
                               line.span.begin + 1, line.span.end, io::quote(name), length);
        }
    }
    return "";
}

/// Whether models can say all of it: not of a repeat, a gene without children or one that is trans-spliced.
bool is_plain(const io::AnnotatedGene& gene) {
    if (gene.transcripts.empty()) return false;
    const io::Strand strand = gene.lines[gene.transcripts.front().parts.front()].strand;
    return std::ranges::none_of(gene.lines, [&](const io::Line& line) {
        return (line.is_part() || line.is_transcript()) && (line.strand != strand || line.is_trans_spliced());
    });
}

void keep_lines(const io::AnnotatedGene& annotated, Gene& gene, const Sources& sources) {
    const io::Line& top = annotated.lines.front();
    gene.id = top.id;
    gene.strand = top.strand;
    gene.span = top.span;
    gene.type = top.type == "gene" ? "" : top.type;
    gene.attributes = attributes_of(top);
    for (const io::Line& line : annotated.lines) {
        Feature& feature =
            gene.features.emplace_back(Feature{std::string(line.source), std::string(line.type), line.span, line.strand,
                                               line.phase, std::string(line.score)});
        add_value(feature.attributes, "ID", line.id);
        for (const std::int32_t parent : line.parents)
            add_value(feature.attributes, "Parent", annotated.lines[parent].id);
        for (const auto& [key, value] : attributes_of(line)) add_value(feature.attributes, key, value);
        gene.span = {std::min(gene.span.begin, line.span.begin), std::max(gene.span.end, line.span.end)};
    }
    Model& model =
        gene.transcripts
            .emplace_back(Transcript{nullptr, build_model({gene.sequence, gene.strand, {gene.span}}, sources)})
            .model;
    model.id = gene.id;
    model.type = top.type;
}

/// The one that `dulse predict` chose has the gene's confidence. Else it is the longest intact CDS.
void choose_primary(Gene& gene) {
    Model of_gene;
    take_evidence(gene.attributes, of_gene);
    std::ranges::max_element(gene.transcripts, {}, [&](const Transcript& each) {
        const Model& model = each.model;
        return std::tuple(of_gene.confidence >= 0 && model.confidence == of_gene.confidence, !model.is_broken(),
                          model.coding_length(), model.length());
    })->model.is_representative = true;
}

Gene gene_of(const io::AnnotatedGene& annotated, const Sources& sources) {
    const io::Line& top = annotated.lines.front();
    Gene gene{.name = annotated.name, .sequence = sources.genome->find(top.sequence).value_or(0)};
    if (!is_plain(annotated)) {
        keep_lines(annotated, gene, sources);
        return gene;
    }
    if (!top.is_transcript() && !top.is_part()) {
        gene.id = top.id;
        gene.type = top.type == "gene" ? "" : top.type;
        gene.attributes = attributes_of(top);
    }
    for (const io::AnnotatedTranscript& transcript : annotated.transcripts) {
        gene.transcripts.push_back({nullptr, model_of(annotated, transcript, gene.sequence, sources)});
    }
    std::ranges::stable_sort(gene.transcripts, {}, [](const Transcript& each) { return each.model.span().begin; });
    gene.strand = gene.transcripts.front().model.strand;
    gene.span = gene.transcripts.front().model.span();
    for (const Transcript& each : gene.transcripts) gene.span.end = std::max(gene.span.end, each.model.span().end);
    choose_primary(gene);
    return gene;
}

void warn_of_broken(std::span<const Gene> genes, const std::string& file, const io::Warn& warn) {
    const auto is_broken = [](const Gene& gene) {
        return !gene.type.ends_with("pseudogene") && value_of(gene.attributes, "pseudo").empty() &&
               std::ranges::any_of(gene.transcripts, [](const Transcript& each) { return each.model.is_broken(); });
    };
    const auto first = std::ranges::find_if(genes, is_broken);
    if (first == genes.end()) return;
    warn(
        fmt::format("{}: a CDS has a stop codon or a frameshift within it in {} of the {} genes, which are flagged; "
                    "the first is {}",
                    file, std::ranges::count_if(genes, is_broken), genes.size(),
                    io::quote(first->id.empty() ? first->transcripts.front().model.id : first->id)));
}

}  // namespace

void finish_genes(const std::filesystem::path& path, const Findings& findings, const std::string& id_prefix,
                  const Stage& stage, GeneSink& sink) {
    io::LineReader lines(path);
    const io::Annotation annotation = io::read_annotation(lines);
    if (findings.rna_genes.empty()) io::require_transcripts(annotation);
    io::warn_of_orphans(annotation, stage.warn);

    std::vector<const io::AnnotatedGene*> placed;
    std::vector<std::pair<const io::AnnotatedGene*, std::string>> unplaced;
    for (const io::AnnotatedGene& gene : annotation.genes) {
        if (gene.lines.front().kind == io::FeatureKind::sequence && gene.transcripts.empty()) continue;
        std::string defect = defect_of(gene, *stage.sources.genome);
        if (defect.empty()) placed.push_back(&gene);
        if (!defect.empty()) unplaced.emplace_back(&gene, std::move(defect));
    }
    if (!unplaced.empty()) {
        const auto& [gene, defect] = unplaced.front();
        const std::string first =
            fmt::format("{}:{}: the feature lies {}", annotation.file, gene->lines.front().number, defect);
        if (placed.empty()) throw io::InputError(first + "; are these the genes of that genome?");
        stage.warn(fmt::format("{}; such features are left out ({} in all)", first, unplaced.size()));
    }

    std::vector<Gene> genes(placed.size());
    stage.progress.begin("finishing", std::ssize(genes), "genes");
    for_each_index(genes.size(), [&](std::size_t index, std::size_t) {
        genes[index] = gene_of(*placed[index], stage.sources);
        stage.progress.advance(1);
    });
    std::ranges::stable_sort(genes, {}, [](const Gene& gene) { return std::pair(gene.sequence, gene.span.begin); });
    warn_of_broken(genes, annotation.file, stage.warn);

    Finisher finisher(findings, id_prefix, genes, stage, sink);
    for (const Gene& gene : genes) finisher.write(gene);
    for (std::int64_t number = 0; const auto& [gene, defect] : unplaced) {
        finisher.write_unplaced(
            {.number = number++, .name = gene->id.empty() ? std::string(gene->lines.front().type) : gene->id}, defect);
    }
    finisher.finish();
}

}  // namespace dulse::genes

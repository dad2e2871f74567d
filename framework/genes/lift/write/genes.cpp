#include <dulse/genes/lift/write/genes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <iterator>
#include <map>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/genes/lift/write/attributes.hpp>

namespace dulse::genes::lift {
namespace {

using Attributes = std::vector<Attribute>;

/// Rounded down, so that only what is whole reads 1.
std::string share(double value) { return fmt::format("{:.3f}", std::floor(value * 1000 + 1e-9) / 1000); }

bool has_valid_frame(const LiftedTranscript& lifted) {
    return lifted.translation.has_start && lifted.translation.has_stop && lifted.translation.count('*') == 0 &&
           lifted.status <= Status::mended;
}

void add_fate(Attributes& attributes, Status status, const Likeness& likeness, double protein_identity) {
    attributes.push_back({"lift_status", std::string(name_of(status))});
    attributes.push_back({"coverage", share(likeness.coverage())});
    attributes.push_back({"sequence_ID", share(likeness.overall())});
    if (protein_identity >= 0) attributes.push_back({"protein_identity", share(protein_identity)});
    if (likeness.coverage() < tuning::least_unmarked_share) attributes.push_back({"partial_mapping", "True"});
    if (likeness.overall() < tuning::least_unmarked_share) attributes.push_back({"low_identity", "True"});
}

void add_verdict(Attributes& attributes, const LiftedTranscript& lifted) {
    if (lifted.protein_identity < 0) return;
    attributes.push_back({"valid_ORF", has_valid_frame(lifted) ? "True" : "False"});
    attributes.push_back({"matches_ref_protein", lifted.protein_identity == 1 ? "True" : "False"});
    if (!lifted.translation.has_start) attributes.push_back({"missing_start_codon", "True"});
    if (!lifted.translation.has_stop) attributes.push_back({"missing_stop_codon", "True"});
    if (lifted.translation.count('*') > 0) attributes.push_back({"inframe_stop_codon", "True"});
}

void add_notes(Attributes& attributes, std::span<const LiftedTranscript> transcripts) {
    for (const LiftedTranscript& transcript : transcripts) {
        for (const std::string& note : transcript.notes) {
            const Attribute attribute{"lift_note", note};
            if (std::ranges::count(attributes, attribute) == 0) attributes.push_back(attribute);
        }
    }
}

/// What is said of the line as a gene, as a transcript, or as both.
void add_results(Attributes& attributes, const LiftedGene& gene, const LiftedLine& line) {
    const std::vector<io::AnnotatedTranscript>& annotated = gene.original->annotated->transcripts;
    const auto index = static_cast<std::size_t>(
        std::ranges::find(annotated, line.original, &io::AnnotatedTranscript::line) - annotated.begin());
    const LiftedTranscript* const transcript = index < annotated.size() ? &gene.transcripts[index] : nullptr;
    if (gene.original->annotated->lines[line.original].parents.empty()) {
        add_fate(attributes, gene.status, gene.likeness, gene.protein_identity());
        if (transcript != nullptr) add_verdict(attributes, *transcript);
        if (gene.protein_identity() >= 0)
            attributes.push_back(
                {"valid_ORFs", std::to_string(std::ranges::count_if(gene.transcripts, has_valid_frame))});
        attributes.push_back({"extra_copy_number", std::to_string(gene.copy)});
        add_notes(attributes, gene.transcripts);
    } else if (transcript != nullptr) {
        add_fate(attributes, transcript->status, transcript->likeness, transcript->protein_identity);
        add_verdict(attributes, *transcript);
        attributes.push_back({"extra_copy_number", std::to_string(gene.copy)});
        add_notes(attributes, {transcript, 1});
    }
}

/// Whether a further copy needs a value of its own for this attribute.
bool is_identifier(std::string_view key) { return key.ends_with("_id") || key == "locus_tag" || key == "Derives_from"; }

Attributes without_relatives(Attributes attributes) {
    std::erase_if(attributes, [](const Attribute& each) { return each.key == "ID" || each.key == "Parent"; });
    return attributes;
}

void add_exons(Model& model, const io::Location& exons, const io::Excerpt& bases) {
    std::vector<io::Span> spans;
    for (const io::Piece& exon : exons) {
        if (exon.sequence == model.sequence) spans.push_back(exon.span);
    }
    model.exons = united(std::move(spans));
    for (const io::Span gap : introns_of(model.exons)) {
        const io::Piece intron{model.sequence, gap, model.strand};
        model.add_intron(gap, motif_of(intron.part(-1, 0), last_base(intron).part(1, 2), bases)).margin = INFINITY;
    }
}

Model model_of(const LiftedTranscript& lifted, const io::Excerpt& bases) {
    const auto& [exons, coding, phase] = lifted.shape;
    Model model{{exons.front().sequence, exons.front().is_reverse() ? io::Strand::reverse : io::Strand::forward}};
    model.alignment = {.identity = lifted.likeness.identity(), .coverage = lifted.likeness.coverage()};
    add_exons(model, exons, bases);
    model.transcript = io::decode(bases.read(exons));
    if (lifted.status == Status::partial) model.flags |= DULSE_FLAG_PARTIAL;
    if (coding.empty()) return model;

    for (const io::Piece& piece : coding) {
        if (piece.sequence == model.sequence)
            model.coding_parts.push_back({{piece.span.begin, piece.span.end}, *phase_in(lifted.shape, piece)});
    }
    std::ranges::sort(model.coding_parts, {}, [](const dulse_coding_part& part) { return part.span.begin; });
    const Untranslated ends = untranslated_of(exons, coding);
    model.transcript_coding = {io::length_of(ends.front), io::length_of(exons) - io::length_of(ends.back)};
    model.protein = lifted.translation.protein;
    model.cds = {.has_start = lifted.translation.has_start, .has_stop = lifted.translation.has_stop};
    model.fit_cds_to_parts();
    if (!model.cds.is_complete()) model.flags |= DULSE_FLAG_PARTIAL;
    if (lifted.has_frameshift) model.flags |= DULSE_FLAG_FRAMESHIFT;
    if (lifted.translation.count('*') > 0) model.flags |= DULSE_FLAG_INFRAME_STOP;
    return model;
}

}  // namespace

double LiftedGene::protein_identity() const {
    return transcripts.empty()
               ? -1
               : std::ranges::max_element(transcripts, {}, &LiftedTranscript::protein_identity)->protein_identity;
}

std::vector<io::Region> LiftedGene::regions() const {
    std::map<std::int32_t, io::Location> pieces;
    for (const LiftedLine& line : lines) pieces[line.piece.sequence].push_back(line.piece);
    for (const LiftedTranscript& transcript : transcripts) {
        for (const io::Piece& exon : transcript.shape.exons) pieces[exon.sequence].push_back(exon);
    }
    std::vector<io::Region> all;
    all.reserve(pieces.size());
    for (const auto& [sequence, location] : pieces) all.push_back({sequence, io::hull_of(location)});
    return all;
}

GeneBuilder::GeneBuilder(const Inventory& inventory, const io::Genome& genome)
    : inventory_(inventory), genome_(genome) {
    for (const ReferenceGene& gene : inventory.genes) {
        for (const io::Line& line : gene.annotated->lines) ids_.insert(line.id);
    }
}

std::string GeneBuilder::with_suffix(const std::string& id, char mark, std::int32_t number) const {
    if (number == 0 || id.empty()) return id;
    std::string longer = fmt::format("{}{}{}", id, mark, number);
    while (ids_.contains(longer)) longer += '_';
    return longer;
}

Feature GeneBuilder::feature_of(const LiftedGene& lifted, const LiftedLine& line) const {
    const std::vector<io::Line>& originals = lifted.original->annotated->lines;
    const io::Line& original = originals[line.original];
    Feature feature{std::string(original.source),
                    std::string(original.type),
                    line.piece.span,
                    original.strand == io::Strand::unknown && original.kind != io::FeatureKind::coding
                        ? original.strand
                        : line.piece.strand,
                    line.phase,
                    std::string(original.score)};
    const auto id_of = [&](const std::string& id) { return with_suffix(id, '_', lifted.copy); };
    if (!original.id.empty()) {
        // The lines of one CDS share their ID.
        const bool is_own = original.kind != io::FeatureKind::coding || original.parents.size() > 1;
        feature.attributes.push_back({"ID", id_of(with_suffix(original.id, '-', is_own ? line.variant : 0))});
    }
    for (const std::int32_t parent : line.parents)
        feature.attributes.push_back({"Parent", id_of(originals[parent].id)});
    for (Attribute& attribute : carry_attributes(original, inventory_.reference.piece_of(original), line, lifted.map)) {
        if (is_identifier(attribute.key)) attribute.value = id_of(attribute.value);
        feature.attributes.push_back(std::move(attribute));
    }
    add_results(feature.attributes, lifted, line);
    return feature;
}

Gene GeneBuilder::build(const LiftedGene& lifted, const io::Region& region) const {
    const ReferenceGene& original = *lifted.original;
    const io::Piece home = inventory_.reference.piece_of(original.top());
    Gene gene{.id = with_suffix(original.title(), '_', lifted.copy),
              .name = original.annotated->name,
              .sequence = region.sequence,
              .span = region.span,
              .type = original.top().type == "gene" ? "" : std::string(original.top().type),
              .origin = Origin{std::string(original.top().sequence),
                               inventory_.reference.genome().sequences()[home.sequence].length, home.span, home.strand,
                               std::string(name_of(lifted.status)), lifted.protein_identity()}};
    std::map<std::int32_t, std::size_t> features;
    for (const LiftedLine& line : lifted.lines) {
        if (line.piece.sequence != region.sequence) continue;
        if (gene.features.empty() && line.piece.is_reverse()) gene.strand = io::Strand::reverse;
        features.try_emplace(line.original, gene.features.size());
        gene.features.push_back(feature_of(lifted, line));
    }
    if (!gene.features.empty()) gene.attributes = without_relatives(gene.features.front().attributes);

    const io::Excerpt bases(genome_, region, lifted.map.parts().front().placement->is_circular);
    for (std::size_t index = 0; index < lifted.transcripts.size(); ++index) {
        const io::Location& exons = lifted.transcripts[index].shape.exons;
        if (exons.empty() || exons.front().sequence != region.sequence) continue;
        const io::AnnotatedTranscript& annotated = original.annotated->transcripts[index];
        const io::Line& own = original.annotated->lines[annotated.line];
        Model& model =
            gene.transcripts.emplace_back(Transcript{nullptr, model_of(lifted.transcripts[index], bases)}).model;
        model.id = with_suffix(annotated.id.empty() ? original.title() : annotated.id, '_', lifted.copy);
        if (own.kind == io::FeatureKind::rna) model.type = own.type;
        if (features.contains(annotated.line))
            model.attributes = without_relatives(gene.features[features[annotated.line]].attributes);
    }
    if (gene.transcripts.empty()) {
        const LiftedTranscript whole{.shape = {{{region.sequence, region.span, gene.strand}}},
                                     .status = lifted.status,
                                     .likeness = lifted.likeness};
        gene.transcripts.push_back({nullptr, model_of(whole, bases)});
        gene.transcripts.back().model.id = gene.id;
        gene.transcripts.back().model.type = original.top().type;
    }
    std::ranges::stable_sort(gene.transcripts, {}, [](const Transcript& each) { return each.model.span().begin; });
    return gene;
}

}  // namespace dulse::genes::lift

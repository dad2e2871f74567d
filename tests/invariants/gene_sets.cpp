// What a predicted or a lifted transcript says of itself is true.
#include <algorithm>
#include <tuple>

#include "invariants.hpp"

namespace dulse::test {
namespace {

/// The begin, the end and the phase of each part.
using Parts = std::vector<std::tuple<std::int64_t, std::int64_t, std::int32_t>>;

Parts exons_of(const sdk::Model& model) {
    Parts parts;
    for (const dulse_exon& exon : sdk::exons(model)) parts.emplace_back(exon.span.begin, exon.span.end, -1);
    return parts;
}

Parts coding_of(const sdk::Model& model) {
    Parts parts;
    for (const auto& [span, phase] : sdk::coding_parts(model)) parts.emplace_back(span.begin, span.end, phase);
    return parts;
}

template <class Owner>
bool says(const Owner& owner, std::string_view key, std::string_view value) {
    return std::ranges::any_of(std::span(owner.attributes, owner.attribute_count),
                               [&](const dulse_attribute& each) { return each.key == key && each.value == value; });
}

/// The transcript's lines of one type.
Parts lines_of(const Subject& subject, std::string_view type) {
    Parts parts;
    for (const dulse_feature& line : std::span(subject.gene.features, subject.gene.feature_count)) {
        if (line.type == type && says(line, "Parent", subject.model.id))
            parts.emplace_back(line.span.begin, line.span.end, type == "CDS" ? line.phase : -1);
    }
    std::ranges::sort(parts);
    return parts;
}

void check_support(const Subject& subject) {
    const sdk::Model& model = subject.model;
    const auto has_reads = [](const dulse_intron& intron) { return intron.reads > 0; };
    const bool shows_reads =
        model.reads > 0 || std::ranges::any_of(std::span(model.introns, model.exon_count - 1), has_reads);
    subject.expect((model.confidence >= 0 || model.coding_part_count == 0) && model.confidence <= 1,
                   "the confidence is from 0 to 1");
    subject.expect(((model.support & DULSE_SUPPORT_HOMOLOGY) != 0) == (model.supporter_count > 0),
                   "support by homology names a query");
    subject.expect((model.support & DULSE_SUPPORT_READS) != 0 || !shows_reads, "reads are stated as support");
    subject.expect(model.support != 0 || model.coding_part_count > 0, "what does not code has support");
}

void check_neighbours(const Subject& subject, Claims& claims) {
    const sdk::Gene& gene = subject.gene;
    subject.expect(claims.ids.insert(subject.model.id).second, "its ID is its own");
    subject.expect(
        std::ranges::count(sdk::models(gene), std::pair(exons_of(subject.model), coding_of(subject.model)),
                           [](const sdk::Model* each) { return std::pair(exons_of(*each), coding_of(*each)); }) == 1,
        "a gene's transcripts differ");
    std::erase_if(claims.coding, [&](const Claims::Part& part) {
        return part.sequence != gene.sequence || part.span.end <= gene.span.begin;
    });
    for (const dulse_coding_part& own : sdk::coding_parts(subject.model)) {
        const auto collides = [&](const Claims::Part& other) {
            return other.gene != gene.id && other.strand == gene.strand && other.span.begin < own.span.end &&
                   own.span.begin < other.span.end;
        };
        subject.expect(std::ranges::none_of(claims.coding, collides),
                       "no other gene of its strand has its coding bases");
        claims.coding.push_back({gene.id, gene.sequence, gene.strand, own.span});
    }
}

}  // namespace

void check_predicted(const Subject& subject, Claims& claims) {
    const sdk::Model& model = subject.model;
    check_support(subject);
    check_neighbours(subject, claims);
    if (model.coding_part_count == 0) return;
    subject.expect(subject.gene.type != std::string_view("pseudogene"), "a pseudogene has no CDS and no protein");
    subject.expect(!subject.has(DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP), "a predicted CDS is one open frame");
    const bool lacks_exon = subject.has(DULSE_FLAG_LACKS_EXON);
    subject.expect(!subject.has(DULSE_FLAG_PARTIAL) || !model.has_start_codon || !model.has_stop_codon || lacks_exon,
                   "a whole CDS is not flagged partial");
    subject.expect(!lacks_exon || (subject.has(DULSE_FLAG_PARTIAL) && model.supporter_count > 0),
                   "what lacks an exon is partial, and names the query that has it");
}

void check_features(const Subject& first) {
    const sdk::Gene& gene = first.gene;
    const std::span features(gene.features, gene.feature_count);
    first.expect(gene.origin != nullptr && !features.empty(), "a lifted gene has its origin and its lines");
    std::set<std::string_view> ids;
    for (const dulse_feature& feature : features) {
        first.expect(
            length(feature.span) > 0 && feature.span.begin >= gene.span.begin && feature.span.end <= gene.span.end,
            "each line lies within the gene");
        first.expect(feature.type != std::string_view("CDS") || (feature.phase >= -1 && feature.phase <= 2),
                     "a phase is 0, 1 or 2");
        for (const auto& [key, value] : std::span(feature.attributes, feature.attribute_count)) {
            if (key == std::string_view("ID")) ids.insert(value);
            if (key == std::string_view("Parent")) first.expect(ids.contains(value), "each line follows its parent");
        }
    }
}

/// GFF3 is written from the lines, and every other format from the model.
void check_lifted(const Subject& subject) {
    const sdk::Model& model = subject.model;
    const Parts exons = lines_of(subject, "exon");
    const Parts coding = lines_of(subject, "CDS");
    subject.expect(exons.empty() || exons == exons_of(model), "the exon lines are the model's exons");
    subject.expect(coding.empty() || coding == coding_of(model), "the CDS lines are the model's CDS");
    subject.expect(model.coverage > 0 && model.coverage <= 1, "it has aligned bases of the reference");

    const bool is_sound = says(model, "lift_status", "intact") || says(model, "lift_status", "mended");
    subject.expect(!is_sound || !subject.has(DULSE_FLAG_FRAMESHIFT), "what is intact or mended has no frameshift");
    const bool is_open = model.has_start_codon && model.has_stop_codon && !subject.has(DULSE_FLAG_INFRAME_STOP);
    subject.expect(!says(model, "valid_ORF", is_sound && is_open ? "False" : "True"), "valid_ORF follows the protein");
}

}  // namespace dulse::test

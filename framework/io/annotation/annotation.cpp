#include <dulse/io/annotation/annotation.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include <dulse/io/annotation/hierarchy.hpp>

namespace dulse::io {
namespace {

using Parts = std::vector<std::int32_t>;

/// Gives a number to each ID that an earlier gene has, and a prefix to a gene that shares its transcript's.
void make_ids_unique(std::vector<AnnotatedGene>& genes) {
    std::unordered_map<std::string, std::size_t> owners;
    for (std::size_t index = 0; index < genes.size(); ++index) {
        std::vector<Line>& lines = genes[index].lines;
        for (const Line& line : lines) {
            for (const std::int32_t parent : line.parents) {
                if (line.id.empty() || lines[parent].id != line.id) continue;
                lines[parent].id = fmt::format("{}-{}", lines[parent].type, line.id);
            }
        }
        for (const Line& line : lines) {
            if (!line.id.empty()) owners.try_emplace(line.id, index);
        }
    }
    std::unordered_map<std::string, int> last_numbers;
    for (std::size_t index = 0; index < genes.size(); ++index) {
        std::map<std::string, std::string> renamed;
        for (Line& line : genes[index].lines) {
            if (line.id.empty() || owners.at(line.id) == index) continue;
            std::string& id = renamed[line.id];
            while (id.empty() || owners.try_emplace(id, index).first->second != index) {
                id = fmt::format("{}_{}", line.id, ++last_numbers[line.id] + 1);
            }
            line.id = id;
        }
    }
}

/// The CDS lines of each ID, if the IDs stand for several proteins. Many files give each line of one CDS its own.
std::vector<Parts> separate_proteins(const std::vector<Line>& lines, const Parts& parts, bool hang_on_gene) {
    std::vector<Parts> proteins;
    std::map<std::string_view, std::size_t> numbers;
    for (const std::int32_t part : parts) {
        if (lines[part].kind != FeatureKind::coding) continue;
        if (lines[part].id.empty()) return {};
        const std::size_t number = numbers.try_emplace(lines[part].id, proteins.size()).first->second;
        (number == proteins.size() ? proteins.emplace_back() : proteins[number]).push_back(part);
    }
    if (proteins.size() < 2) return {};
    constexpr std::int64_t longest_slip = 2;
    bool are_whole = hang_on_gene;
    for (const Parts& protein : proteins) {
        const Line& first = lines[protein.front()];
        if (protein.size() > 1) return proteins;
        const Span before = lines[proteins[&protein == proteins.data() ? 1 : 0].front()].span;
        if (std::min(before.end, first.span.end) - std::max(before.begin, first.span.begin) > longest_slip) {
            return proteins;
        }
        are_whole &= first.phase <= 0 && first.span.length() % 3 == 0;
    }
    return are_whole ? proteins : std::vector<Parts>();
}

void add_transcripts(AnnotatedGene& gene, std::int32_t holder, const Parts& parts) {
    const Line& own = gene.lines[holder];
    const std::vector<Parts> proteins = separate_proteins(gene.lines, parts, !own.is_transcript());
    if (proteins.empty()) gene.transcripts.push_back({own.id, holder, parts});
    for (Parts protein : proteins) {
        const bool is_namesake = own.is_transcript() && protein.front() == proteins.front().front();
        const std::string id = is_namesake ? own.id : gene.lines[protein.front()].id;
        for (const std::int32_t part : parts) {
            if (gene.lines[part].kind == FeatureKind::exon) protein.push_back(part);
        }
        gene.transcripts.push_back({id, holder, std::move(protein)});
    }
}

void find_transcripts(AnnotatedGene& gene) {
    const std::vector<Line>& lines = gene.lines;
    std::vector<Parts> parts(lines.size());
    for (std::int32_t index = 0; index < std::ssize(lines); ++index) {
        if (!lines[index].is_part()) continue;
        for (const std::int32_t parent : lines[index].parents) parts[parent].push_back(index);
        if (lines[index].parents.empty()) parts.front().push_back(index);
    }
    std::set<std::string_view> ids;
    for (std::int32_t index = 0; index < std::ssize(lines); ++index) {
        const Line& line = lines[index];
        // TAIR makes each CDS a child of the protein as well.
        if (line.kind == FeatureKind::protein || (parts[index].empty() && !line.is_transcript())) continue;
        if (parts[index].empty() && line.id.empty()) continue;
        if (!line.id.empty() && !ids.insert(line.id).second) continue;
        add_transcripts(gene, index, parts[index].empty() ? Parts{index} : parts[index]);
    }
}

bool is_pseudogenic(const Line& line) {
    return line.type.find("pseudogen") != std::string_view::npos || line.find("pseudo") == "true";
}

bool may_code(const AnnotatedGene& gene, const AnnotatedTranscript& transcript, bool file_has_coding) {
    const Line& own = gene.lines[transcript.line];
    const auto coding = std::ranges::find(transcript.parts, FeatureKind::coding,
                                          [&](std::int32_t part) { return gene.lines[part].kind; });
    if (coding != transcript.parts.end()) return !is_pseudogenic(own) && !is_pseudogenic(gene.lines[*coding]);
    if (own.kind == FeatureKind::rna || is_pseudogenic(own) || is_pseudogenic(gene.lines.front())) return false;
    for (const char* key : {"transcript_biotype", "transcript_type", "biotype", "gene_biotype", "gene_type"}) {
        if (const std::optional<std::string> biotype = own.find(key)) return biotype == "protein_coding";
    }
    return own.type == "mRNA" || !file_has_coding;
}

std::string name_of(const AnnotatedGene& gene) {
    for (const Line& line : gene.lines) {
        std::optional<std::string> name = line.find("gene_name");
        if (!name) name = line.find("gene");
        if (!name && line.parents.empty() && line.kind != FeatureKind::transcript && !line.is_part()) {
            name = line.find("Name");
        }
        if (name && !name->empty()) return *name;
    }
    return "";
}

}  // namespace

Annotation read_annotation(LineReader& lines) {
    Annotation annotation{lines.name()};
    std::vector<Record> records;
    bool has_coding = false;
    while (std::optional<Record> record = read_record(lines, annotation.words)) {
        has_coding |= record->line.kind == FeatureKind::coding;
        records.push_back(std::move(*record));
    }
    annotation.genes = link_records(std::move(records));
    make_ids_unique(annotation.genes);
    for (AnnotatedGene& gene : annotation.genes) {
        gene.name = name_of(gene);
        find_transcripts(gene);
        for (AnnotatedTranscript& each : gene.transcripts) each.may_code = may_code(gene, each, has_coding);
    }
    return annotation;
}

void require_transcripts(const Annotation& annotation) {
    if (std::ranges::all_of(annotation.genes, [](const AnnotatedGene& gene) { return gene.transcripts.empty(); })) {
        throw InputError(annotation.file + ": has no exon, CDS or mRNA lines; is it a GFF3 or GTF file of genes?");
    }
}

}  // namespace dulse::io

#include <dulse/genes/finish/finisher.hpp>

#include <algorithm>
#include <functional>
#include <limits>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <dulse/genes/finish/attributes.hpp>
#include <dulse/genes/finish/tuning.hpp>
#include <dulse/model/build_model.hpp>

namespace dulse::genes {
namespace {

using namespace finishing;

constexpr io::Region end_of_genome{std::numeric_limits<std::int32_t>::max()};

/// Long non-coding RNAs and the precursors of small ones may well hold a real gene.
constexpr std::string_view structural_types[] = {"rRNA",    "tRNA",        "snRNA",        "snoRNA",
                                                 "SRP_RNA", "RNase_P_RNA", "RNase_MRP_RNA"};

io::Region place_of(const io::RnaGene* gene) { return {gene->sequence, gene->span()}; }

/// The places of the RNA genes so far.
class TakenPlaces {
public:
    /// False if much the same place is taken.
    bool take(std::int32_t sequence, io::Strand strand, io::Span span) {
        auto& spans = spans_[{sequence, strand}];
        const auto reach = static_cast<std::int64_t>(static_cast<double>(span.length()) / least_share_of_same_rna);
        for (auto other = spans.lower_bound({span.begin - reach, 0}); other != spans.end() && other->begin < span.end;
             ++other) {
            const auto shared =
                static_cast<double>(std::min(span.end, other->end) - std::max(span.begin, other->begin));
            if (shared >= least_share_of_same_rna * static_cast<double>(std::max(span.length(), other->length())))
                return false;
        }
        spans.insert(span);
        return true;
    }

private:
    std::map<std::pair<std::int32_t, io::Strand>, std::set<io::Span>> spans_;
};

/// Each once, by place, but for those that the annotation has already, and those outside the run's regions.
std::deque<const io::RnaGene*> new_rna_genes(const Findings& findings, std::span<const Gene> given,
                                             const Sources& sources) {
    TakenPlaces places;
    for (const Gene& gene : given) {
        for (const auto& [query, model] : gene.transcripts) {
            if (model.type.ends_with("RNA") && !model.cds.exists())
                places.take(gene.sequence, gene.strand, model.span());
        }
    }
    const auto is_searched = [&](const io::RnaGene* gene) {
        const auto after = std::ranges::upper_bound(sources.regions, io::Region{gene->sequence, {gene->span().end, 0}});
        return sources.regions.empty() ||
               (after != sources.regions.begin() && (after - 1)->sequence == gene->sequence &&
                (after - 1)->span.overlaps(gene->span()));
    };
    std::deque<const io::RnaGene*> kept;
    for (const std::vector<io::RnaGene>& file : findings.rna_genes) {
        std::vector<const io::RnaGene*> by_score;
        by_score.reserve(file.size());
        for (const io::RnaGene& gene : file) by_score.push_back(&gene);
        std::ranges::stable_sort(by_score, std::greater(), &io::RnaGene::score);
        for (const io::RnaGene* gene : by_score) {
            if (is_searched(gene) && places.take(gene->sequence, gene->strand, gene->span())) kept.push_back(gene);
        }
    }
    std::ranges::stable_sort(kept, {}, place_of);
    return kept;
}

Gene gene_of(const io::RnaGene& found, const Sources& sources) {
    Model model = build_model({found.sequence, found.strand, found.exons}, sources);
    model.type = found.type;
    model.flags = 0;  // No spliceosome takes a tRNA's intron, so any motif is right.
    if (found.is_partial) model.flags = DULSE_FLAG_PARTIAL;
    add_value(model.attributes, "product", found.product);
    add_value(model.attributes, "anticodon_bases", found.anticodon);
    add_value(model.attributes, "Dbxref", found.family.empty() ? "" : "RFAM:" + found.family);
    add_value(model.attributes, "found_by", found.program.empty() ? "." : found.program);
    return {.sequence = found.sequence,
            .strand = found.strand,
            .span = found.span(),
            .transcripts = {{nullptr, std::move(model)}},
            .type = found.is_pseudogene ? "pseudogene" : ""};
}

void number_transcripts(Gene& gene) {
    for (std::size_t number = 1; auto& [query, model] : gene.transcripts) {
        if (model.id.empty()) model.id = fmt::format("{}.t{}", gene.id, number);
        ++number;
    }
}

}  // namespace

Finisher::Finisher(const Findings& findings, std::string id_prefix, std::span<const Gene> given, const Stage& stage,
                   GeneSink& sink)
    : id_prefix_(std::move(id_prefix)),
      stage_(stage),
      sink_(sink),
      describer_(findings.functions),
      waiting_(new_rna_genes(findings, given, stage.sources)) {
    for (const Gene& gene : given) {
        given_ids_.insert(gene.id);
        for (const Transcript& transcript : gene.transcripts) given_ids_.insert(transcript.model.id);
    }
    for (const std::vector<io::RnaGene>& file : findings.rna_genes) {
        for (const io::RnaGene& gene : file) {
            const auto* const type = std::ranges::find(structural_types, gene.type);
            if (type != std::end(structural_types) && !gene.is_pseudogene)
                rna_bases_[{gene.sequence, *type}].push_back(gene.span());
        }
    }
    for (auto& [place, spans] : rna_bases_) spans = united(std::move(spans));
}

void Finisher::write(const Gene& gene) {
    write_rna_genes_before({gene.sequence, gene.span});
    Gene finished = gene;
    if (finished.id.empty()) finished.id = new_id(id_prefix_, gene_number_);
    number_transcripts(finished);
    describer_.describe(finished);
    const std::string_view rna = covering_rna(finished);
    if (rna.empty()) return sink_.write(finished);
    ++false_genes_;
    std::erase_if(finished.transcripts, [](const Transcript& each) { return !each.model.cds.exists(); });
    finished.transcripts.resize(1);
    sink_.write_left_out(finished, fmt::format("within an RNA gene: {}", rna));
}

void Finisher::write_unplaced(const QueryRecord& query, std::string_view reason) {
    write_rna_genes_before(end_of_genome);
    sink_.write_unplaced(query, reason);
}

void Finisher::finish() {
    write_rna_genes_before(end_of_genome);
    std::vector<std::string> counts;
    counts.reserve(rna_counts_.size());
    for (const auto& [type, count] : rna_counts_) counts.push_back(fmt::format("{} {}", count, type));
    if (!counts.empty()) sink_.note("RNA genes", fmt::format("{} added", fmt::join(counts, ", ")));
    if (false_genes_ > 0) {
        sink_.note("Left out",
                   fmt::format("{} coding gene{} within RNA genes", false_genes_, false_genes_ == 1 ? "" : "s"));
    }
    describer_.report(sink_, stage_.warn);
}

void Finisher::write_rna_genes_before(const io::Region& place) {
    for (; !waiting_.empty() && place_of(waiting_.front()) < place; waiting_.pop_front()) {
        const io::RnaGene& found = *waiting_.front();
        Gene gene = gene_of(found, stage_.sources);
        gene.id = new_id(id_prefix_ + (id_prefix_.ends_with('_') ? "" : "_") + found.type, rna_numbers_[found.type]);
        number_transcripts(gene);
        describer_.describe(gene);
        ++rna_counts_[found.is_pseudogene ? found.type + " pseudogenes" : found.type];
        sink_.write(gene);
    }
}

std::string Finisher::new_id(const std::string& stem, std::int64_t& count) {
    std::string id;
    while (id.empty() || given_ids_.contains(id) || given_ids_.contains(id + ".t1"))
        id = stem + std::to_string(++count);
    return id;
}

std::string_view Finisher::covering_rna(const Gene& gene) const {
    for (const std::string_view type : structural_types) {
        const auto bases = rna_bases_.find({gene.sequence, type});
        if (bases == rna_bases_.end()) continue;
        const auto first = std::ranges::upper_bound(bases->second, gene.span.begin, {}, &io::Span::end);
        const std::span near(first,
                             std::ranges::lower_bound(first, bases->second.end(), gene.span.end, {}, &io::Span::begin));
        std::int64_t coding = 0;
        std::int64_t covered = 0;
        for (const auto& [query, model] : gene.transcripts) {
            coding += model.coding_length();
            covered += shared_bases(model.coding_exons(), near);
        }
        if (coding > 0 && static_cast<double>(covered) >= least_share_of_false_gene * static_cast<double>(coding))
            return type;
    }
    return "";
}

}  // namespace dulse::genes

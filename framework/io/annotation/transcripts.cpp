#include <dulse/io/annotation/transcripts.hpp>

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace dulse::io {
namespace {

class TranscriptBuilder {
public:
    void add(Feature feature, std::int64_t line) {
        if (!feature.is_part()) {
            if (feature.id.empty()) return;
            // Some files give a gene and its transcript one ID; the transcript's line says more.
            Holder& holder = holders_[feature.id];
            if (holder.line == 0 || feature.kind == FeatureKind::transcript) holder = {std::move(feature), line};
            return;
        }
        if (feature.parents.empty()) add_part("", feature, line);
        for (const std::string& parent : feature.parents) add_part(parent, feature, line);
    }

    std::vector<Transcript> finish() && {
        // TAIR makes each CDS a child of the protein as well.
        std::erase_if(transcripts_, [&](const Transcript& transcript) {
            const Feature* const own = find(transcript.id);
            return own != nullptr && own->kind == FeatureKind::protein;
        });
        for (const auto& [id, holder] : holders_) {
            const auto known = numbers_.lower_bound({id, "", Strand::reverse});
            const bool has_parts = known != numbers_.end() && std::get<0>(known->first) == id;
            if (holder.feature.kind != FeatureKind::transcript || has_parts) continue;
            transcripts_.push_back({.id = id,
                                    .sequence = holder.feature.sequence,
                                    .strand = holder.feature.strand,
                                    .line = holder.line,
                                    .parts = {{holder.feature.span, holder.feature.score}}});
        }
        for (Transcript& transcript : transcripts_) {
            name_gene(transcript);
            std::sort(
                transcript.parts.begin(), transcript.parts.end(), [](const TranscriptPart& a, const TranscriptPart& b) {
                    return std::tie(a.span, a.kind, a.phase, a.score) < std::tie(b.span, b.kind, b.phase, b.score);
                });
        }
        std::sort(transcripts_.begin(), transcripts_.end(), [](const Transcript& a, const Transcript& b) {
            return std::tie(a.line, a.id) < std::tie(b.line, b.id);
        });
        return std::move(transcripts_);
    }

private:
    /// A feature that may be a parent.
    struct Holder {
        Feature feature;
        std::int64_t line = 0;
    };

    void add_part(const std::string& id, const Feature& feature, std::int64_t line) {
        std::size_t number = transcripts_.size();
        if (!id.empty()) number = numbers_.try_emplace({id, feature.sequence, feature.strand}, number).first->second;
        if (number == transcripts_.size()) {
            transcripts_.push_back({id, feature.gene_id, feature.gene_name, feature.sequence, feature.strand, line});
        }
        transcripts_[number].parts.push_back({feature.span, feature.score, feature.kind, feature.phase});
    }

    [[nodiscard]] const Feature* find(const std::string& id) const {
        const auto found = holders_.find(id);
        return found == holders_.end() ? nullptr : &found->second.feature;
    }

    void name_gene(Transcript& transcript) const {
        const Feature* const own = find(transcript.id);
        if (own != nullptr) {
            // Parts that hang on a gene itself, as in bacteria, make a transcript of the gene's ID.
            const bool is_gene = own->parents.empty() && own->kind != FeatureKind::transcript;
            const std::string& stated = !own->parents.empty() ? own->parents.front() : is_gene ? own->id : own->gene_id;
            if (!stated.empty()) transcript.gene_id = stated;
            if (!own->gene_name.empty()) transcript.gene_name = own->gene_name;
        }
        if (transcript.gene_id.empty()) transcript.gene_id = transcript.id;

        const Feature* gene = find(transcript.gene_id);
        // A microRNA's parent is its precursor, and the gene is one level further up.
        if (gene != nullptr && !gene->parents.empty()) gene = find(transcript.gene_id = gene->parents.front());
        if (gene == nullptr || gene->kind == FeatureKind::transcript) return;
        const std::string& name = gene->gene_name.empty() ? gene->name : gene->gene_name;
        if (!name.empty()) transcript.gene_name = name;
    }

    std::vector<Transcript> transcripts_;
    std::map<std::tuple<std::string, std::string, Strand>, std::size_t> numbers_;  ///< By ID, sequence and strand.
    std::unordered_map<std::string, Holder> holders_;
};

}  // namespace

std::vector<TranscriptPart> Transcript::exons() const {
    std::vector<TranscriptPart> merged;
    for (const TranscriptPart& part : parts) {
        if (merged.empty() || merged.back().span.end < part.span.begin) merged.push_back({part.span});
        TranscriptPart& exon = merged.back();
        exon.span.end = std::max(exon.span.end, part.span.end);
        if (exon.score == 0 || (part.score != 0 && part.score > exon.score)) exon.score = part.score;
    }
    return merged;
}

std::vector<Transcript> read_transcripts(LineReader& lines) {
    TranscriptBuilder builder;
    while (std::optional<Feature> feature = read_feature(lines)) builder.add(std::move(*feature), lines.line_number());
    std::vector<Transcript> transcripts = std::move(builder).finish();
    if (transcripts.empty()) {
        throw InputError(lines.name() + ": has no exon, CDS or mRNA lines; is it a GFF3 or GTF file of genes?");
    }
    return transcripts;
}

}  // namespace dulse::io

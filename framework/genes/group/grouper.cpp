#include <dulse/genes/group/grouper.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

namespace dulse::genes {
namespace {

/// The sequence that ties a transcript to others.
std::vector<io::Span> footprint_of(const Transcript& transcript) {
    const Model& model = transcript.model;
    if (transcript.query->gene_id.empty() || !model.cds.exists()) return model.exons;
    std::vector<io::Span> parts;
    parts.reserve(model.coding_parts.size());
    for (const dulse_coding_part& part : model.coding_parts) parts.push_back(span_of(part.span));
    return parts;
}

/// Isoforms that fit two copies of a gene about equally must not tie the copies together.
bool is_surely_placed(const Model& model) { return model.rank == 1 && model.alignment->mapping_quality >= 30; }

std::string name_of(const std::vector<Transcript>& transcripts) {
    const auto merit = [](const Transcript& transcript) {
        return std::pair(transcript.model.rank == 1, transcript.model.score);
    };
    const QueryRecord& best = *std::ranges::max_element(transcripts, {}, merit)->query;
    return best.gene_name.empty() ? best.gene_id : best.gene_name;
}

}  // namespace

bool GeneGrouper::OpenGene::is_out_of_reach(const Model& model) const {
    const std::int64_t gap = sure_reference_genes.empty() ? 0 : max_isoform_gap;
    return model.sequence != sequence || model.span().begin >= span.end + gap;
}

bool GeneGrouper::OpenGene::takes(const Transcript& transcript, const std::vector<io::Span>& parts) const {
    const Model& model = transcript.model;
    if (model.strand != strand || is_out_of_reach(model)) return false;
    const std::string& gene_id = transcript.query->gene_id;
    if (!span.overlaps(model.span())) return is_surely_placed(model) && sure_reference_genes.contains(gene_id);
    const bool is_rival =
        is_surely_placed(model) && !sure_reference_genes.empty() && !sure_reference_genes.contains(gene_id);
    if (!is_rival && reference_genes.contains(gene_id)) return true;

    std::int64_t length = 0;
    std::int64_t shared = 0;
    for (const io::Span part : parts) {
        length += part.length();
        auto known = std::make_reverse_iterator(footprint.lower_bound(part.end));
        for (; known != footprint.rend() && known->second > part.begin; ++known) {
            shared += std::min(known->second, part.end) - std::max(known->first, part.begin);
        }
    }
    if (gene_id.empty() || reference_genes.empty()) return shared > 0;
    return 2 * shared > (is_rival ? std::max(length, covered) : std::min(length, covered));
}

bool GeneGrouper::OpenGene::is_other_than(const OpenGene& other) const {
    const auto is_shared = [&](const std::string& id) { return other.sure_reference_genes.contains(id); };
    return !sure_reference_genes.empty() && !other.sure_reference_genes.empty() &&
           std::ranges::none_of(sure_reference_genes, is_shared);
}

void GeneGrouper::OpenGene::cover(io::Span part) {
    auto after = footprint.upper_bound(part.end);
    while (after != footprint.begin() && std::prev(after)->second >= part.begin) {
        const auto touched = std::prev(after);
        part = {std::min(part.begin, touched->first), std::max(part.end, touched->second)};
        covered -= touched->second - touched->first;
        after = footprint.erase(touched);
    }
    footprint.emplace_hint(after, part.begin, part.end);
    covered += part.length();
}

void GeneGrouper::OpenGene::absorb(OpenGene& other) {
    span.end = std::max(span.end, other.span.end);
    transcripts.merge(other.transcripts);
    for (const auto& [begin, end] : other.footprint) cover({begin, end});
    reference_genes.merge(other.reference_genes);
    sure_reference_genes.merge(other.sure_reference_genes);
}

void GeneGrouper::add(Transcript transcript) {
    const Model& model = transcript.model;
    while (!open_.empty() && open_.front().is_out_of_reach(model)) emit_first();

    // The transcript joins the first gene that takes it, and brings along every other that does, but never joins
    // two genes that the reference tells apart.
    const std::vector<io::Span> parts = footprint_of(transcript);
    std::vector<OpenGene*> takers;
    for (OpenGene& gene : open_) {
        if (gene.takes(transcript, parts)) takers.push_back(&gene);
    }
    if (takers.empty()) takers.push_back(&open_.emplace_back(OpenGene{model.sequence, model.strand, model.span()}));
    const auto own = std::ranges::find_if(
        takers, [&](const OpenGene* taker) { return taker->sure_reference_genes.contains(transcript.query->gene_id); });
    if (own != takers.end())
        std::erase_if(takers, [&home = **own](const OpenGene* taker) { return taker->is_other_than(home); });
    OpenGene& gene = *takers.front();
    for (std::size_t other = 1; other < takers.size(); ++other) {
        if (!gene.is_other_than(*takers[other])) gene.absorb(*takers[other]);
    }

    gene.span.end = std::max(gene.span.end, model.span().end);
    for (const io::Span part : parts) gene.cover(part);
    if (const std::string& gene_id = transcript.query->gene_id; !gene_id.empty()) {
        gene.reference_genes.insert(gene_id);
        if (is_surely_placed(model)) gene.sure_reference_genes.insert(gene_id);
    }
    gene.transcripts.emplace(transcript_count_++, std::move(transcript));
    if (takers.size() > 1) std::erase_if(open_, [](const OpenGene& emptied) { return emptied.transcripts.empty(); });
}

void GeneGrouper::finish() {
    while (!open_.empty()) emit_first();
}

void GeneGrouper::emit_first() {
    OpenGene& first = open_.front();
    Gene gene{.sequence = first.sequence, .strand = first.strand, .span = first.span};
    gene.transcripts.reserve(first.transcripts.size());
    for (auto& [arrival, transcript] : first.transcripts) gene.transcripts.push_back(std::move(transcript));
    gene.name = name_of(gene.transcripts);
    open_.pop_front();
    emit_(gene);
}

}  // namespace dulse::genes

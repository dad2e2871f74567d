#include <dulse/genes/predict/pseudogenes.hpp>

#include <algorithm>

#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {
namespace {

/// The aligned exons, without a frame.
ExonChain outline_of(const Vote& vote) {
    ExonChain outline{.sequence = vote.sequence, .strand = vote.strand, .exons = {vote.span}};
    for (const VotedIntron& intron : vote.introns) {
        outline.exons.back().end = intron.span.begin;
        outline.exons.push_back({intron.span.end, vote.span.end});
    }
    return outline;
}

/// Whether an intron that no read has takes aligned bases out: the decoder's way round a fault.
bool has_detour(const DecodedGene& gene, const ExonChain& outline) {
    for (std::size_t next = 1; next < gene.chain.exons.size(); ++next) {
        const io::Span intron{gene.chain.exons[next - 1].end, gene.chain.exons[next].begin};
        const auto holds = [&](io::Span exon) { return exon.overlaps(intron); };
        if (gene.intron_reads[next - 1] == 0 && std::ranges::any_of(outline.exons, holds)) return true;
    }
    return false;
}

/// Whether the gene is nearly all of some query that aligns without a fault.
bool is_vouched_for(const ExonChain& gene, const TileEvidence& evidence) {
    return std::ranges::any_of(evidence.backers_of(gene), [](const Backer& backer) {
        return backer.alignment != nullptr && !backer.alignment->model.is_broken() &&
               static_cast<double>(backer.shared) >= intact_share * static_cast<double>(backer.vote->query_bases());
    });
}

/// Whether a gap of the assembly cuts the gene within the span. The length of a gap is a guess, so it shifts no frame.
bool is_cut_within(const ExonChain& gene, io::Span span) {
    return (!gene.is_closed_below() && gene.span().begin > span.begin) ||
           (!gene.is_closed_above() && gene.span().end < span.end);
}

/// Whether reads show two whole genes under the alignment, each on a transcript of its own. The query is then a fusion.
bool spans_neighbours(const ExonChain& outline, const TileEvidence& evidence) {
    io::Span between{outline.span().end, outline.span().begin};
    for (const Vote* other : evidence.votes_at(outline.span())) {
        if (other->voter != Voter::transcript || other->strand != outline.strand || !other->is_whole()) continue;
        between = {std::min(between.begin, other->span.end), std::max(between.end, other->span.begin)};
    }
    return between.length() > 0;
}

/// The fault is not the gene's if one open frame has most of the alignment, a gap cuts it, or another query has none.
bool is_cleared(const Vote& vote, const ExonChain& outline, const TileEvidence& evidence,
                std::span<const DecodedGene> genes) {
    return std::ranges::any_of(genes, [&](const DecodedGene& gene) {
        if (!gene.chain.span().overlaps(vote.span) || bases_in_frame(vote, gene.chain) == 0) return false;
        const auto shared = static_cast<double>(shared_bases(outline, gene.chain));
        return (shared >= intact_share * static_cast<double>(outline.length()) && !has_detour(gene, outline)) ||
               is_cut_within(gene.chain, vote.span) || is_vouched_for(gene.chain, evidence);
    });
}

Gene describe(const ExonChain& outline, const Transcript& alignment, const Sources& sources) {
    Model model = build_model(outline, sources);
    model.type = "pseudogenic_transcript";
    model.score = alignment.model.score;
    model.flags |= alignment.model.flags & (DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP | DULSE_FLAG_RETROCOPY);
    model.support = DULSE_SUPPORT_HOMOLOGY;
    model.supporters = {supporter_of(alignment)};
    Gene gene = gene_of(std::move(model));
    gene.type = "pseudogene";
    return gene;
}

}  // namespace

std::vector<Gene> find_pseudogenes(const TileEvidence& evidence, std::vector<DecodedGene>& genes,
                                   std::vector<DecodedGene>& pieces, const Sources& sources) {
    std::vector<const Vote*> suspects;
    for (const Vote& vote : evidence.votes()) {
        const Transcript* alignment = evidence.alignment_of(vote);
        if (alignment != nullptr && alignment->model.is_broken() && vote.identity >= least_pseudogene_identity &&
            alignment->model.alignment->coverage >= least_pseudogene_coverage) {
            suspects.push_back(&vote);
        }
    }
    std::ranges::stable_sort(suspects, std::greater{},
                             [&](const Vote* vote) { return evidence.alignment_of(*vote)->model.score; });
    std::vector<ExonChain> judged;  // the best broken alignment of a place decides
    std::vector<Gene> pseudogenes;
    for (const Vote* vote : suspects) {
        const ExonChain outline = outline_of(*vote);
        const auto overlaps = [&](const ExonChain& other) {
            return other.strand == outline.strand && shared_bases(other, outline) > 0;
        };
        if (std::ranges::any_of(judged, overlaps)) continue;
        judged.push_back(outline);
        if (is_cleared(*vote, outline, evidence, genes) || spans_neighbours(outline, evidence)) continue;
        // A gene that lies mostly elsewhere is a neighbour into which the alignment has strayed.
        const auto is_neighbour = [&](const DecodedGene& gene) {
            return overlaps(gene.chain) && gene.voted >= least_support_share &&
                   3 * shared_bases(gene.chain, outline) < gene.chain.length();
        };
        if (std::ranges::any_of(genes, is_neighbour)) continue;
        const auto is_piece = [&](const DecodedGene& gene) { return overlaps(gene.chain); };
        std::ranges::copy_if(genes, std::back_inserter(pieces), is_piece);
        std::erase_if(genes, is_piece);
        pseudogenes.push_back(describe(outline, *evidence.alignment_of(*vote), sources));
    }
    return pseudogenes;
}

}  // namespace dulse::genes::predicting

#include <dulse/genes/predict/evidence.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/decode/stretch.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {
namespace {

void add_votes_of_filters(const decoding::Stretch& stretch, const Stage& stage, std::vector<Vote>& votes) {
    for (const FilterVote& given : stage.filters.votes_for(stretch.locus())) {
        Exons exons;
        for (const auto [begin, end] : given.exons) {
            exons.push_back(
                stretch.to_genome({static_cast<decoding::Position>(begin), static_cast<decoding::Position>(end)}));
        }
        std::ranges::sort(exons);
        const ExonChain chain = ExonChain::coding(stretch.region.sequence, stretch.strand, std::move(exons),
                                                  {{}, given.phase, given.has_start, given.has_stop});
        // Files of predictions are numbered upwards.
        votes.emplace_back(vote_of(chain, Voter::finder, given.weight, stage.sources)).source =
            -1 - static_cast<std::int32_t>(given.filter);
    }
}

}  // namespace

TileEvidence::TileEvidence(const Tile& tile, const Witnesses& witnesses, const Stage& stage) : tile_(tile) {
    const Sources& sources = stage.sources;
    const io::Region reach{tile.core.sequence, tile.reach};
    const GeneticCode& code = sources.codes->of(tile.core.sequence);
    std::vector<std::pair<Vote, const Transcript*>> all;
    for (const auto& alignment : tile.alignments) {
        all.emplace_back(vote_of(alignment->transcript, code), &alignment->transcript).first.source = alignment->source;
    }
    for (const isoforms::Isoform& isoform : witnesses.isoforms.beginning_in(reach)) {
        if (isoform.cds_bits < (isoform.is_spliced() ? least_spliced_frame_bits : least_frame_bits)) continue;
        const double weight =
            std::min(std::log2(1 + isoform.support()) / std::log2(1 + telling_depth), most_transcript_weight);
        all.emplace_back(vote_of(isoform, Voter::transcript, weight, sources), nullptr);
    }
    std::vector<Vote> opinions = witnesses.predictions.votes_at(reach);
    if (stage.filters.have(&dulse_filter::add_votes)) {
        const decoding::Stretch forward(reach, sources, stage.filters);
        add_votes_of_filters(forward, stage, opinions);
        add_votes_of_filters(decoding::Stretch(forward, stage.filters), stage, opinions);
    }
    for (Vote& vote : opinions) all.emplace_back(std::move(vote), nullptr);
    std::ranges::stable_sort(all, {}, [](const auto& entry) { return entry.first.span.begin; });
    for (auto& [vote, alignment] : all) {
        if (vote.blocks.empty()) continue;
        furthest_.push_back(std::max(vote.span.end, furthest_.empty() ? 0 : furthest_.back()));
        votes_.push_back(std::move(vote));
        alignments_.push_back(alignment);
    }
}

std::vector<const Vote*> TileEvidence::votes_at(io::Span span) const {
    std::vector<const Vote*> found;
    for (auto vote = votes_.begin() + (std::ranges::upper_bound(furthest_, span.begin) - furthest_.begin());
         vote != votes_.end() && vote->span.begin < span.end; ++vote) {
        if (vote->span.overlaps(span)) found.push_back(&*vote);
    }
    return found;
}

std::vector<VotedStretch> TileEvidence::stretches(std::int64_t flank) const {
    std::vector<VotedStretch> found;
    for (std::size_t first = 0, last = 1; first < votes_.size(); first = last++) {
        while (last < votes_.size() && votes_[last].span.begin < furthest_[last - 1] + 2 * flank) ++last;
        const io::Span span{std::max(votes_[first].span.begin - flank, tile_.reach.begin),
                            std::min(furthest_[last - 1] + flank, tile_.reach.end)};
        if (!span.overlaps(tile_.core.span)) continue;
        const std::span<const Vote> some = votes().subspan(first, last - first);
        const bool is_one_way = std::ranges::count(some, some.front().strand, &Vote::strand) == std::ssize(some);
        found.push_back({{tile_.core.sequence, span}, is_one_way ? some.front().strand : io::Strand::unknown, some});
    }
    return found;
}

std::vector<Backer> TileEvidence::backers_of(const ExonChain& gene) const {
    std::vector<Backer> backers;
    for (const Vote* vote : votes_at(gene.span())) {
        const std::int64_t shared = bases_in_frame(*vote, gene);
        const auto shorter = static_cast<double>(std::min(gene.length(), vote->aligned_bases()));
        if (static_cast<double>(shared) >= least_support_share * shorter)
            backers.push_back({vote, alignment_of(*vote), shared});
    }
    std::ranges::stable_sort(backers, std::greater{}, [](const Backer& backer) {
        return static_cast<float>(backer.shared) * backer.vote->identity * backer.vote->identity;
    });
    return backers;
}

Gene gene_of(Model model) {
    Gene gene{.sequence = model.sequence, .strand = model.strand, .span = model.span()};
    gene.transcripts.push_back({nullptr, std::move(model)});
    return gene;
}

void add_support(Model& model, std::span<const Backer> backers) {
    for (const Backer& backer : backers) {
        if (backer.vote->voter == Voter::transcript) model.support |= DULSE_SUPPORT_READS;
        if (backer.alignment == nullptr) continue;
        model.support |= DULSE_SUPPORT_HOMOLOGY;
        if (model.supporters.size() < most_supporters) model.supporters.push_back(supporter_of(*backer.alignment));
    }
}

Supporter supporter_of(const Transcript& alignment) {
    return {alignment.query->name, alignment.query->description, alignment.query->file,
            alignment.model.alignment->identity};
}

}  // namespace dulse::genes::predicting

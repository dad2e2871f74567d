#include <dulse/genes/predict/evidence.hpp>

#include <algorithm>

#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {

TileEvidence::TileEvidence(const Tile& tile, const Isoforms& isoforms, const Sources& sources) : tile_(tile) {
    const GeneticCode& code = sources.codes->of(tile.core.sequence);
    std::vector<std::pair<Vote, const Transcript*>> all;
    for (const auto& alignment : tile.alignments) {
        all.emplace_back(vote_of(alignment->transcript, code), &alignment->transcript).first.source = alignment->source;
    }
    for (Model& model : isoforms.models({tile.core.sequence, tile.reach})) {
        if (model.score < least_frame_bits) continue;
        Vote& vote = all.emplace_back(vote_of({nullptr, std::move(model)}, code), nullptr).first;
        vote.source = -1;
        vote.weight = transcript_weight;
    }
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

Supporter supporter_of(const Transcript& alignment) {
    return {alignment.query->name, alignment.query->description, alignment.query->file,
            alignment.model.alignment->identity};
}

}  // namespace dulse::genes::predicting

#include <dulse/genes/fit/known_genes.hpp>

#include <algorithm>

namespace dulse::genes::fitting {

void KnownGenes::Places::finish() {
    for (auto& [key, spans] : spans_) spans = united(std::move(spans));
}

bool KnownGenes::Places::touch(const io::Region& place, io::Strand strand) const {
    const auto found = spans_.find({place.sequence, strand});
    if (found == spans_.end()) return false;
    const auto next = std::ranges::upper_bound(found->second, place.span.begin, {}, &io::Span::end);
    return next != found->second.end() && next->overlaps(place.span);
}

KnownGenes::KnownGenes(std::span<const StatedGene> genes) {
    for (const StatedGene& gene : genes) {
        std::optional<io::Region> place;
        for (const StatedTranscript& transcript : gene.transcripts) {
            const ExonChain& chain = transcript.chain;
            if (chain.is_spliced()) chains_.emplace(chain.sequence, chain.strand, introns_of(chain.exons));
            if (transcript.may_code && chain.cds.is_complete()) {
                add(chain.coding_part());
                if (!place) place = {chain.sequence, chain.cds.span};
                place->span = {std::min(place->span.begin, chain.cds.span.begin),
                               std::max(place->span.end, chain.cds.span.end)};
            } else if (chain.cds.exists() || !transcript.may_code) {
                for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse})
                    unknown_.add({chain.sequence, strand}, chain.span());
            }
        }
        if (place) genes_.push_back(*place);
    }
    std::ranges::sort(genes_);
    coding_.finish();
    unknown_.finish();
}

void KnownGenes::add(const ExonChain& chain) {
    chains_.emplace(chain.sequence, chain.strand, chain.exons);
    for (const io::Span exon : chain.exons) {
        pieces_.emplace(io::Region{chain.sequence, exon}, chain.strand,
                        Ends{exon == chain.exons.front(), exon == chain.exons.back()});
        coding_.add(chain, exon);
    }
    for (const io::Span intron : introns_of(chain.exons))
        pieces_.emplace(io::Region{chain.sequence, intron}, chain.strand, std::nullopt);
}

KnownGenes::Truth KnownGenes::unless_right(bool is_right, const io::Region& place, io::Strand strand) const {
    if (is_right) return Truth::right;
    return unknown_.touch(place, strand) && !coding_.touch(place, strand) ? Truth::unknown : Truth::wrong;
}

KnownGenes::Truth KnownGenes::truth_of(const io::Region& place, io::Strand strand, std::optional<Ends> ends) const {
    return unless_right(pieces_.contains({place, strand, ends}), place, strand);
}

KnownGenes::Truth KnownGenes::exactness_of(const ExonChain& chain) const {
    const std::vector<io::Span> spans = chain.cds.exists() ? chain.coding_exons() : introns_of(chain.exons);
    return unless_right(chains_.contains({chain.sequence, chain.strand, spans}), {chain.sequence, chain.span()},
                        chain.strand);
}

KnownGenes::Truth KnownGenes::presence_of(const ExonChain& chain) const {
    const auto codes = [&](io::Span exon) { return coding_.touch({chain.sequence, exon}, chain.strand); };
    return unless_right(std::ranges::any_of(chain.coding_exons(), codes), {chain.sequence, chain.span()}, chain.strand);
}

std::int64_t KnownGenes::count_within(const io::Region& region) const {
    return std::ranges::count_if(std::ranges::equal_range(genes_, region.sequence, {}, &io::Region::sequence),
                                 [&](const io::Region& gene) { return region.span.contains(gene.span); });
}

io::Region KnownGenes::between_genes(io::Region region) const {
    std::vector<io::Span> spans;
    for (const io::Region& gene : std::ranges::equal_range(genes_, region.sequence, {}, &io::Region::sequence))
        spans.push_back(gene.span);
    const io::Span given = region.span;
    for (const io::Span taken : united(std::move(spans))) {
        if (taken.begin < given.begin && given.begin < taken.end) region.span.begin = taken.end;
        if (taken.begin < given.end && given.end < taken.end) region.span.end = taken.begin;
    }
    return region;
}

}  // namespace dulse::genes::fitting

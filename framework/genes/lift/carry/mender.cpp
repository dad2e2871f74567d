#include <dulse/genes/lift/carry/mender.hpp>

#include <algorithm>
#include <array>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {

Mender::Mender(const Stage& stage, std::vector<ExonChain> sound) : genome_(*stage.sources.genome), decoder_(stage) {
    std::ranges::sort(sound, {}, [](const ExonChain& each) { return std::pair(each.sequence, each.span()); });
    std::vector<ExonChain> apart;
    for (ExonChain& gene : sound) {
        const bool is_apart =
            apart.empty() || apart.back().sequence != gene.sequence || apart.back().span().end <= gene.span().begin;
        if (is_apart && gene.span().end <= genome_.sequences()[gene.sequence].length) apart.push_back(std::move(gene));
    }
    decoder_.train(apart);
}

std::vector<io::TranscriptShape> Mender::propose(const SplicedAlignment& alignment) const {
    if (!alignment.chain.cds.exists() || alignment.vote.blocks.empty()) return {};
    const Vote& vote = alignment.vote;
    const ExonChain aligned = alignment.chain.coding_part();
    const bool is_reverse = aligned.strand == io::Strand::reverse;
    const auto flank = [](const VotedEnd& end) { return tuning::decoding_flank + 2 * end.missing; };
    const io::Span span{std::max<std::int64_t>(aligned.span().begin - flank(is_reverse ? vote.stop : vote.start), 0),
                        std::min(aligned.span().end + flank(is_reverse ? vote.start : vote.stop),
                                 genome_.sequences()[aligned.sequence].length)};
    const std::vector<DecodedGene> genes = decoder_.decode({aligned.sequence, span}, aligned.strand, {&vote, 1});
    const auto best =
        std::ranges::max_element(genes, {}, [&](const DecodedGene& gene) { return shared_bases(gene.chain, aligned); });

    std::vector<io::TranscriptShape> shapes;
    if (best != genes.end()) shapes.push_back(shape_of(best->chain));
    shapes.push_back(shape_of(alignment.chain));
    return shapes;
}

double Mender::gain_of(const io::Location& longer, std::int64_t extension, const io::Excerpt& bases) const {
    const io::Location padded = chained({{longer.front().part(-tuning::padding, 0)}, longer});
    const io::Bases read = bases.read(padded);
    const std::array<io::Span, 2> frames{
        {{tuning::padding, std::ssize(read)}, {tuning::padding + extension, std::ssize(read)}}};
    const ExonChain place{padded.front().sequence, padded.front().strand, spans_of(padded)};
    const std::vector<double> bits = decoder_.score_frames(place, read, frames);
    return bits[0] - bits[1];
}

}  // namespace dulse::genes::lift

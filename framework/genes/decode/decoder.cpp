#include <dulse/genes/decode/decoder.hpp>

#include <algorithm>
#include <cmath>
#include <list>

#include <dulse/genes/decode/candidates.hpp>
#include <dulse/genes/decode/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::genes {
namespace {

using namespace decoding;

class StrandDecoder {
public:
    StrandDecoder(const Stretch& stretch, const Stretch& opposite, Tally tally, const Architecture& architecture,
                  const Filters& filters)
        : stretch_(stretch),
          filters_(filters),
          tally_(std::move(tally)),
          candidates_(stretch, opposite, tally_, architecture, filters),
          lattice_(candidates_.lattice(clue_weights)),
          lengths_(architecture.introns) {
        for (float& bits : lengths_.bits) bits *= static_cast<float>(clue_weights[intron_length_bits]);
    }

    void find_genes(Margins margins, std::vector<DecodedGene>& genes) const {
        for (const ParsedGene& parsed : parse(lattice_, lengths_, margins)) {
            if (has_allowed_introns(parsed)) genes.push_back(describe(parsed));
        }
    }

    /// Removes the candidates that share a base with these genes.
    void exclude(std::span<const DecodedGene> genes) {
        Track taken;
        for (const DecodedGene& gene : genes) {
            for (const io::Span exon : gene.chain.exons) taken.add(stretch_.from_genome(exon), {1, 0});
        }
        taken.finish();
        std::size_t kept = 0;
        for (std::size_t index = 0; index < lattice_.exons.size(); ++index) {
            if (taken.covered(lattice_.exons[index].span) > 0) continue;
            lattice_.exons[kept] = lattice_.exons[index];
            candidates_.exons[kept++] = candidates_.exons[index];
        }
        lattice_.exons.resize(kept);
        candidates_.exons.resize(kept);
    }

private:
    /// Filters cannot be asked about every pair of sites, so they see an intron without evidence only once it has won.
    [[nodiscard]] bool has_allowed_introns(const ParsedGene& parsed) const {
        std::vector<dulse_span> introns;
        for (std::size_t next = 1; next < parsed.exons.size(); ++next) {
            introns.push_back(
                {lattice_.exons[parsed.exons[next - 1]].span.end, lattice_.exons[parsed.exons[next]].span.begin});
        }
        return std::ranges::none_of(filters_.weigh_junctions(stretch_.locus(), introns), &dulse_verdict::dropped);
    }

    [[nodiscard]] DecodedGene describe(const ParsedGene& parsed) const {
        const Candidate& first = candidates_.exons[parsed.exons.front()];
        DecodedGene gene{.chain = {stretch_.region.sequence, stretch_.strand},
                         .score = parsed.score,
                         .margin = parsed.margins.empty() ? 0 : std::ranges::min(parsed.margins),
                         .margins = parsed.margins};
        for (const std::int32_t index : parsed.exons) {
            const Candidate& exon = candidates_.exons[index];
            gene.chain.exons.push_back(stretch_.to_genome(exon.span()));
            gene.coding += candidates_.clues_of(exon)[codon_bits];
            gene.voted += tally_.coding[exon.frame].covered(exon.span());
            gene.masked += tally_.masked.covered(exon.span());
        }
        std::ranges::sort(gene.chain.exons);
        gene.chain.cds = {gene.chain.span(), first.phase(), first.begin.kind == Site::codon,
                          candidates_.exons[parsed.exons.back()].end.kind == Site::codon};
        for (std::size_t next = 1; next < gene.chain.exons.size(); ++next) {
            const Interval intron =
                stretch_.from_genome({gene.chain.exons[next - 1].end, gene.chain.exons[next].begin});
            gene.intron_reads.push_back(sdk::reads_with(stretch_.locus(), {intron.begin, intron.end}));
        }
        gene.voted /= static_cast<double>(gene.chain.length());
        gene.masked /= static_cast<double>(gene.chain.length());
        return gene;
    }

    const Stretch& stretch_;
    const Filters& filters_;
    Tally tally_;
    Candidates candidates_;
    Lattice lattice_;
    IntronLengths lengths_;
};

/// A gene may lie in another's intron only with votes, and genes on opposite strands may share their tips.
bool collide(const DecodedGene& better, const DecodedGene& worse) {
    const io::Span one = better.chain.span();
    const io::Span other = worse.chain.span();
    if (better.chain.strand == worse.chain.strand) {
        const auto next = std::ranges::upper_bound(better.chain.exons, other.begin, {}, &io::Span::end);
        if (next != better.chain.exons.end() && next->begin < other.end) return true;
    }
    const std::int64_t overlap = std::min(one.end, other.end) - std::max(one.begin, other.begin);
    return (worse.voted < least_voted_share ? overlap : shared_bases(better.chain, worse.chain)) > most_shared_bases;
}

/// Adds to `kept` each gene that collides with none there, the best first.
void settle(std::vector<DecodedGene> genes, std::vector<DecodedGene>& kept) {
    std::ranges::stable_sort(genes, std::greater{}, &DecodedGene::score);
    for (DecodedGene& gene : genes) {
        const io::Span span = gene.chain.span();
        const auto collides = [&](const DecodedGene& other) {
            return other.chain.span().overlaps(span) && collide(other, gene);
        };
        const auto rival = std::ranges::find_if(kept, collides);
        if (rival == kept.end()) {
            kept.push_back(std::move(gene));
        } else if (shared_bases(rival->chain, gene.chain) > 0) {
            rival->margin = std::clamp(rival->score - gene.score, 0.0, std::max(rival->margin, 0.0));
        }
    }
}

}  // namespace

struct Decoder::State {
    [[nodiscard]] std::vector<DecodedGene> decode(const io::Region& region, io::Strand strand,
                                                  std::span<const Vote> votes, Margins margins) const {
        const Stretch forward(region, stage.sources, stage.filters);
        const Stretch reverse(forward, stage.filters);
        const std::vector<double> weights = weigh_by_rank(votes);
        std::list<StrandDecoder> strands;
        for (const auto& [own, opposite] : {std::pair(&forward, &reverse), std::pair(&reverse, &forward)}) {
            if (strand == opposite->strand) continue;
            strands.emplace_back(*own, *opposite, Tally(*own, votes, weights), architecture, stage.filters);
        }
        std::vector<DecodedGene> kept;
        // Each strand is parsed alone. A second pass, without the winners' exons, finds nested genes and what is left
        // of those that lost.
        for (const bool is_second : {false, true}) {
            std::vector<DecodedGene> genes;
            for (StrandDecoder& decoder : strands) {
                if (is_second) decoder.exclude(kept);
                decoder.find_genes(margins, genes);
            }
            settle(std::move(genes), kept);
        }
        std::ranges::stable_sort(kept, {}, [](const DecodedGene& gene) { return gene.chain.span(); });
        return kept;
    }

    const Stage& stage;
    Architecture architecture;
};

Decoder::Decoder(const Stage& stage) : state_(std::make_unique<State>(State{stage, untrained_architecture(stage)})) {}
Decoder::~Decoder() = default;

void Decoder::train(std::span<const ExonChain> genes, bool is_last) {
    state_->architecture = decoding::train(genes, is_last, state_->stage);
}

std::vector<DecodedGene> Decoder::decode(const io::Region& region, io::Strand strand,
                                         std::span<const Vote> votes) const {
    return state_->decode(region, strand, votes, Margins::found);
}

std::vector<DecodedGene> Decoder::sketch(const io::Region& region, io::Strand strand,
                                         std::span<const Vote> votes) const {
    return state_->decode(region, strand, votes, Margins::skipped);
}

std::vector<double> Decoder::score_frames(std::int32_t sequence, std::span<const io::Base> transcript,
                                          std::span<const io::Span> frames) const {
    const Stage& stage = state_->stage;
    const dulse_locus locus = bare_locus(stage.sources.genome->sequences()[sequence].name, transcript);
    const std::vector<float> weights = stage.filters.weigh_codons(locus);
    std::vector<double> scores;
    for (const io::Span frame : frames) {
        double bits = 0;
        for (std::int64_t at = frame.begin; at + 3 <= frame.end; at += 3) {
            if (!stage.sources.codes->of(sequence).is_stop(&transcript[at])) bits += weights[at];
        }
        if (frame.length() >= 3 && GeneticCode::is_start(&transcript[frame.begin])) {
            const dulse_verdict verdict = stage.filters.weigh_starts(locus, std::span(&frame.begin, 1)).front();
            bits += verdict.dropped ? -DULSE_MAX_WEIGHT : verdict.weight;
        }
        scores.push_back(bits);
    }
    return scores;
}

}  // namespace dulse::genes

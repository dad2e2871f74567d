#include <dulse/genes/decode/decoder.hpp>

#include <algorithm>
#include <utility>

#include <dulse/genes/decode/reading.hpp>
#include <dulse/genes/decode/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::genes {
namespace {

using namespace decoding;

/// The introns of the parse that the beam was built around, which filters forbid or punish by more than it allows for.
std::vector<Intron> overruled_introns(const Reading& reading, const Selection& selection, const Beam& beam) {
    const auto overrules = [](dulse_verdict verdict) { return verdict.dropped || verdict.weight < -beam_width / 2; };
    const std::vector<dulse_verdict> verdicts = reading.judge(beam.introns);
    if (std::ranges::none_of(verdicts, overrules)) return {};
    std::vector<Intron> introns;
    for (const Arc& arc : beam.graph(selection.lattice).best_path(beam.scores(selection.lattice))) {
        const std::ptrdiff_t index = arc.piece - std::ssize(beam.exons);
        if (index >= 0 && overrules(verdicts[index])) introns.push_back(beam.introns[index]);
    }
    return introns;
}

/// A sweep cannot shun a pair of sites. So where filters overrule an intron, the beams without either site are added.
Beam beam_of(const Reading& reading, const Selection& selection) {
    Beam beam = Beam::of(selection.lattice, beam_width);
    const std::vector<Intron> first = overruled_introns(reading, selection, beam);
    if (first.empty()) return beam;
    for (const bool shuns_lower : {true, false}) {
        const auto of_intron = shuns_lower ? &Interval::begin : &Interval::end;
        const auto of_exon = shuns_lower ? &Interval::end : &Interval::begin;
        Selection spared = selection;
        std::vector<Intron> shunned = first;
        for (int round = 0; round < most_rescues && !shunned.empty(); ++round) {
            for (Exon& exon : spared.lattice.exons) {
                const auto borders = [&](const Intron& intron) {
                    return intron.is_reverse == exon.is_reverse && intron.span.*of_intron == exon.span.*of_exon;
                };
                if (std::ranges::any_of(shunned, borders)) exon.score = impossible;
            }
            const Beam other = Beam::of(spared.lattice, beam_width);
            beam.add(other);
            shunned = overruled_introns(reading, spared, other);
        }
    }
    return beam;
}

/// The best path through a selection's beam, with the chances of its pieces.
class BestParse {
public:
    BestParse(const Reading& reading, const Selection& selection)
        : reading_(reading),
          selection_(selection),
          beam_(beam_of(reading, selection)),
          graph_(beam_.graph(selection.lattice)),
          scores_(reading.weigh(beam_, selection)),
          path_(graph_.best_path(scores_)) {}

    void add_genes(std::vector<DecodedGene>& genes) const {
        const Posteriors posteriors(graph_, scores_);
        const std::vector<double> chances = posteriors.of_pieces();
        for (auto first = path_.begin(), last = first; last != path_.end(); ++last) {
            if (!is_exon(*last) || exon_of(*last).exit != gene_end) continue;
            const std::span run(std::exchange(first, last + 1), last + 1);
            genes.push_back(describe(run, chances));
            genes.back().chance = posteriors.of_run(run);
        }
        for (const Arc& arc : path_) {
            if (is_exon(arc) || reading_.nested_score(intron_of(arc)) == 0) continue;
            const Selection nested = reading_.within(intron_of(arc).span);
            BestParse(reading_, nested).add_genes(genes);
        }
    }

private:
    [[nodiscard]] bool is_exon(const Arc& arc) const { return arc.piece < std::ssize(beam_.exons); }
    [[nodiscard]] const Exon& exon_of(const Arc& arc) const { return selection_.lattice.exons[beam_.exons[arc.piece]]; }
    [[nodiscard]] const Intron& intron_of(const Arc& arc) const {
        return beam_.introns[arc.piece - beam_.exons.size()];
    }
    [[nodiscard]] const Candidate& candidate_of(const Arc& arc) const {
        return reading_.candidate(selection_.candidate_of(beam_.exons[arc.piece]));
    }

    [[nodiscard]] DecodedGene describe(std::span<const Arc> run, std::span<const double> chances) const {
        const bool is_reverse = exon_of(run.front()).is_reverse;
        const auto& [stretch, tally] = reading_.side(is_reverse);
        DecodedGene gene{.network = reading_.network()};
        Exons exons;
        for (const Arc& arc : run) {
            const double chance = chances[arc.piece];
            gene.score += scores_[arc.piece];
            if (!is_exon(arc)) {
                gene.score -= reading_.nested_score(intron_of(arc));
                gene.intron_chances.push_back(chance);
                continue;
            }
            const Candidate& exon = candidate_of(arc);
            const std::vector<Interval> parts = exon.parts();
            for (const Interval part : parts) exons.push_back(stretch.to_genome(part));
            gene.exon_chances.insert(gene.exon_chances.end(), parts.size(), chance);
            gene.intron_chances.insert(gene.intron_chances.end(), parts.size() - 1, chance);
            gene.coding += stretch.codon_bits.within(exon.sense(), exon.phase());
            gene.voted += tally.coding[exon.frame].covered(exon.span());
            const auto [mobile, simple] = stretch.masked_within(exon.span());
            gene.masked += mobile;
            gene.simple += simple;
        }
        std::ranges::sort(exons);
        for (const io::Span intron : introns_of(exons)) {
            const Interval span = stretch.from_genome(intron);
            gene.intron_reads.push_back(sdk::reads_with(stretch.locus(), {span.begin, span.end}));
        }
        const Candidate& first = candidate_of(is_reverse ? run.back() : run.front());
        const Candidate& last = candidate_of(is_reverse ? run.front() : run.back());
        const bool has_start = first.begin.kind == Site::codon;
        gene.chain = ExonChain::coding(stretch.region.sequence, stretch.strand, std::move(exons),
                                       {{}, has_start ? 0 : first.phase(), has_start, last.end.kind == Site::codon});
        for (double* bases : {&gene.voted, &gene.masked, &gene.simple})
            *bases /= static_cast<double>(gene.chain.length());
        return gene;
    }

    const Reading& reading_;
    const Selection& selection_;
    Beam beam_;
    Graph graph_;
    std::vector<double> scores_;
    std::vector<Arc> path_;
};

}  // namespace

Decoder::Decoder(const Stage& stage) : knowledge_(new Knowledge{stage, untrained_architecture(stage)}) {
    for (const Network network : {Network::absent, Network::present}) {
        std::ranges::copy(stage.weights.of(clue_terms(), network),
                          knowledge_->weights[static_cast<std::size_t>(network)].begin());
    }
}

Decoder::~Decoder() = default;

void Decoder::tell(const GenomeFacts& facts) { knowledge_->genome = facts; }

void Decoder::ask_network(bool asks) { knowledge_->asks_network = asks; }

void Decoder::train(std::span<const ExonChain> genes, const Lesson& lesson) {
    knowledge_->architecture = decoding::train(genes, lesson, knowledge_->stage);
}

std::vector<DecodedGene> Decoder::decode(const io::Region& region, io::Strand strand,
                                         std::span<const Vote> votes) const {
    const Reading reading(region, strand, votes, *knowledge_);
    std::vector<DecodedGene> genes;
    BestParse(reading, reading.whole()).add_genes(genes);
    std::ranges::stable_sort(genes, {}, [](const DecodedGene& gene) { return gene.chain.span(); });
    return genes;
}

std::vector<double> Decoder::score_frames(const ExonChain& place, std::span<const io::Base> transcript,
                                          std::span<const io::Span> frames) const {
    const Stage& stage = knowledge_->stage;
    std::vector<dulse_span> exons;
    exons.reserve(place.exons.size());
    for (const io::Span exon : place.exons) exons.push_back({exon.begin, exon.end});
    dulse_locus locus = bare_locus(stage.sources.genome->sequences()[place.sequence].name, transcript);
    locus.transcript_exons = exons.data();
    locus.transcript_exon_count = exons.size();
    locus.transcript_strand = static_cast<std::int32_t>(place.strand);
    const std::vector<float> weights = stage.filters.weigh_codons(locus);
    std::vector<double> scores;
    for (const io::Span frame : frames) {
        double bits = 0;
        for (std::int64_t at = frame.begin; at + 3 <= frame.end; at += 3) {
            if (!stage.sources.codes->of(place.sequence).is_stop(&transcript[at])) bits += weights[at];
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

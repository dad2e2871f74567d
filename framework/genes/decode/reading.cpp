#include <dulse/genes/decode/reading.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <dulse/genes/decode/joints.hpp>
#include <dulse/genes/decode/tuning.hpp>
#include <dulse/genes/lattice/sweep.hpp>
#include <dulse/genes/votes/rank.hpp>

namespace dulse::genes::decoding {
namespace {

std::vector<Side> read_sides(const io::Region& region, std::span<const Vote> votes, const Knowledge& knowledge) {
    const Stage& stage = knowledge.stage;
    std::array<std::optional<Stretch>, 2> stretches;
    stretches[1].emplace(stretches[0].emplace(region, stage.sources, stage.filters), stage.filters);
    const std::vector<double> weights = weigh_by_rank(votes);
    std::vector<Side> sides;
    sides.reserve(stretches.size());
    for (auto& stretch : stretches) {
        if (knowledge.asks_network) stretch->ask_network(stage.filters);
        VoteTally tally(*stretch, votes, weights);
        sides.push_back({std::move(*stretch), std::move(tally)});
    }
    return sides;
}

/// Many exons share each splice site, whose clues need be found only once.
class SiteScores {
public:
    explicit SiteScores(Position length) : scores_(length + 1, std::numeric_limits<double>::quiet_NaN()) {}

    double at(Position position, auto find) {
        double& score = scores_[position];
        return std::isnan(score) ? score = find() : score;
    }

private:
    std::vector<double> scores_;
};

}  // namespace

Reading::Reading(const io::Region& region, io::Strand strand, std::span<const Vote> votes, const Knowledge& knowledge)
    : knowledge_(knowledge),
      sides_(read_sides(region, votes, knowledge)),
      weights_(knowledge.weights[static_cast<std::size_t>(network())]) {
    IntronLengths& lengths = whole_.lattice.lengths = knowledge.architecture.introns;
    for (float& bits : lengths.bits) {
        if (std::isfinite(bits)) bits = static_cast<float>(weights_[intron_length_bits] * bits + weights_[any_intron]);
    }
    std::vector<Intron> introns;
    for (const bool is_reverse : {false, true}) {
        const auto& [stretch, tally] = side(is_reverse);
        if (strand == io::opposite(stretch.strand)) continue;
        add_exons(is_reverse);
        for (const Interval intron : find_introns(stretch, tally)) {
            if (lengths.score(intron.length()) > impossible)
                introns.push_back({turned(intron, is_reverse), is_reverse});
        }
    }
    std::ranges::sort(introns);
    favour(introns);
    if (find_nested_genes(introns)) favour(introns);
}

ClueMeter Reading::meter(bool is_reverse) const {
    return {side(is_reverse), side(!is_reverse), knowledge_.architecture, knowledge_.genome};
}

/// In the lattice, what an intron gathers along its bases is split between its exons.
void Reading::add_exons(bool is_reverse) {
    const auto& [stretch, tally] = side(is_reverse);
    const ClueMeter clues = meter(is_reverse);
    const Joints joints(stretch.code);
    const std::span<const io::Base> bases = stretch.bases;
    SiteScores acceptors(stretch.length());
    SiteScores donors(stretch.length());
    const std::vector<Candidate> found = find_exons(stretch, tally, knowledge_.architecture, knowledge_.stage.filters);
    candidates_.insert(candidates_.end(), found.begin(), found.end());
    whole_.lattice.exons.reserve(candidates_.size());
    for (const Candidate& candidate : found) {
        const Interval span = candidate.span();
        Exon exon{.span = turned(candidate.reach(), is_reverse), .is_reverse = is_reverse};
        const auto splice_score = [&](const Site& site, bool is_donor) {
            return (is_donor ? donors : acceptors).at(site.position, [&] {
                ClueSum sum(weights_);
                clues.add_splice(site, is_donor, sum);
                clues.add_passage(site.position, is_donor ? -1 : 1, sum);
                return sum.score();
            });
        };
        ClueSum sum(weights_);
        clues.add_body(candidate, sum);
        if (candidate.is_first) {
            clues.add_beginning(candidate, sum);
        } else {
            exon.score += splice_score(candidate.begin, false);
            exon.entry = joints.entry(bases.subspan(span.begin, candidate.phase()));
        }
        if (candidate.is_last) {
            clues.add_ending(candidate, sum);
        } else {
            exon.score += splice_score(candidate.end, true);
            exon.exit = joints.exit(bases.subspan(span.end - candidate.carried(), candidate.carried()));
        }
        exon.score += sum.score();
        if (is_reverse) exon.entry = Joints::reversed(std::exchange(exon.exit, Joints::reversed(exon.entry)));
        whole_.lattice.exons.push_back(exon);
    }
}

std::vector<dulse_verdict> Reading::judge(std::span<const Intron> introns) const {
    std::vector<dulse_verdict> verdicts(introns.size());
    for (const bool is_reverse : {false, true}) {
        std::vector<dulse_span> spans;
        for (const Intron& intron : introns) {
            const Interval span = turned(intron.span, is_reverse);
            if (intron.is_reverse == is_reverse) spans.push_back({span.begin, span.end});
        }
        const auto given = knowledge_.stage.filters.weigh_junctions(side(is_reverse).stretch.locus(), spans);
        for (std::size_t index = 0, next = 0; index < introns.size(); ++index) {
            if (introns[index].is_reverse == is_reverse) verdicts[index] = given[next++];
        }
    }
    return verdicts;
}

double Reading::weigh(const Intron& intron, dulse_verdict verdict, Clues* clues) const {
    ClueSum sum(weights_, clues);
    meter(intron.is_reverse).add_intron(turned(intron.span, intron.is_reverse), sum);
    sum.add(verdict.weight > 0 ? junction_bits : junction_penalty, verdict.weight);
    if (const auto nested = nested_.find(intron.span); nested != nested_.end()) {
        sum.add(nested_bits, nested->second);
        sum.add(nesting);
    }
    return verdict.dropped ? impossible : sum.score();
}

void Reading::favour(std::span<const Intron> introns) {
    Lattice& lattice = whole_.lattice;
    lattice.favoured.clear();
    const std::vector<dulse_verdict> verdicts = judge(introns);
    for (std::size_t index = 0; index < introns.size(); ++index) {
        const Intron& intron = introns[index];
        const Interval span = turned(intron.span, intron.is_reverse);
        ClueSum passage(weights_);
        meter(intron.is_reverse).add_passage(span.end, 1, passage);
        meter(intron.is_reverse).add_passage(span.begin, -1, passage);
        const double bonus =
            weigh(intron, verdicts[index], nullptr) - lattice.lengths.score(span.length()) - passage.score();
        if (bonus > 0) lattice.favoured.push_back({intron, bonus});
    }
}

/// Without its due, a gene would be cut in two to make room for one in its intron.
bool Reading::find_nested_genes(std::span<const Intron> introns) {
    std::vector<Position> begins;
    begins.reserve(whole_.lattice.exons.size());
    for (const Exon& exon : whole_.lattice.exons) begins.push_back(exon.span.begin);
    for (const Intron& intron : introns) {
        const auto holds_votes = [&](bool is_reverse) {
            const VoteTally& tally = side(is_reverse).tally;
            const Interval span = turned(intron.span, is_reverse);
            return tally.exonic.covered(span) >= least_nested_votes && tally.gene_ends.covered(span) >= 2;
        };
        if (!holds_votes(false) && !holds_votes(true)) continue;
        if (by_begin_.empty()) by_begin_ = ascending_order(begins);
        if (const double score = sweep_forward(within(intron.span).lattice).best; score > 0)
            nested_[intron.span] = score;
    }
    return !nested_.empty();
}

Selection Reading::within(Interval interval) const {
    const Lattice& lattice = whole_.lattice;
    Selection inner{{.lengths = lattice.lengths}};
    const auto begin_of = [&](std::int32_t index) { return lattice.exons[index].span.begin; };
    for (auto index = std::ranges::lower_bound(by_begin_, interval.begin, {}, begin_of);
         index != by_begin_.end() && begin_of(*index) < interval.end; ++index) {
        if (!interval.contains(lattice.exons[*index].span)) continue;
        inner.lattice.exons.push_back(lattice.exons[*index]);
        inner.candidates.push_back(*index);
    }
    for (const FavouredIntron& each : lattice.favoured) {
        if (interval.contains(each.intron.span)) inner.lattice.favoured.push_back(each);
    }
    return inner;
}

std::vector<double> Reading::weigh(const Beam& beam, const Selection& selection, std::vector<Clues>* clues) const {
    const auto next_clues = [&] { return clues == nullptr ? nullptr : &clues->emplace_back(); };
    std::vector<double> scores;
    scores.reserve(beam.exons.size() + beam.introns.size());
    for (const std::int32_t index : beam.exons) {
        ClueSum sum(weights_, next_clues());
        meter(selection.lattice.exons[index].is_reverse).add_exon(candidates_[selection.candidate_of(index)], sum);
        scores.push_back(sum.score());
    }
    const std::vector<dulse_verdict> verdicts = judge(beam.introns);
    for (std::size_t index = 0; index < beam.introns.size(); ++index) {
        scores.push_back(weigh(beam.introns[index], verdicts[index], next_clues()));
    }
    return scores;
}

}  // namespace dulse::genes::decoding

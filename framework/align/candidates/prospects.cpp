#include <dulse/align/candidates/prospects.hpp>

#include <cstring>

#include <dulse/align/grid/tuning.hpp>

namespace dulse::align {
namespace {

using namespace tuning;

const Effort& choose_effort(const Aligner& aligner) {
    const Locus& locus = aligner.locus();
    if (locus.is_translated) return translated_effort;
    if (allows_slips(aligner.scoring())) return noisy_effort;
    return locus.is_own_gene() ? clean_effort : diverged_effort;
}

}  // namespace

Prospects::Prospects(Gap gap, const Aligner& aligner) : gap_(gap), aligner_(aligner), effort_(choose_effort(aligner)) {}

Position Prospects::most_drift(Interval genome) const {
    const Locus& locus = aligner_.locus();
    // An exon that the assembly lacks is a long insertion, which has to stay possible wherever it can be told.
    if ((gap_.is_inner() ? locus.can_tell_lost_exons() : locus.is_own_gene()) ||
        std::memchr(&locus.bases[genome.begin], io::unknown_base, genome.length()) != nullptr) {
        return unlimited_drift;
    }
    return usual_drift;
}

bool Prospects::could_improve(const Alignment& way, Position distance) const {
    const Points far = distance == 0 ? 0 : std::min(intron_weight(distance) + good_sites, 0);
    if (gap_.is_inner()) return shortfall(way) + far > inner_shortfall;
    const Position aligned =
        gap_.left ? way.end().genome - gap_.left->end().genome : gap_.right->begin.genome - way.begin.genome;
    const Position intron = distance - aligned;
    if (intron > least_stretch / 2 && to_bits(intron_weight(intron)) + std::log2(intron) < effort_.least_length_bits) {
        return false;
    }
    return shortfall(way) + far > effort_.end_shortfall;
}

Points Prospects::least_score(const Alignment& way, Interval stretch) const {
    return gap_.is_inner() ? 0 : needed({distance_to(way, stretch, {}).genome, 0});
}

bool Prospects::is_promising(const Alignment& way, const Find& find) const {
    if (gap_.is_inner()) return true;
    const Cell distance = distance_to(way, find.genome, find.query);
    return find.score >= needed({distance.genome + flank, find.is_rough ? find.query.length() : distance.query});
}

Points Prospects::intron_weight(Position length) const {
    const IntronLengths& lengths = aligner_.filters().lengths;
    return lengths.weight(
        std::clamp(std::max(length, grid_tuning::near_intron), lengths.shortest(), lengths.longest()));
}

Points Prospects::needed(Cell distance) const {
    return to_points(effort_.least_lead_bits + std::log2(usual_overshoot + std::abs(distance.query))) -
           intron_weight(distance.genome);
}

Cell Prospects::distance_to(const Alignment& way, Interval genome, Interval query) const {
    if (gap_.right) return {way.begin.genome - genome.end, way.begin.query - query.end};
    const Cell end = way.end();
    return {genome.begin - end.genome, query.begin - end.query};
}

std::int64_t Prospects::shortfall(const Alignment& way) const {
    const Scoring& scoring = aligner_.scoring();
    const std::span<const io::Base> bases = aligner_.locus().bases;
    std::int64_t running = 0;
    std::int64_t worst = 0;
    const auto step = [&](Position from, Position to, std::int64_t score) {
        const std::int64_t hoped =
            effort_.hope > 0 ? std::int64_t{to - from} * effort_.hope : (scoring.ideal[to] - scoring.ideal[from]) / 2;
        running = std::max<std::int64_t>(running + hoped - score, 0);
        worst = std::max(worst, running);
    };
    Cell cell = way.begin;
    if (!gap_.left) {
        step(0, cell.query, scoring.opening_at(bases, cell.genome)[cell.query] - scoring.opening_at_start[0]);
    }
    const auto intron_count = std::ranges::count(way.runs, Step::intron, &StepRun::step);
    std::vector<core::Symbol> symbols;
    for (const StepRun run : way.runs) {
        const Cell next = run.after(cell);
        if (run.step == Step::pair) {
            symbols.clear();
            append_symbols(bases.first(next.genome), cell.genome, scoring.word_length, symbols);
            for (Position end = cell.query + 1; const core::Symbol symbol : symbols) {
                step(end - 1, end, scoring.score(symbol, end));
                ++end;
            }
        } else {
            step(cell.query, next.query,
                 run.step == Step::intron ? way.intron_weight / intron_count : -scoring.gap_cost(run, next.query));
        }
        cell = next;
    }
    if (!gap_.right) {
        step(cell.query, scoring.query_length,
             scoring.closing_at(bases, cell.genome)[cell.query] - scoring.closing_at_stop[scoring.query_length]);
    }
    return worst;
}

}  // namespace dulse::align

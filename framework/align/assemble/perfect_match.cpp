#include <dulse/align/assemble/perfect_match.hpp>

#include <dulse/align/assemble/tuning.hpp>
#include <dulse/align/locus/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

/// A gap counts as one.
struct Edits {
    Position at_junctions = 0;
    Position elsewhere = 0;
    Position like_introns = 0;  ///< The deletions among both that are as long as an intron.
};

Edits count_edits(const Alignment& alignment, const Locus& locus) {
    const std::vector<AlignedExon> exons = alignment.exons();
    auto exon = exons.begin();
    Edits edits;
    const auto count = [&](Interval query) {
        const bool near = (exon != exons.begin() && query.begin - exon->query.begin < junction_zone) ||
                          (exon + 1 != exons.end() && exon->query.end - query.end < junction_zone);
        ++(near ? edits.at_junctions : edits.elsewhere);
    };
    Cell cell = alignment.begin;
    for (const StepRun run : alignment.runs) {
        const Cell next = run.after(cell);
        if (run.step == Step::intron) {
            ++exon;
        } else if (run.step != Step::pair) {
            count({cell.query, next.query});
            edits.like_introns += run.step == Step::deletion && run.length >= least_intron_like_deletion ? 1 : 0;
        } else if (!std::equal(&locus.bases[cell.genome], &locus.bases[cell.genome] + run.length,
                               &locus.oriented.bases[cell.query])) {
            for (Position at = cell.query; at < next.query; ++at) {
                if (locus.bases[at + cell.genome - cell.query] != locus.oriented.bases[at]) count({at, at + 1});
            }
        }
        cell = next;
    }
    return edits;
}

/// Appends the introns that lead from one run of pairs into the other with no mismatch near them.
void add_seamless(Diagonal left, Diagonal right, const Locus& locus, std::vector<Interval>& introns) {
    if (right.offset() - left.offset() < splice_tuning::least_odd_intron) return;
    const auto matches = [&](Position query, Diagonal run) {
        return same_base(locus.bases[query + run.offset()], locus.oriented.bases[query]);
    };
    const Interval zone{std::max(left.begin.query, left.end().query - junction_zone),
                        std::min(right.end().query, right.begin.query + junction_zone)};
    Position last = zone.begin;
    while (last < zone.end && matches(last, left)) ++last;
    Position first = zone.end;
    while (first > zone.begin && matches(first - 1, right)) --first;
    for (Position query = first; query <= last; ++query) {
        introns.push_back({query + left.offset(), query + right.offset()});
    }
}

/// The introns that may as well be deletions: short ones that no read shows.
Position count_short_introns(const Alignment& alignment, const Locus& locus) {
    return static_cast<Position>(std::ranges::count_if(alignment.introns(), [&](Interval intron) {
        return intron.length() < splice_tuning::least_odd_intron &&
               sdk::reads_with(locus.view(), {intron.begin, intron.end}) == 0;
    }));
}

}  // namespace

bool may_hide_perfect_match(const Alignment& alignment, const Locus& locus) {
    if (!alignment.exists() || !locus.query.residues.empty() || !locus.is_own_gene()) {
        return false;
    }
    const Edits edits = count_edits(alignment, locus);
    return edits.at_junctions + edits.like_introns > 0 &&
           edits.elsewhere - edits.like_introns <= locus.oriented.length() / bases_per_stray_edit;
}

std::vector<Interval> find_seamless_introns(const Alignment& alignment, const Locus& locus) {
    std::vector<Interval> introns;
    std::optional<Diagonal> last;
    Cell cell = alignment.begin;
    for (const StepRun run : alignment.runs) {
        if (run.step == Step::pair && run.length >= least_sure_run) {
            if (last) add_seamless(*last, {cell, run.length}, locus, introns);
            last = {cell, run.length};
        }
        cell = run.after(cell);
    }
    return introns;
}

Table strict_table(const Locus& locus) {
    Table table{.column_count = DULSE_BASE_COUNT,
                .columns = {locus.oriented.bases.begin(), locus.oriented.bases.end()},
                .insertion = to_points(strict_gap_base),
                .deletion = to_points(strict_gap_base),
                .gap_opening = to_points(strict_edit)};
    table.denominator = points_per_bit;
    for (io::Base found = 0; found < DULSE_BASE_COUNT; ++found) {
        for (io::Base wanted = 0; wanted < DULSE_BASE_COUNT; ++wanted) {
            table.scores.push_back(to_points(same_base(found, wanted) ? strict_match : -strict_edit));
        }
    }
    return table;
}

Settings strict_settings(Settings settings) {
    settings.polish.rival_margin = strict_edit;
    return settings;
}

bool is_perfect_match(const Alignment& second, const Alignment& first, const Locus& locus) {
    if (!second.exists() || second.begin.query != first.begin.query || second.end().query != first.end().query) {
        return false;
    }
    const std::vector<AlignedExon> known = first.exons();
    const auto is_chance = [&](const AlignedExon& exon) {
        return exon.genome.length() < least_telling_exon &&
               std::ranges::find(known, exon.genome, &AlignedExon::genome) == known.end();
    };
    const Edits edits = count_edits(second, locus);
    const Position deletions = std::max(count_short_introns(first, locus) - count_short_introns(second, locus), 0);
    return edits.at_junctions == 0 && edits.elsewhere <= count_edits(first, locus).elsewhere + deletions &&
           std::ranges::none_of(second.exons(), is_chance);
}

}  // namespace dulse::align

#include <dulse/align/assemble/perfect_match.hpp>

#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

/// A gap counts as one.
struct Edits {
    Position at_junctions = 0;
    Position elsewhere = 0;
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
    for (const Run run : alignment.runs) {
        const Cell next = run.after(cell);
        if (run.step == Step::intron) {
            ++exon;
        } else if (run.step != Step::pair) {
            count({cell.query, next.query});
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

}  // namespace

bool may_hide_perfect_match(const Alignment& alignment, const Locus& locus) {
    if (!alignment.exists() || !locus.query.residues.empty() || locus.query_view().identity < least_flawless_identity) {
        return false;
    }
    const Edits edits = count_edits(alignment, locus);
    return edits.at_junctions > 0 && edits.elsewhere <= locus.oriented.length() / bases_per_stray_edit;
}

Table strict_table(const Locus& locus) {
    Table table{.column_count = DULSE_BASE_COUNT,
                .columns = {locus.oriented.bases.begin(), locus.oriented.bases.end()},
                .insertion = strict_gap_base,
                .deletion = strict_gap_base,
                .gap_opening = strict_edit};
    for (io::Base found = 0; found < DULSE_BASE_COUNT; ++found) {
        for (io::Base wanted = 0; wanted < DULSE_BASE_COUNT; ++wanted) {
            table.scores.push_back(same_base(found, wanted) ? strict_match : -strict_edit);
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
    return edits.at_junctions == 0 && edits.elsewhere <= count_edits(first, locus).elsewhere &&
           std::ranges::none_of(second.exons(), is_chance);
}

}  // namespace dulse::align

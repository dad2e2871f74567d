#include <dulse/align/locus/strand.hpp>

#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

Position count_mismatches(const Locus& locus, Position offset, Interval query) {
    Position mismatches = 0;
    for (Position at = query.begin; at < query.end; ++at) {
        mismatches += same_base(locus.bases[at + offset], locus.oriented.bases[at]) ? 0 : 1;
    }
    return mismatches;
}

/// Whether the query follows the two trunks' diagonals up to an intron at `query`. A mere motif is often chance.
bool leads_to_intron(const Trunk& left, const Trunk& right, Position query, const Locus& locus) {
    const Interval gap{left.end().query, right.begin.query};
    const Position mismatches = count_mismatches(locus, left.offset(), {gap.begin, query}) +
                                count_mismatches(locus, right.offset(), {query, gap.end});
    return mismatches <= splice_tuning::stray_mismatches + (1 - locus.query_view().identity) * gap.length();
}

}  // namespace

StrandVotes count_strand_votes(const Locus& locus, Position shortest_intron) {
    StrandVotes votes;
    for (std::size_t index = 1; index < locus.trunks.size(); ++index) {
        const Trunk& left = locus.trunks[index - 1];
        const Trunk& right = locus.trunks[index];
        if (right.offset() - left.offset() < shortest_intron ||
            right.begin.query - left.end().query > splice_tuning::widest_voting_gap) {
            continue;
        }
        bool same = false;
        bool other = false;
        for (Position query = left.end().query; query <= right.begin.query; ++query) {
            const io::Base* first = &locus.bases[query + left.offset()];
            const io::Base* last = &locus.bases[query + right.offset() - 2];
            if (first[1] != DULSE_T || last[0] != DULSE_A || !leads_to_intron(left, right, query, locus)) continue;
            same |= first[0] == DULSE_G && last[1] == DULSE_G;
            other |= first[0] == DULSE_C && last[1] == DULSE_C;  // CT-AC is GT-AG, seen from the other strand
        }
        votes.same += same ? 1 : 0;
        votes.other += other ? 1 : 0;
    }
    return votes;
}

}  // namespace dulse::align

#include <dulse/align/locus/strand.hpp>

#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {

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
            if (first[1] != DULSE_T || last[0] != DULSE_A) continue;
            same |= first[0] == DULSE_G && last[1] == DULSE_G;
            other |= first[0] == DULSE_C && last[1] == DULSE_C;  // CT-AC is GT-AG, seen from the other strand
        }
        votes.same += same ? 1 : 0;
        votes.other += other ? 1 : 0;
    }
    return votes;
}

}  // namespace dulse::align

#include <dulse/align/models/match_count.hpp>

#include <dulse/model/reading_frame.hpp>

namespace dulse::align {

MatchCount count_matches(const Alignment& alignment, const io::Base* transcript, const Locus& locus,
                         const GeneticCode& code) {
    const std::string& residues = locus.query.residues;
    const Position length = residues.empty() ? locus.oriented.length() : 3 * static_cast<Position>(residues.size());
    const Position end = alignment.end().query;
    MatchCount count{.columns = -std::max(end - length, 0),
                     .aligned = std::max(std::min(end, length) - alignment.begin.query, 0),
                     .query_length = length};
    for (const StepRun run : alignment.runs) count.columns += run.step == Step::intron ? 0 : run.length;

    for (const Stretch& stretch : paired_stretches(alignment)) {
        if (residues.empty()) {
            const io::Base* const genome = transcript + stretch.transcript.begin;
            const io::Base* const query = &locus.oriented.bases[stretch.query.begin];
            for (Position at = 0; at < stretch.query.length(); ++at) {
                count.matches += (genome[at] == query[at]) & (query[at] != io::unknown_base);
            }
            continue;
        }
        const Stretch codons = stretch.whole_codons({0, length});
        for (Position at = codons.query.begin; at < codons.query.end; at += 3) {
            const io::Base* const codon = transcript + codons.offset() + at;
            const bool starts = at == 0 && residues.front() == 'M' && code.may_start(codon);
            count.matches += starts || encodes(codon, residues[at / 3], code) ? 3 : 0;
        }
    }
    return count;
}

}  // namespace dulse::align

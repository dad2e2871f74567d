#include <dulse/align/models/false_stops.hpp>

#include <dulse/align/assemble/holes.hpp>
#include <dulse/align/assemble/tuning.hpp>
#include <dulse/align/models/query_codons.hpp>

namespace dulse::align {

std::vector<Position> find_false_stops(const Alignment& alignment, const SplicedExons& transcript, const Locus& locus,
                                       const GeneticCode& code) {
    if (!lacks_exon(alignment, locus)) return {};
    const std::vector<Stretch> whole = project_codons(alignment, locus);
    std::vector<Position> stops;
    for (std::size_t next = 1; next < whole.size(); ++next) {
        const Interval between{whole[next - 1].transcript.end, whole[next].transcript.begin};
        const Position skipped = whole[next].query.begin - whole[next - 1].query.end - between.length();
        if (between.length() == 3 && skipped >= assemble_tuning::least_lost_exon &&
            transcript.pieces(between).size() > 1 && code.is_stop(transcript.at(between.begin))) {
            stops.push_back(between.begin);
        }
    }
    return stops;
}

void leave_out(std::span<const Position> codons, Coding& coding) {
    for (const Position codon : codons) {
        const auto frame = std::ranges::find_if(coding.frames, [&](Interval each) {
            return each.begin < codon && codon + 3 < each.end && (codon - each.begin) % 3 == 0;
        });
        if (frame == coding.frames.end()) continue;
        const Interval rest{codon + 3, frame->end};
        frame->end = codon;
        coding.frames.insert(frame + 1, rest);
        coding.leaves_out_codon = true;
    }
}

}  // namespace dulse::align

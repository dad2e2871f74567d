#include <dulse/align/models/query_codons.hpp>

#include <dulse/model/reading_frame.hpp>

namespace dulse::align {
namespace {

const io::ReferenceGene* annotation_of(const Locus& locus) {
    const std::optional<io::ReferenceGene>& gene = locus.query.reference;
    return gene && gene->coding && !locus.oriented.reversed ? &*gene : nullptr;
}

/// The query's CDS, cut wherever the ribosome slips.
std::vector<Interval> query_frames(const Locus& locus) {
    std::vector<Interval> frames{locus.oriented.coding};
    const io::ReferenceGene* const gene = annotation_of(locus);
    if (gene == nullptr) return frames;
    const auto end = static_cast<Position>(gene->coding.value_or(io::Span{}).end);
    for (const io::Slip slip : gene->slips) {
        frames.back().end = slip.position;
        frames.push_back({slip.position + slip.shift, end});
    }
    return frames;
}

}  // namespace

std::vector<Stretch> project_codons(const Alignment& alignment, const Locus& locus) {
    const std::vector<Stretch> paired = paired_stretches(alignment);
    std::vector<Stretch> codons;
    for (const Interval frame : query_frames(locus)) {
        for (const Stretch& stretch : paired) {
            if (const Stretch whole = stretch.whole_codons(frame); whole.query.length() > 0) codons.push_back(whole);
        }
    }
    return codons;
}

std::vector<io::Recoding> project_recodings(const Alignment& alignment, const SplicedExons& transcript,
                                            const Locus& locus, const GeneticCode& code) {
    std::vector<io::Recoding> wanted;
    if (const io::ReferenceGene* const gene = annotation_of(locus)) wanted = gene->recodings;
    for (Position position = 0; const char residue : locus.query.residues) {
        if (borrows_stop(residue)) wanted.push_back({position, residue});
        position += 3;
    }
    if (wanted.empty()) return {};

    std::vector<io::Recoding> kept;
    const std::span<const io::Base> query = locus.oriented.bases;
    const auto coding_end = static_cast<Position>(
        annotation_of(locus) != nullptr ? annotation_of(locus)->coding.value_or(io::Span{}).end : std::ssize(query));
    for (const Stretch& stretch : paired_stretches(alignment)) {
        for (const auto [position, residue] : wanted) {
            const Position length = std::min(3, coding_end - position);
            if (length <= 0 || position < stretch.query.begin || position + length > stretch.query.end) continue;
            const std::span<const io::Base> found(transcript.at(position + stretch.offset()), length);
            const bool same = locus.query.residues.empty() ? std::ranges::equal(found, query.subspan(position, length))
                                                           : encodes(found.data(), residue, code);
            if (same) kept.push_back({position + stretch.offset(), residue});
        }
    }
    return kept;
}

}  // namespace dulse::align

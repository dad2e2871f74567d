#include <dulse/align/models/coding.hpp>

#include <dulse/align/models/frame_carrier.hpp>
#include <dulse/align/models/query_codons.hpp>
#include <dulse/align/models/tuning.hpp>

namespace dulse::align {
namespace {

using namespace model_tuning;

/// Whether the codon that is aligned with the query's start is one itself, though it may not be ATG.
bool keeps_start(const Stretch& first, const SplicedExons& transcript, const Locus& locus, const GeneticCode& code) {
    if (first.query.begin != locus.oriented.coding.begin) return false;
    const io::Base* const found = transcript.at(first.transcript.begin);
    const io::Base* const own = &locus.oriented.bases[first.query.begin];
    const std::string& residues = locus.query.residues;
    if (inherits_start(found, residues.empty() ? own : nullptr, code)) return true;
    if (residues.empty() || !code.may_start(found)) return false;
    if (first.query.length() <= 3 * residues_behind_other_start) return false;
    for (std::size_t residue = 1; residue <= residues_behind_other_start; ++residue) {
        if (residue == residues.size() || !encodes(found + 3 * residue, residues[residue], code)) return false;
    }
    return true;
}

/// The bases of a stop codon that the reference leaves to the poly-A tail to complete; else 0.
Position cut_stop_length(const Locus& locus) {
    const std::optional<io::ReferenceGene>& gene = locus.query.reference;
    if (!gene || !gene->coding || gene->recodings.empty() || gene->recodings.back().residue != '*') return 0;
    return static_cast<Position>(gene->coding->end - gene->recodings.back().position) % 3;
}

Coding carry_coding(const SplicedExons& transcript, const CodonReader& reader, const Part& part, const Locus& locus,
                    const GeneticCode& code) {
    const std::vector<Stretch> codons = project_codons(part.alignment, locus);
    if (codons.empty()) return {};
    const OrientedQuery& oriented = locus.oriented;
    CarriedCodons carried{.codons = codons, .query = oriented.coding};
    if (part.front != Cut::none && part.alignment.begin.query > oriented.coding.begin) {
        carried.start = CodingEnd::cut;
    } else if (oriented.has_start) {
        carried.start = keeps_start(codons.front(), transcript, locus, code) ? CodingEnd::aligned : CodingEnd::nearby;
    }
    if (part.back != Cut::none && part.alignment.end().query < oriented.coding.end) {
        carried.stop = CodingEnd::cut;
    } else if (oriented.has_stop) {
        carried.stop = CodingEnd::nearby;
    }
    carried.tip = locus.is_own_gene() ? 0 : unflagged_tip;

    Coding coding = carry_frame(carried, reader);
    const Position cut_stop = cut_stop_length(locus);
    Position& end = coding.frames.back().end;
    if (cut_stop > 0 && coding.has_stop && end - 3 == codons.back().transcript.end) end -= 3 - cut_stop;
    return coding;
}

Coding own_coding(const SplicedExons& transcript, const CodonReader& reader, const GeneticCode& code) {
    const Interval frame = likely_coding({transcript.at(0), static_cast<std::size_t>(transcript.length())}, code);
    if (frame.length() == 0) return {};
    return {.frames = {frame},
            .has_start = reader.is_start(frame.begin),
            .has_stop = code.may_end(transcript.at(frame.end - 3))};
}

/// Whether the query, read along `codons` of the transcript, changes its frame.
bool is_shifted_in(Interval codons, const Alignment& alignment) {
    std::optional<Position> offset;
    for (const Stretch& stretch : paired_stretches(alignment)) {
        if (stretch.transcript.end <= codons.begin || stretch.transcript.begin >= codons.end) continue;
        if (offset && (*offset - stretch.offset()) % 3 != 0) return true;
        offset = stretch.offset();
    }
    return false;
}

}  // namespace

Coding find_coding(const SplicedExons& transcript, const CodonReader& reader, const Part& part, const Locus& locus,
                   bool trust_query, const GeneticCode& code) {
    if (locus.query.reference && locus.query.reference->is_noncoding) return {};
    if (!trust_query) return own_coding(transcript, reader, code);
    const bool codes = locus.oriented.coding.length() > 0;
    Coding carried = codes ? carry_coding(transcript, reader, part, locus, code) : Coding{};
    if (codes && !(locus.oriented.frame_is_guessed && is_shifted_in({0, transcript.length()}, part.alignment))) {
        return carried;
    }
    // A frameshift in the query leaves it with a part of its frame, or none. The genome may still have the whole.
    Coding own = own_coding(transcript, reader, code);
    own.has_frameshift = is_shifted_in(own.span(), part.alignment);
    return !codes || (own.has_frameshift && own.span().length() >= carried.span().length()) ? own : carried;
}

void keep_within(Coding& coding, Interval extent) {
    if (coding.frames.empty()) return;
    for (Position& begin = coding.frames.front().begin; begin < extent.begin; begin += 3) coding.has_start = false;
    for (Position& end = coding.frames.back().end; end > extent.end; end -= 3) coding.has_stop = false;
    std::erase_if(coding.frames, [](Interval frame) { return frame.length() <= 0; });
}

std::string translate(const Coding& coding, const CodonReader& reader) {
    std::string protein;
    for (const Interval& frame : coding.frames) {
        protein += reader.translate({frame.begin, frame.end}, coding.has_start && &frame == &coding.frames.front(),
                                    coding.has_stop && &frame == &coding.frames.back());
    }
    return protein;
}

}  // namespace dulse::align

// The CDS, its phases and the protein agree.
#include <algorithm>
#include <utility>

#include "invariants.hpp"

namespace dulse::test {
namespace {

constexpr std::string_view reassigned_codons = "AAA AGA AGG ATA CTA CTC CTG CTT TAA TAG TCA TGA TTA";
constexpr std::string_view stops_of_any_code = "AGA AGG TAA TAG TCA TGA TTA";
constexpr std::string_view known_starts = "AAG ACG AGG ATA ATC ATG ATT CTG GTG TTA TTG";

bool is_among(std::string_view codon, std::string_view codons) {
    return codon.size() == 3 && codons.find(codon) != std::string_view::npos;
}

/// A part of the CDS, on the transcript.
struct Piece {
    sdk::Span span;
    std::int32_t phase;
};

/// From 5' to 3'. Empty if a part is not within an exon.
std::vector<Piece> pieces_of(const Subject& subject) {
    const auto total = std::ssize(std::string_view(subject.model.transcript));
    std::vector<Piece> pieces;
    for (const auto& [part, phase] : sdk::coding_parts(subject.model)) {
        std::int64_t before = 0;
        bool is_within = false;
        for (const dulse_exon& exon : sdk::exons(subject.model)) {
            before += std::clamp(part.begin, exon.span.begin, exon.span.end) - exon.span.begin;
            is_within =
                is_within || (exon.span.begin <= part.begin && part.begin < part.end && part.end <= exon.span.end);
        }
        if (!is_within) return {};
        const std::int64_t begin = subject.is_reverse() ? total - before - length(part) : before;
        pieces.push_back({{begin, begin + length(part)}, phase});
    }
    if (subject.is_reverse()) std::ranges::reverse(pieces);
    return pieces;
}

struct Reading {
    std::vector<std::string> codons;
    std::string rest;  ///< The bases after the last whole codon.
    bool shifts = false;
    bool skips = false;
};

/// Where a phase does not follow from the bases before it, the broken codon has no residue.
Reading read_codons(std::string_view transcript, const std::vector<Piece>& pieces) {
    Reading reading;
    std::int64_t to_skip = pieces.front().phase;
    for (const Piece& piece : pieces) {
        const std::int64_t expected = to_skip > 0 ? to_skip : (3 - std::ssize(reading.rest)) % 3;
        if (piece.phase != expected) {
            reading.shifts = true;
            reading.rest.clear();
            to_skip = piece.phase;
        }
        reading.skips = reading.skips || (&piece != pieces.data() && (&piece)[-1].span.end != piece.span.begin);
        for (std::int64_t at = piece.span.begin; at < piece.span.end; ++at) {
            if (to_skip > 0) {
                --to_skip;
                continue;
            }
            reading.rest += transcript[static_cast<std::size_t>(at)];
            if (reading.rest.size() == 3) reading.codons.push_back(std::exchange(reading.rest, {}));
        }
    }
    return reading;
}

/// Takes the stop codon off the reading.
void check_ends(const Subject& subject, Reading& reading, std::int32_t first_phase) {
    const sdk::Model& model = subject.model;
    const bool is_lifted = subject.gene.origin != nullptr;
    subject.expect((model.has_start_codon && model.has_stop_codon) || subject.has(DULSE_FLAG_PARTIAL),
                   "a CDS without its start or its stop is flagged partial");
    if (model.has_start_codon) {
        // A reference can name any start, and a query passes its own on.
        const bool may_be_any = is_lifted || subject.run.command == DULSE_COMMAND_ANNOTATE;
        subject.expect(first_phase == 0 && !reading.codons.empty() && *model.protein == 'M' &&
                           (may_be_any || is_among(reading.codons.front(), known_starts)),
                       "the CDS begins with its start codon, which is M");
    }
    if (!model.has_stop_codon) return;
    const bool tail_completes_it = reading.rest == "T" || reading.rest == "TA";
    if (tail_completes_it && subject.run.command != DULSE_COMMAND_PREDICT &&
        (is_lifted || !subject.has(DULSE_FLAG_FRAMESHIFT)))
        return;
    if (subject.expect(
            reading.rest.empty() && !reading.codons.empty() && is_among(reading.codons.back(), stops_of_any_code),
            "the CDS ends with its stop codon, in frame")) {
        reading.codons.pop_back();
    }
}

void check_protein(const Subject& subject, const Reading& reading, CodonTable& table) {
    const std::string_view protein = subject.model.protein;
    if (!subject.expect(protein.size() == reading.codons.size(), "the protein has a residue for each codon")) return;
    subject.expect(
        protein.find('*') == std::string_view::npos || subject.has(DULSE_FLAG_INFRAME_STOP | DULSE_FLAG_FRAMESHIFT),
        "a stop within the protein is flagged");
    if (subject.is_excused("transl_except")) return;
    for (std::size_t at = subject.model.has_start_codon ? 1 : 0; at < protein.size(); ++at) {
        if (!subject.expect(table.allows(reading.codons[at], protein[at]), "the protein is the CDS translated")) return;
    }
}

}  // namespace

bool CodonTable::allows(std::string_view codon, char residue) {
    if (codon.find_first_not_of("ACGT") != std::string_view::npos) return residue == 'X';
    if ((codon == "TGA" && residue == 'U') || (codon == "TAG" && residue == 'O')) return true;
    std::size_t index = 0;
    for (const char base : codon) index = 4 * index + std::string_view("ACGT").find(base);
    if (settled_.insert(index).second && is_among(codon, reassigned_codons)) amino_acids_[index] = residue;
    return amino_acids_[index] == residue;
}

void check_coding(const Subject& subject, CodonTable& codons) {
    const sdk::Model& model = subject.model;
    if (model.coding_part_count == 0) {
        subject.expect(*model.protein == '\0' && !model.has_start_codon && !model.has_stop_codon,
                       "without a CDS there is no protein, start or stop");
        return;
    }
    const std::vector<Piece> pieces = pieces_of(subject);
    if (!subject.expect(!pieces.empty(), "each part of the CDS lies within an exon")) return;
    subject.expect(model.transcript_coding.begin == pieces.front().span.begin &&
                       model.transcript_coding.end == pieces.back().span.end,
                   "the CDS has the same ends on the transcript as on the genome");

    Reading reading = read_codons(model.transcript, pieces);
    // A reference's programmed frameshift is no fault.
    subject.expect(!(reading.shifts || reading.skips) || subject.has(DULSE_FLAG_FRAMESHIFT) ||
                       subject.gene.origin != nullptr || subject.is_excused("exception"),
                   "the parts and phases of the CDS follow on, unless a frameshift is flagged");
    check_ends(subject, reading, pieces.front().phase);
    check_protein(subject, reading, codons);
}

}  // namespace dulse::test

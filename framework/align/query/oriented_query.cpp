#include <dulse/align/query/oriented_query.hpp>

#include <utility>

#include <dulse/model/reading_frame.hpp>

namespace dulse::align {
namespace {

// In bases.
constexpr Position least_open_frame = 300;   // chance seldom leaves a frame open for so long
constexpr Position least_short_frame = 120;  // enough where the frame is much of the transcript
constexpr Position least_cds = 60;           // anything shorter may have a start and a stop by chance
constexpr Position least_tail = 8;           // likewise for a run of A
constexpr Position tail_worth = 400;         // a tail tells the strand as well as so long an open frame
constexpr Position turning_lead = 100;       // by which the other strand's frame has to be longer

// A tail scores 1 for each A.
constexpr int tail_mismatch_cost = 4;
constexpr int tail_drop = 10;  // it ends so far below its best

/// A CDS as annotations give it: whole codons from a start or to a stop, with hardly a stop inside.
bool looks_like_cds(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto length = static_cast<Position>(bases.size());
    if (length < least_cds || length % 3 != 0) return false;
    int stops = 0;
    for (Position at = 0; at + 3 < length; at += 3) stops += code.is_stop(&bases[at]) ? 1 : 0;
    const bool starts = GeneticCode::is_start(bases.data());
    const bool ends = code.may_end(&bases[length - 3]);
    return starts && ends ? stops <= length / least_open_frame : (starts || ends) && stops == 0;
}

/// The length of a final run of A, which may hold a few misread bases.
Position tail_length(std::span<const io::Base> bases) {
    Position best_length = 0;
    int best = 0;
    int score = 0;
    for (Position length = 1; std::cmp_less(length, bases.size()) && score > best - tail_drop; ++length) {
        score += bases[bases.size() - length] == 0 ? 1 : -tail_mismatch_cost;
        if (score > best) {
            best = score;
            best_length = length;
        }
    }
    return best >= least_tail ? best_length : 0;
}

Anatomy dissect(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto length = static_cast<Position>(bases.size());
    if (looks_like_cds(bases, code)) {
        return {{0, length}, code.may_start(bases.data()), code.may_end(&bases[length - 3])};
    }
    Interval coding = likely_coding(bases, code);
    // A frame that is still open at the 3' end may have run into the tail; a stop codon is never part of one.
    const bool has_stop = coding.length() > 0 && code.may_end(&bases[coding.end - 3]);
    const Position kept = std::max(length - tail_length(bases), has_stop ? coding.end : 0);
    while (coding.end > kept) coding.end -= 3;
    if (coding.length() <= 0) return {.tail = length - kept};
    return {coding, GeneticCode::is_start(&bases[coding.begin]), has_stop, true, length - kept};
}

Anatomy as_annotated(const io::ReferenceGene& gene, std::span<const io::Base> bases, const GeneticCode& code) {
    if (!gene.coding || gene.coding->length() < 3) return {};
    const auto begin = static_cast<Position>(gene.coding->begin);
    const auto end = static_cast<Position>(gene.coding->end);
    const bool has_recoded_stop = !gene.recodings.empty() && gene.recodings.back().residue == '*';
    return {{begin, end - (end - begin) % 3},
            gene.has_start || GeneticCode::is_start(&bases[begin]),
            has_recoded_stop || code.may_end(&bases[end - 3])};
}

bool is_whole_cds(std::span<const io::Base> bases, const Anatomy& anatomy) {
    return anatomy.coding.length() > 0 && std::ssize(bases) - anatomy.tail - anatomy.coding.end < 3 &&
           anatomy.coding.begin < 3 && GeneticCode::is_start(bases.data());
}

Orientation orient_by_sequence(const io::Bases& bases, const GeneticCode& code) {
    const Anatomy given = dissect(bases, code);
    if (is_whole_cds(bases, given)) return {.certain = true, .given = given, .code = code.number()};
    io::Bases other_strand = bases;
    io::reverse_complement(other_strand);
    const Anatomy turned = dissect(other_strand, code);
    const auto merit = [](const Anatomy& anatomy) {
        return anatomy.coding.length() + (anatomy.tail > 0 ? tail_worth : 0);
    };
    // Most queries come the right way round, and the far strand of a gene often has a long open frame of its own.
    const Position needed = std::max(merit(given) + merit(given) / 4 + turning_lead, least_open_frame);
    return {is_whole_cds(other_strand, turned) || merit(turned) >= needed, false, given, turned, code.number()};
}

}  // namespace

Interval likely_coding(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto length = static_cast<Position>(bases.size());
    io::Span longest;
    for (const OpenFrame& frame : find_open_frames(bases, code, least_short_frame)) {
        // A frame that runs off the 5' end is taken from its first start codon, unless that comes suspiciously late.
        const bool runs_off =
            frame.begins_at_edge() && (!frame.start || *frame.start - frame.span.begin > least_open_frame);
        const io::Span codons{runs_off ? frame.span.begin : frame.start.value_or(frame.span.end), frame.span.end};
        if (codons.length() > longest.length()) longest = codons;
    }
    if (longest.length() == 0) return {};
    const Interval best{static_cast<Position>(longest.begin), static_cast<Position>(coding_end(bases, longest, code))};
    if (best.length() >= least_open_frame) return best;
    if (best.length() < least_short_frame) return {};
    const bool whole = GeneticCode::is_start(&bases[best.begin]) && code.may_end(&bases[best.end - 3]);
    return (whole ? 3 * best.length() >= length : best.length() + 6 > length) ? best : Interval{};
}

Orientation guess_orientation(const io::Query& query, const GeneticCode& code) {
    if (!query.residues.empty()) {
        return {.certain = true,
                .given = {{0, static_cast<Position>(query.bases.size())}, query.residues.front() == 'M', true}};
    }
    if (!query.reference) return orient_by_sequence(query.bases, code);
    const io::ReferenceGene& gene = *query.reference;
    const GeneticCode own_code = code_for(query, code);
    if (gene.has_strand || gene.coding) return {.certain = true, .given = as_annotated(gene, query.bases, own_code)};
    // A transcript that is spliced out of a genome has no tail.
    Orientation orientation = orient_by_sequence(query.bases, own_code);
    orientation.given.tail = orientation.turned.tail = 0;
    return orientation;
}

OrientedQuery orient_query(const io::Query& query, const Orientation& orientation, bool reversed) {
    OrientedQuery oriented{reversed ? orientation.turned : orientation.given, reversed, query.bases};
    if (reversed) io::reverse_complement(oriented.bases);
    oriented.bases.resize(oriented.bases.size() - oriented.tail);
    return oriented;
}

OrientedQuery orient_query(const io::Query& query, const Orientation& orientation, bool reversed,
                           const GeneticCode& code) {
    OrientedQuery oriented = orient_query(query, orientation, reversed);
    Anatomy& anatomy = oriented;
    if (query.reference && query.reference->coding) {
        anatomy = as_annotated(*query.reference, oriented.bases, code_for(query, code));
    } else if (query.residues.empty() && !query.reference && code.number() != orientation.code) {
        const Position tail = anatomy.tail;
        anatomy = dissect(oriented.bases, code);
        anatomy.tail = tail;
    }
    return oriented;
}

GeneticCode code_for(const io::Query& query, const GeneticCode& usual) {
    const bool has_own = query.reference && query.reference->genetic_code != 0;
    return has_own ? GeneticCode::find(query.reference->genetic_code).value_or(usual) : usual;
}

}  // namespace dulse::align

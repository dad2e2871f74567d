#include <dulse/align/query/oriented_query.hpp>

#include <utility>

namespace dulse::align {
namespace {

constexpr Position least_open_frame = 300;
constexpr Position least_short_frame = 120;  // enough where the frame is much of the transcript
constexpr Position least_cds = 60;
constexpr Position least_tail = 8;

/// A CDS as annotations give it: whole codons from a start or to a stop, with hardly a stop inside.
bool looks_like_cds(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto length = static_cast<Position>(bases.size());
    if (length < least_cds || length % 3 != 0) return false;
    int stops = 0;
    for (Position at = 0; at + 3 < length; at += 3) stops += code.is_stop(&bases[at]) ? 1 : 0;
    const bool starts = GeneticCode::is_start(bases.data());
    const bool ends = code.is_stop(&bases[length - 3]);
    return starts && ends ? stops <= length / least_open_frame : (starts || ends) && stops == 0;
}

/// The length of a final run of A, which may hold a few misread bases.
Position tail_length(std::span<const io::Base> bases) {
    Position best_length = 0;
    int best = 0;
    int score = 0;
    for (Position length = 1; std::cmp_less(length, bases.size()) && score > best - 10; ++length) {
        score += bases[bases.size() - length] == 0 ? 1 : -4;
        if (score > best) {
            best = score;
            best_length = length;
        }
    }
    return best >= least_tail ? best_length : 0;
}

}  // namespace

Interval find_open_frame(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto length = static_cast<Position>(bases.size());
    Interval best;
    // A frame that runs off the 5' end is taken from its first start codon, unless that comes suspiciously late.
    const auto consider = [&](Position open_from, Position start, Position end) {
        const bool runs_off = open_from < 3 && (start < 0 || start - open_from > least_open_frame);
        const Position begin = runs_off ? open_from : start;
        if (begin >= 0 && end - begin > best.length()) best = {begin, end};
    };
    for (Position frame = 0; frame < 3; ++frame) {
        Position open_from = frame;
        Position start = -1;
        Position at = frame;
        for (; at + 3 <= length; at += 3) {
            if (start < 0 && GeneticCode::is_start(&bases[at])) start = at;
            if (!code.is_stop(&bases[at])) continue;
            consider(open_from, start, at + 3);
            open_from = at + 3;
            start = -1;
        }
        consider(open_from, start, at);
    }
    if (best.length() >= least_open_frame) return best;
    if (best.length() < least_short_frame) return {};
    const bool whole = GeneticCode::is_start(&bases[best.begin]) && code.is_stop(&bases[best.end - 3]);
    return (whole ? 3 * best.length() >= length : best.length() + 6 > length) ? best : Interval{};
}

OrientedQuery orient_query(const io::Query& query, bool reversed, const GeneticCode& code) {
    OrientedQuery oriented{.reversed = reversed, .bases = query.bases};
    if (reversed) io::reverse_complement(oriented.bases);
    if (query.reference && !reversed) {
        const io::Span coding = query.reference->coding.value_or(io::Span{});
        oriented.coding.begin = static_cast<Position>(coding.begin);
        oriented.coding.end = static_cast<Position>(coding.end - coding.length() % 3);
    } else if (looks_like_cds(oriented.bases, code)) {
        oriented.coding = {0, oriented.length()};
    } else {
        oriented.coding = find_open_frame(oriented.bases, code);
        // A frame that is still open at the 3' end may have run into the tail; a stop codon is never part of one.
        const bool has_stop = oriented.coding.length() > 0 && code.is_stop(&oriented.bases[oriented.coding.end - 3]);
        const Position kept =
            std::max(oriented.length() - tail_length(oriented.bases), has_stop ? oriented.coding.end : 0);
        oriented.had_tail = kept < oriented.length();
        oriented.bases.resize(kept);
        while (oriented.coding.end > kept) oriented.coding.end -= 3;
        if (oriented.coding.length() <= 0) oriented.coding = {};
    }
    return oriented;
}

Orientation guess_orientation(const io::Query& query, const GeneticCode& code) {
    if (query.reference) return {.reversed = false, .certain = true};
    const OrientedQuery given = orient_query(query, false, code);
    if (given.is_cds() && GeneticCode::is_start(given.bases.data())) return {.reversed = false, .certain = true};
    const OrientedQuery turned = orient_query(query, true, code);
    // Most queries come the right way round, and the far strand of a gene often has a long open frame of its own.
    const auto merit = [](const OrientedQuery& oriented) {
        return oriented.coding.length() + (oriented.had_tail ? 400 : 0);
    };
    const bool whole_cds = turned.is_cds() && GeneticCode::is_start(turned.bases.data());
    return {.reversed = whole_cds || merit(turned) >= std::max(merit(given) * 5 / 4 + 100, least_open_frame),
            .certain = false};
}

}  // namespace dulse::align

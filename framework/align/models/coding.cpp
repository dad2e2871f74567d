#include <dulse/align/models/coding.hpp>

namespace dulse::align {
namespace {

/// Whole codons of the query that the alignment pairs with the transcript without a gap.
std::vector<Stretch> project_codons(const Alignment& alignment, Interval coding) {
    std::vector<Stretch> codons;
    for (const Stretch& stretch : paired_stretches(alignment)) {
        if (const Stretch whole = stretch.whole_codons(coding); whole.query.length() > 0) codons.push_back(whole);
    }
    return codons;
}

class FrameWalker {
public:
    FrameWalker(const SplicedExons& transcript, const GeneticCode& code) : transcript_(transcript), code_(code) {}

    [[nodiscard]] bool has(Position codon) const {
        return codon >= transcript_.extent().begin && codon + 3 <= transcript_.extent().end;
    }
    [[nodiscard]] bool is_start(Position codon) const {
        return has(codon) && GeneticCode::is_start(transcript_.at(codon));
    }
    [[nodiscard]] bool is_stop(Position codon) const { return has(codon) && code_.is_stop(transcript_.at(codon)); }
    [[nodiscard]] bool is_open(Position codon) const {
        return has(codon) && !is_stop(codon) && code_.translate(transcript_.at(codon)) != 'X';
    }

    /// The start codon in `range` that is nearest to `wanted` and that no stop parts from `codon`. One after `codon`
    /// gives up matched codons, so its distance counts double.
    [[nodiscard]] std::optional<Position> find_start(Position codon, Position wanted, Interval range) const {
        std::optional<Position> best;
        for (Position at = codon; at >= range.begin && is_open(at); at -= 3) {
            if (is_start(at) && (!best || std::abs(at - wanted) < std::abs(*best - wanted))) best = at;
        }
        for (Position at = codon + 3; at <= range.end; at += 3) {
            if (is_start(at)) return best && std::abs(*best - wanted) <= 2 * (at - wanted) ? best : at;
        }
        return best;
    }

    /// The first stop codon from `codon` on.
    [[nodiscard]] std::optional<Position> find_stop(Position codon, Position last) const {
        while (codon < last && is_open(codon)) codon += 3;
        return is_stop(codon) ? std::optional(codon) : std::nullopt;
    }

private:
    const SplicedExons& transcript_;
    const GeneticCode& code_;
};

bool same_frame(const Stretch& one, const Stretch& other) {
    return (one.transcript.begin - other.transcript.begin) % 3 == 0;
}

/// The transcript's CDS, from the query's codons that it has. Related genes often begin and end differently, so a
/// fault near an end only shortens the CDS. It is flagged unless it lies at the very tip.
class FrameCarrier {
public:
    /// `starts` and `stops` tell whether such a codon is to be looked for.
    FrameCarrier(const FrameWalker& walker, std::span<const Stretch> codons, Interval query, bool starts, bool stops)
        : walker_(walker), codons_(codons), query_(query), query_starts_(starts), query_stops_(stops) {}

    Coding carry() {
        const Interval whole{codons_.front().transcript.begin, codons_.back().transcript.end};
        const Position zone = std::min(whole.length() / 10, 150);
        const Interval body{whole.begin + zone, whole.end - zone};
        note_faults({whole.begin + std::min(zone, tip), whole.end - std::min(zone, tip)});
        drop_shifted_ends(body);
        find_start(body);
        find_stop(body);
        const Interval open{coding_.span.begin, coding_.span.end - (coding_.has_stop ? 3 : 0)};
        note_faults(open);
        for (Position at = open.begin; at < open.end && !coding_.has_frameshift; at += 3) {
            coding_.has_inner_stop |= walker_.is_stop(at);
        }
        return coding_;
    }

private:
    static constexpr Position tip = 30;
    static constexpr Position most_outward = 300;
    static constexpr Position most_inward = 300;

    void note_faults(Interval within) {
        const Stretch* last = nullptr;
        for (const Stretch& stretch : codons_) {
            if (stretch.transcript.end <= within.begin || stretch.transcript.begin >= within.end) continue;
            const bool shifted = last != nullptr && !same_frame(*last, stretch);
            coding_.has_frameshift |= shifted;
            // Codons that the query lacks count too, as long as the frame holds.
            const Position from = last == nullptr || shifted ? stretch.transcript.begin : last->transcript.end;
            for (Position at = from; at < stretch.transcript.end; at += 3) {
                coding_.has_inner_stop |= at >= within.begin && at + 3 <= within.end && walker_.is_stop(at);
            }
            last = &stretch;
        }
    }

    /// Keeps the stretches that reach into the body, and those beyond that continue their frame.
    void drop_shifted_ends(Interval body) {
        auto first = std::ranges::find_if(codons_, [&](const Stretch& one) { return one.transcript.end > body.begin; });
        auto last = first;
        while (last + 1 != codons_.end() && (last[1].transcript.begin < body.end || same_frame(*last, last[1]))) ++last;
        while (first != codons_.begin() && same_frame(first[-1], *first)) --first;
        codons_ = {first, last + 1};
        coding_.span = {first->transcript.begin, last->transcript.end};
    }

    // A query that lacks its own start or stop is a fragment, and what lies beyond it may well be an intron.
    void find_start(Interval body) {
        const Position wanted = coding_.span.begin - (codons_.front().query.begin - query_.begin);
        for (Position at = coding_.span.begin; at < std::min(body.begin, coding_.span.end - 3); at += 3) {
            if (walker_.is_stop(at)) coding_.span.begin = at + 3;
        }
        const Position from = coding_.span.begin;
        const Interval range =
            query_starts_ ? Interval{wanted - most_outward, from + std::min(coding_.span.length() / 4, most_inward)}
                          : Interval{from, from};
        const std::optional start = walker_.find_start(from, wanted, range);
        coding_.has_start = start.has_value();
        coding_.span.begin = start.value_or(from);
    }

    void find_stop(Interval body) {
        const Position end = coding_.span.end;
        const Position from = end - std::max((end - std::max(body.end, coding_.span.begin)) / 3, 1) * 3;
        const std::optional stop = walker_.find_stop(from, query_stops_ ? INT32_MAX : end);
        coding_.has_stop = stop.has_value();
        if (stop) coding_.span.end = *stop + 3;
    }

    const FrameWalker& walker_;
    std::span<const Stretch> codons_;
    Interval query_;
    bool query_starts_;
    bool query_stops_;
    Coding coding_;
};

}  // namespace

Cuts find_cuts(const Alignment& alignment, const Locus& locus) {
    // A locus reaches further than this unless something ends it. A loose end of 20 bases may lie past an intron.
    const auto is_cut = [](Position loose, Position room) { return loose > room || (loose >= 20 && room < 1000); };
    const Cell end = alignment.end();
    return {is_cut(alignment.begin.query, alignment.begin.genome),
            is_cut(locus.oriented.length() - end.query, locus.length() - end.genome)};
}

Coding find_coding(const SplicedExons& transcript, const Alignment& alignment, const Locus& locus, bool trust_query,
                   const GeneticCode& code) {
    const OrientedQuery& oriented = locus.oriented;
    const FrameWalker walker(transcript, code);
    if (trust_query && oriented.coding.length() > 0) {
        const std::vector<Stretch> codons = project_codons(alignment, oriented.coding);
        if (codons.empty()) return {};
        const Cuts cuts = find_cuts(alignment, locus);
        const bool lacks_front = cuts.front && alignment.begin.query > oriented.coding.begin;
        const bool lacks_back = cuts.back && alignment.end().query < oriented.coding.end;
        const bool starts = GeneticCode::is_start(&oriented.bases[oriented.coding.begin]) && !lacks_front;
        const bool stops = code.is_stop(&oriented.bases[oriented.coding.end - 3]) && !lacks_back;
        return FrameCarrier(walker, codons, oriented.coding, starts, stops).carry();
    }
    const Interval frame = find_open_frame({transcript.at(0), static_cast<std::size_t>(transcript.length())}, code);
    if (frame.length() == 0) return {};
    return {.span = frame, .has_start = walker.is_start(frame.begin), .has_stop = walker.is_stop(frame.end - 3)};
}

void keep_within(Coding& coding, Interval extent) {
    for (; coding.span.begin < extent.begin; coding.span.begin += 3) coding.has_start = false;
    for (; coding.span.end > extent.end; coding.span.end -= 3) coding.has_stop = false;
}

}  // namespace dulse::align

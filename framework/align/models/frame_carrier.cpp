#include <dulse/align/models/frame_carrier.hpp>

#include <dulse/align/models/tuning.hpp>

namespace dulse::align {
namespace {

using namespace model_tuning;

bool same_frame(Position codon, Position other) { return (codon - other) % 3 == 0; }

/// The ATG in `range` that is nearest to `wanted` and that no stop parts from `codon`.
std::optional<Position> nearest_start(const CodonReader& reader, Position codon, Position wanted, Interval range) {
    std::optional<Position> best;
    for (Position at = codon; at >= range.begin && reader.is_open(at); at -= 3) {
        if (reader.is_start(at) && (!best || std::abs(at - wanted) < std::abs(*best - wanted))) best = at;
    }
    for (Position at = codon + 3; at <= range.end; at += 3) {
        if (!reader.is_start(at)) continue;
        return best && std::abs(*best - wanted) <= inward_start_handicap * (at - wanted) ? best : at;
    }
    return best;
}

/// The first stop codon among the `aligned` ones, or on to `last`. An unknown codon ends the search, unless an
/// aligned one follows. One that is a stop only at a CDS's end counts from `wanted` on.
std::optional<Position> first_stop(const CodonReader& reader, Interval aligned, Position wanted, Position last) {
    for (Position codon = aligned.begin; codon <= last; codon += 3) {
        if (reader.is_stop(codon)) return codon;
        if (!reader.is_open(codon) && codon + 3 >= aligned.end) break;
        if (codon >= wanted && reader.stops_only_at_end(codon)) return codon;
    }
    return std::nullopt;
}

class FrameCarrier {
public:
    FrameCarrier(const CarriedCodons& carried, const CodonReader& reader)
        : carried_(carried), reader_(reader), codons_(carried.codons) {}

    Coding carry() {
        const Interval whole{codons_.front().transcript.begin, codons_.back().transcript.end};
        const Position zone = std::min(whole.length() / end_zones_per_cds, longest_end_zone);
        const Interval body{whole.begin + zone, whole.end - zone};
        const Position tip = std::min(zone, carried_.tip);
        note_faults({whole.begin + tip, std::min(whole.end - tip, whole.end - 3)});
        drop_shifted_ends(body);
        lay_frames();
        find_start(body);
        find_stop(body);
        const Interval open{coding_.span().begin, coding_.span().end - (coding_.has_stop ? 3 : 0)};
        note_faults(open);
        // Where the gaps make up for each other and no stop comes between, the genome's own frame is the better guess.
        if (coding_.has_frameshift && open.length() % 3 == 0 && !reader_.has_stop(open.begin, open.end)) {
            coding_.frames = {coding_.span()};
        }
        for (const Interval frame : coding_.frames) {
            coding_.has_inner_stop |= reader_.has_stop(frame.begin, std::min(frame.end, open.end));
        }
        return coding_;
    }

private:
    void note_faults(Interval within) {
        const Stretch* last = nullptr;
        for (const Stretch& stretch : codons_) {
            if (stretch.transcript.end <= within.begin || stretch.transcript.begin >= within.end) continue;
            coding_.has_frameshift |= last != nullptr && !in_step(*last, stretch);
            // Codons that the query lacks count too, as long as the frame holds.
            const bool holds = last != nullptr && same_frame(last->transcript.end, stretch.transcript.begin);
            for (Position at = holds ? last->transcript.end : stretch.transcript.begin; at < stretch.transcript.end;
                 at += 3) {
                coding_.has_inner_stop |= at >= within.begin && at + 3 <= within.end && reader_.is_stop(at);
            }
            last = &stretch;
        }
    }

    /// Keeps the stretches that reach into the body, and those beyond that continue their frame.
    void drop_shifted_ends(Interval body) {
        auto first = std::ranges::find_if(codons_, [&](const Stretch& one) { return one.transcript.end > body.begin; });
        auto last = first;
        while (last + 1 != codons_.end() && (last[1].transcript.begin < body.end || in_step(*last, last[1]))) ++last;
        while (first != codons_.begin() && in_step(first[-1], *first)) --first;
        codons_ = {first, last + 1};
    }

    /// Bases that the query lacks are read in the frame before them, as far as that stays open.
    void lay_frames() {
        std::vector<Interval>& frames = coding_.frames;
        frames = {codons_.front().transcript};
        for (const Stretch& stretch : codons_.subspan(1)) {
            const Position next = stretch.transcript.begin;
            Position& end = frames.back().end;
            if (!same_frame(end, next)) {
                while (end + 3 <= next && !reader_.is_stop(end)) end += 3;
                frames.push_back({end + (next - end) % 3, 0});
            }
            frames.back().end = stretch.transcript.end;
        }
    }

    void find_start(Interval body) {
        Interval& frame = coding_.frames.front();
        const Position wanted = frame.begin - (codons_.front().query.begin - carried_.query.begin);
        for (Position at = frame.begin; at < std::min(body.begin, frame.end - 3); at += 3) {
            if (reader_.is_stop(at)) frame.begin = at + 3;
        }
        coding_.has_start = carried_.start == CodingEnd::aligned && frame.begin == wanted;
        if (coding_.has_start || carried_.start == CodingEnd::cut) return;
        const Position inward =
            std::min({coding_.span().length() / most_start_loss_divisor, start_reach, frame.length() - 3});
        const Interval range = carried_.start == CodingEnd::unknown
                                   ? Interval{frame.begin, frame.begin}
                                   : Interval{wanted - start_reach, frame.begin + inward};
        const std::optional start = nearest_start(reader_, frame.begin, wanted, range);
        coding_.has_start = start.has_value();
        frame.begin = start.value_or(frame.begin);
    }

    void find_stop(Interval body) {
        Interval& frame = coding_.frames.back();
        const Position from = frame.end - std::max((frame.end - std::max(body.end, frame.begin)) / 3, 1) * 3;
        const Position wanted = frame.end + (carried_.query.end - codons_.back().query.end) - 3;
        Position last = INT32_MAX;
        if (carried_.stop == CodingEnd::unknown) last = frame.end;
        if (carried_.stop == CodingEnd::cut) last = frame.end - 3;
        const std::optional stop =
            first_stop(reader_, {from, frame.end}, carried_.stop == CodingEnd::nearby ? wanted : INT32_MAX, last);
        coding_.has_stop = stop.has_value();
        if (stop) frame.end = *stop + 3;
    }

    const CarriedCodons& carried_;
    const CodonReader& reader_;
    std::span<const Stretch> codons_;
    Coding coding_;
};

}  // namespace

Coding carry_frame(const CarriedCodons& carried, const CodonReader& reader) {
    return FrameCarrier(carried, reader).carry();
}

}  // namespace dulse::align

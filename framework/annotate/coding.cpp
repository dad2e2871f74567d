#include <dulse/annotate/coding.hpp>
#include <dulse/annotate/tune.hpp>

namespace dulse::annotate {
namespace {

/// Whole codons of the query that the alignment pairs with the transcript without a gap.
struct Stretch {
    Interval transcript;
    Interval query;
};

std::vector<Stretch> project_codons(const Alignment& alignment, Interval coding) {
    std::vector<Stretch> paired;
    Cell cell{0, alignment.begin.query};
    for (const Run run : alignment.runs) {
        if (run.step == Step::intron) continue;
        const Cell next = run.after(cell);
        if (run.step == Step::pair) {
            const bool goes_on = !paired.empty() && Cell{paired.back().transcript.end, paired.back().query.end} == cell;
            if (!goes_on) paired.push_back({{cell.genome, 0}, {cell.query, 0}});
            paired.back().transcript.end = next.genome;
            paired.back().query.end = next.query;
        }
        cell = next;
    }
    std::vector<Stretch> codons;
    for (const auto [transcript, query] : paired) {
        const Position begin = coding.begin + (std::max(query.begin - coding.begin, 0) + 2) / 3 * 3;
        const Position end = begin + (std::min(query.end, coding.end) - begin) / 3 * 3;
        const Position offset = transcript.begin - query.begin;
        if (begin < end) codons.push_back({{begin + offset, end + offset}, {begin, end}});
    }
    return codons;
}

class FrameWalker {
public:
    FrameWalker(const Transcript& transcript, const GeneticCode& code) : transcript_(transcript), code_(code) {}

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

    /// The start codon nearest to where the query's would be, `missing` bases before `codon`, that no stop parts from
    /// it. Failing that, the first one in the `inward` bases after it.
    [[nodiscard]] std::optional<Position> find_start(Position codon, Position missing, Position outward,
                                                     Position inward) const {
        std::optional<Position> best;
        const Position wanted = codon - missing;
        for (Position at = codon; at >= wanted - outward && is_open(at); at -= 3) {
            if (is_start(at) && (!best || std::abs(at - wanted) < std::abs(*best - wanted))) best = at;
        }
        for (Position at = codon + 3; at <= codon + inward; at += 3) {
            if (!is_start(at)) continue;
            if (!best || (at - wanted) * TUNE("inward_bias", 2) < std::abs(*best - wanted)) best = at;
            break;
        }
        return best;
    }

    /// The first stop codon from `codon` on.
    [[nodiscard]] std::optional<Position> find_stop(Position codon, Position last) const {
        while (codon < last && is_open(codon)) codon += 3;
        return is_stop(codon) ? std::optional(codon) : std::nullopt;
    }

private:
    const Transcript& transcript_;
    const GeneticCode& code_;
};

/// Related genes often end differently. Within this many bases of an end, a stop or a change of frame is no fault.
Position end_zone(Position coding_length) { return std::min(coding_length / 10, 150) / 3 * 3; }

bool same_frame(const Stretch& one, const Stretch& other) {
    return (one.transcript.begin - other.transcript.begin) % 3 == 0;
}

Coding carry_over(const FrameWalker& walker, std::span<const Stretch> codons, const Reading& reading,
                  const GeneticCode& code) {
    const Position zone = end_zone(codons.back().transcript.end - codons.front().transcript.begin);
    const Interval body{codons.front().transcript.begin + zone, codons.back().transcript.end - zone};
    while (codons.size() > 1 && codons.front().transcript.end <= body.begin) {
        const auto inside =
            std::ranges::find_if(codons, [&](const Stretch& one) { return one.transcript.end > body.begin; });
        if (inside == codons.end() ||
            std::all_of(codons.begin(), inside, [&](const Stretch& one) { return same_frame(one, *inside); }))
            break;
        codons = codons.subspan(1);
    }
    while (codons.size() > 1 && codons.back().transcript.begin >= body.end) codons = codons.first(codons.size() - 1);
    const Stretch& first = codons.front();
    const Stretch& last = codons.back();

    Coding coding{.span = {first.transcript.begin, last.transcript.end}};
    coding.has_frameshift = !std::ranges::all_of(codons, [&](const Stretch& one) { return same_frame(one, first); });

    Position missing = first.query.begin - reading.coding.begin;
    for (Position at = first.transcript.begin; at < body.begin; at += 3) {
        if (!walker.is_stop(at)) continue;
        missing += at + 3 - coding.span.begin;
        coding.span.begin = at + 3;
    }
    // A query that lacks its own start or stop is a fragment, and what lies beyond it may well be an intron.
    const bool query_starts = GeneticCode::is_start(&reading.bases[reading.coding.begin]);
    const Position inward = std::min(coding.span.length() / 4, 300);
    if (const std::optional start =
            walker.find_start(coding.span.begin, query_starts ? missing : 0, query_starts ? TUNE("outward", 300) : 0,
                              query_starts ? inward : 0)) {
        coding.span.begin = *start;
        coding.has_start = true;
    }
    const bool query_stops = code.is_stop(&reading.bases[reading.coding.end - 3]);
    const Position from =
        last.transcript.end - (last.transcript.end - std::max(body.end - 3, coding.span.begin)) / 3 * 3;
    const Position beyond = query_stops ? reading.coding.end - last.query.end + 3000 : 0;
    if (const std::optional stop =
            walker.find_stop(std::min(from, last.transcript.end - 3), last.transcript.end + beyond)) {
        coding.span.end = *stop + 3;
        coding.has_stop = true;
    }
    for (const Stretch& stretch : coding.has_frameshift ? codons : std::span(&first, 1)) {
        const Position end = coding.has_frameshift ? stretch.transcript.end : coding.span.end;
        for (Position at = stretch.transcript.begin; at < std::min(end, coding.span.end - (coding.has_stop ? 3 : 0));
             at += 3) {
            coding.has_inner_stop |= at >= coding.span.begin && walker.is_stop(at);
        }
    }
    return coding;
}

}  // namespace

Coding find_coding(const Transcript& transcript, const Alignment& alignment, const Reading& reading, bool trust_query,
                   const GeneticCode& code) {
    const FrameWalker walker(transcript, code);
    if (trust_query && reading.coding.length() > 0) {
        const std::vector<Stretch> codons = project_codons(alignment, reading.coding);
        return codons.empty() ? Coding{} : carry_over(walker, codons, reading, code);
    }
    const Interval frame = find_open_frame({transcript.at(0), static_cast<std::size_t>(transcript.length())}, code);
    if (frame.length() == 0) return {};
    return {.span = frame, .has_start = walker.is_start(frame.begin), .has_stop = walker.is_stop(frame.end - 3)};
}

void keep_within(Coding& coding, Interval extent) {
    for (; coding.span.begin < extent.begin; coding.span.begin += 3) coding.has_start = false;
    for (; coding.span.end > extent.end; coding.span.end -= 3) coding.has_stop = false;
}

}  // namespace dulse::annotate

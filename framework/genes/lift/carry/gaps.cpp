#include <dulse/genes/lift/carry/gaps.hpp>

#include <algorithm>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

std::int64_t unknown_in(const io::Bases& bases) { return std::ranges::count(bases, io::unknown_base); }

/// The bases beside an exon that are worth a look for a gap: those that it lacks, and its splice site.
std::int64_t reach_between(const Pairs& last, const Pairs& next) { return next.offset - last.end() + 2; }

io::Location without(const io::Location& location, io::Span hole) {
    io::Location rest;
    for (const io::Piece& piece : location) {
        const io::Span lower{piece.span.begin, std::min(piece.span.end, hole.begin)};
        const io::Span upper{std::max(piece.span.begin, hole.end), piece.span.end};
        for (const io::Span span : {piece.is_reverse() ? upper : lower, piece.is_reverse() ? lower : upper}) {
            if (span.length() > 0) rest.push_back({piece.sequence, span, piece.strand});
        }
    }
    return rest;
}

}  // namespace

Gaps::Gaps(const io::Location& own, const GeneMap& map, const Excerpts& bases) : own_(own), map_(map), bases_(bases) {
    for (const Pairs& run : map.pair_up(own)) {
        const io::Bases letters = bases.genome.read(run.image);
        for (auto begin = letters.begin(); begin != letters.end();) {
            const auto end = std::find(begin, letters.end(), io::unknown_base);
            const std::int64_t skipped = begin - letters.begin();
            if (end != begin)
                known_.push_back({run.offset + skipped, run.piece, run.image.part(skipped, end - letters.begin())});
            begin = end == letters.end() ? end : end + 1;
        }
    }
}

bool Gaps::is_gap_after(const Pairs& last, const Pairs& next) const {
    return unknown_in(bases_.genome.read(last_base(last.image).part(1, 1 + reach_between(last, next)))) > 0;
}

bool Gaps::are_parted(const Pairs& last, const Pairs& next) const {
    const bool is_in_intron = last.piece != next.piece && next.offset - last.end() <= tuning::longest_frameshift &&
                              !is_gap_after(last, next) &&
                              unknown_in(bases_.genome.read(next.image.part(-reach_between(last, next), 0))) == 0;
    if (is_in_intron || distance_between(last.image, next.image) < tuning::gap_bases) return false;
    const io::Location ends = io::slice(own_, {last.end() - 1, next.offset + 1});
    const io::Piece own{ends.front().sequence, io::hull_of(ends)};
    return unknown_in(bases_.genome.read(between(last.image, next.image))) >=
           unknown_in(bases_.reference.read(own)) + tuning::gap_bases;
}

bool Gaps::cut_it() const {
    if (known_.empty()) return false;
    const auto has_gap = [&](const io::Piece& place, io::Span missing) {
        if (missing.length() <= 0 || place.span.length() <= 0) return false;
        const std::int64_t own = unknown_in(bases_.reference.read(io::slice(own_, missing)));
        return own < missing.length() &&
               unknown_in(bases_.genome.read(place)) >= own + std::min(missing.length() - own, tuning::gap_bases);
    };
    const auto reach = [&](io::Span offsets) { return io::hull_of(io::slice(own_, offsets)).length(); };
    const std::int64_t length = io::length_of(own_);
    const Pairs& first = known_.front();
    const Pairs& last = known_.back();
    return has_gap(first.image.part(1 - reach({0, first.offset + 1}), 0), {0, first.offset}) ||
           has_gap(last_base(last.image).part(1, reach({last.end() - 1, length})), {last.end(), length}) ||
           std::ranges::adjacent_find(
               known_, [&](const Pairs& one, const Pairs& next) { return are_parted(one, next); }) != known_.end() ||
           unknown_in(bases_.genome.read(map_.carry(own_))) >=
               unknown_in(bases_.reference.read(own_)) + tuning::gap_bases;
}

io::TranscriptShape Gaps::go_around(io::TranscriptShape image, std::int32_t phase, const GeneticCode& code) const {
    std::vector<Pairs> runs;
    for (auto run = known_.begin(); run != known_.end(); ++run) {
        const bool is_scrap = run->image.span.length() < tuning::least_beside_gap &&
                              ((run != known_.begin() && are_parted(run[-1], *run)) ||
                               (run + 1 != known_.end() && are_parted(*run, run[1])));
        if (!is_scrap) runs.push_back(*run);
    }
    if (runs.empty()) return image;
    for (std::size_t index = 1; index < runs.size(); ++index) {
        Pairs& last = runs[index - 1];
        Pairs& next = runs[index];
        const bool is_in_step = (next.offset - last.end() - distance_between(last.image, next.image)) % 3 == 0;
        if ((last.piece == next.piece && is_in_step) || !are_parted(last, next)) continue;
        // The side at the gap gives way, so that a splice site which can be seen stays where it is.
        const bool trims_last = is_gap_after(last, next);
        const auto trim = [&](std::int64_t bases) {
            if (trims_last) last.image = last.image.part(0, last.image.span.length() - bases);
            if (!trims_last) next = {next.offset + bases, next.piece, next.image.part(bases, next.image.span.length())};
        };
        const auto joins_into_stop = [&] {
            const std::int64_t before = (last.end() + 3 - phase) % 3;
            const io::Location codon{last_base(last.image).part(1 - before, 1), next.image.part(0, 3 - before)};
            return before > 0 && code.is_stop(bases_.genome.read(codon).data());
        };
        trim((3 - (next.offset - last.end()) % 3) % 3);
        while ((trims_last ? last : next).image.span.length() > 3 && joins_into_stop()) trim(3);
        const io::Span hole = between(last.image, next.image).span;
        image.exons = without(image.exons, hole);
        image.coding = without(image.coding, hole);
    }
    const io::Span known = io::hull_of({runs.front().image, runs.back().image});
    const io::Span whole = io::hull_of(image.coding);
    image.coding = without(without(image.coding, {whole.begin, known.begin}), {known.end, whole.end});
    image.phase = static_cast<std::int32_t>(((phase - runs.front().offset) % 3 + 3) % 3);
    return image;
}

}  // namespace dulse::genes::lift

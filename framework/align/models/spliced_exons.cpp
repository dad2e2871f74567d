#include <dulse/align/models/spliced_exons.hpp>

#include <dulse/align/models/tuning.hpp>

namespace dulse::align {
namespace {

using model_tuning::unspliced_reach;

/// Lengthens the back by `length` genome bases, when the query has `loose` bases left.
void lengthen_back(Alignment& alignment, Position length, Position loose) {
    const Position paired = std::min(length, loose);
    // With none left, the query's last codon moves to the new end.
    StepRun& last = alignment.runs.back();
    const Position moved = length > 0 && paired == 0 ? std::min(last.length, 3) : 0;
    last.length -= moved;
    if (last.length == 0) alignment.runs.pop_back();
    alignment.append({Step::deletion, length - paired});
    alignment.append({Step::pair, paired + moved});
}

}  // namespace

SplicedExons::SplicedExons(const Locus& locus, const Alignment& alignment) {
    for (const AlignedExon& exon : alignment.exons()) {
        exons_.push_back(exon.genome);
        length_ += exon.genome.length();
    }
    const Position before = std::min(unspliced_reach, exons_.front().begin);
    const Position after = std::min(unspliced_reach, locus.length() - exons_.back().end);
    extent_ = {-before, length_ + after};
    exons_.front().begin -= before;
    exons_.back().end += after;
    for (const Interval exon : exons_) {
        bases_.insert(bases_.end(), locus.bases.begin() + exon.begin, locus.bases.begin() + exon.end);
    }
}

std::vector<Interval> SplicedExons::pieces(Interval stretch) const {
    std::vector<Interval> found;
    Position start = extent_.begin;
    for (const Interval exon : exons_) {
        const Interval piece{exon.begin + std::max(stretch.begin - start, 0),
                             exon.begin + std::min(stretch.end - start, exon.length())};
        if (piece.length() > 0) found.push_back(piece);
        start += exon.length();
    }
    return found;
}

Stretch Stretch::whole_codons(Interval coding) const {
    const Position begin = coding.begin + (std::max(query.begin - coding.begin, 0) + 2) / 3 * 3;
    const Position end = begin + (std::min(query.end, coding.end) - begin) / 3 * 3;
    return {{begin + offset(), end + offset()}, {begin, end}};
}

std::vector<Stretch> paired_stretches(const Alignment& alignment) {
    std::vector<Stretch> paired;
    Cell cell{0, alignment.begin.query};
    for (const StepRun run : alignment.runs) {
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
    return paired;
}

void lengthen(Alignment& alignment, Position before, Position after, Position query_length) {
    lengthen_back(alignment, after, query_length - alignment.end().query);
    std::ranges::reverse(alignment.runs);
    lengthen_back(alignment, before, alignment.begin.query);
    std::ranges::reverse(alignment.runs);
    alignment.begin = {alignment.begin.genome - before, std::max(alignment.begin.query - before, 0)};
}

}  // namespace dulse::align

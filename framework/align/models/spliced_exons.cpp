#include <dulse/align/models/spliced_exons.hpp>

#include <utility>

namespace dulse::align {
namespace {

constexpr Position unspliced_reach = 3000;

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

void lengthen(Alignment& alignment, Position before, Position after, Position query_length) {
    const Position paired_before = std::min(before, alignment.begin.query);
    const Position paired_after = std::min(after, query_length - alignment.end().query);
    const std::vector<Run> inner = std::exchange(alignment.runs, {});
    alignment.begin = {alignment.begin.genome - before, alignment.begin.query - paired_before};
    alignment.append({Step::deletion, before - paired_before});
    alignment.append({Step::pair, paired_before});
    for (const Run run : inner) alignment.append(run);
    alignment.append({Step::pair, paired_after});
    alignment.append({Step::deletion, after - paired_after});
}

}  // namespace dulse::align

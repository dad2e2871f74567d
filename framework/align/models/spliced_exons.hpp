// An alignment's exons, spliced together.
#pragma once

#include <optional>
#include <vector>

#include <dulse/align/grid/alignment.hpp>
#include <dulse/align/locus/locus.hpp>

namespace dulse::align {

/// The spliced exons, with the genome going on unspliced at both ends as far as the locus does. Its positions count
/// from the alignment's first base, so those upstream are negative.
class SplicedExons {
public:
    SplicedExons(const Locus& locus, const Alignment& alignment);

    [[nodiscard]] Position length() const { return length_; }

    /// All the positions that have a base.
    [[nodiscard]] Interval extent() const { return extent_; }
    [[nodiscard]] const io::Bases& bases() const { return bases_; }

    /// The bases from a position on.
    [[nodiscard]] const io::Base* at(Position position) const { return &bases_[position - extent_.begin]; }

    /// The pieces of the locus that make up a stretch of the transcript.
    [[nodiscard]] std::vector<Interval> pieces(Interval stretch) const;

private:
    std::vector<Interval> exons_;
    io::Bases bases_;
    Position length_ = 0;
    Interval extent_;
};

/// Query bases that an alignment pairs with the transcript without a gap, though perhaps across introns.
struct Stretch {
    Interval transcript;
    Interval query;

    [[nodiscard]] Position offset() const { return transcript.begin - query.begin; }

    /// The part that is whole codons of the query's `coding`. Its length is not positive if there is none.
    [[nodiscard]] Stretch whole_codons(Interval coding) const;
};

/// Whether no gap between them breaks the frame. A slip of the ribosome is no such gap.
[[nodiscard]] inline bool in_step(const Stretch& one, const Stretch& other) {
    return (one.offset() - other.offset()) % 3 == 0;
}

[[nodiscard]] std::vector<Stretch> paired_stretches(const Alignment& alignment);

/// Lengthens an alignment by so many genome bases at each end. They pair with the query's, as far as it has any left.
/// The rest are a deletion just inside the end, so that the alignment still begins and ends with paired bases.
void lengthen(Alignment& alignment, Position before, Position after, Position query_length);

}  // namespace dulse::align

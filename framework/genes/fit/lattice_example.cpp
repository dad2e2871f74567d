#include <dulse/genes/fit/lattice_example.hpp>

#include <algorithm>

#include <dulse/genes/decode/reading.hpp>
#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::fitting {
namespace {

using namespace decoding;
using Truth = KnownGenes::Truth;

/// It gave more exact genes than the likelihood did, which the noisiest annotations rule.
constexpr Manner manner{.sharpness = 7, .certainty = 1, .margin = 1};

class Marker {
public:
    Marker(const Reading& reading, const KnownGenes& known) : reading_(reading), known_(known) {}

    [[nodiscard]] Truth truth_of(const Intron& intron) const { return truth_of(intron.span, intron.is_reverse, {}); }

    [[nodiscard]] Truth truth_of(std::int32_t number) const {
        const Exon& exon = reading_.whole().lattice.exons[number];
        std::vector<Interval> parts = reading_.candidate(number).parts();
        for (Interval& part : parts) part = reading_.turned(part, exon.is_reverse);
        Truth truth = Truth::right;
        for (const Interval part : parts) {
            const KnownGenes::Ends ends{exon.entry == gene_end && part.begin == exon.span.begin,
                                        exon.exit == gene_end && part.end == exon.span.end};
            if (truth == Truth::right) truth = truth_of(part, exon.is_reverse, ends);
        }
        return truth;
    }

private:
    [[nodiscard]] Truth truth_of(Interval span, bool is_reverse, std::optional<KnownGenes::Ends> ends) const {
        const Stretch& forward = reading_.side(false).stretch;
        return known_.truth_of({forward.region.sequence, forward.to_genome(span)},
                               reading_.side(is_reverse).stretch.strand, ends);
    }

    const Reading& reading_;
    const KnownGenes& known_;
};

}  // namespace

ExampleSet lattice_example(const io::Region& region, std::span<const Vote> votes, const KnownGenes& known,
                           const Knowledge& knowledge) {
    const Reading reading(region, io::Strand::unknown, votes, knowledge);
    const Lattice& lattice = reading.whole().lattice;
    const Marker marker(reading, known);
    const Beam beam = Beam::of(lattice, example_width);
    std::vector<Clues> clues;
    (void)reading.weigh(beam, reading.whole(), &clues);

    Example example{known.count_within(region), beam.graph(lattice)};
    for (const std::int32_t number : beam.exons) {
        const Exon& exon = lattice.exons[number];
        const int ends = (exon.entry == gene_end ? 1 : 0) + (exon.exit == gene_end ? 1 : 0);
        example.add_piece(marker.truth_of(number), ends, clues[example.pieces.size()]);
    }
    for (const Intron& intron : beam.introns)
        example.add_piece(marker.truth_of(intron), 0, clues[example.pieces.size()]);
    return {{"decoder", reading.network(), {clue_terms().begin(), clue_terms().end()}, manner}, {std::move(example)}};
}

}  // namespace dulse::genes::fitting

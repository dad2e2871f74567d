#include <dulse/genes/lift/place/assignment.hpp>

#include <algorithm>
#include <utility>

#include <dulse/genes/lift/place/occupancy.hpp>
#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

struct Claim {
    std::int32_t segment = 0;
    const Placement* locus = nullptr;
    double merit = 0;
    Footprint footprint;
};

Footprint footprint_of(const Inventory& inventory, const Segment& segment, const Placement& locus) {
    const ReferenceGene& gene = inventory.gene_of(segment);
    const io::Strand strand =
        gene.transcripts.empty() ? gene.top().strand : gene.transcripts.front().exons.front().strand;
    Footprint footprint{&segment, locus.track.sequence, locus.track.is_turned ? io::opposite(strand) : strand};
    if (!gene.is_gene()) footprint.type = gene.top().type;
    for (const io::Span span : segment.core) {
        for (const MappedBlock& block : locus.map.within(span))
            footprint.spans.push_back(locus.track.mirror({block.to, block.to_end()}));
    }
    footprint.spans = united(std::move(footprint.spans));
    return footprint;
}

class Assigner {
public:
    Assigner(const Inventory& inventory, const Loci& loci)
        : landmarks_(inventory, loci), claims_(loci.size()), assignments_(loci.size()) {
        for (std::int32_t segment = 0; segment < std::ssize(loci); ++segment) {
            for (const Placement& locus : loci[segment]) {
                claims_[segment].push_back(
                    {segment, &locus, locus.merit() + tuning::merit_of_neighbours * landmarks_.support(segment, locus),
                     footprint_of(inventory, inventory.segments[segment], locus)});
            }
        }
        for (const std::vector<Claim>& claims : claims_) {
            for (const Claim& claim : claims) order_.push_back(&claim);
        }
        std::ranges::stable_sort(order_, std::greater(), &Claim::merit);
    }

    std::vector<Assignment> assign(const LiftSettings& settings) && {
        for (const Claim* claim : order_) {
            Assignment& assignment = assignments_[claim->segment];
            if (assignment.locus != nullptr) continue;
            if (const Segment* rival = taken_.rival_of(claim->footprint)) {
                if (assignment.rival == nullptr) assignment.rival = rival;
                continue;
            }
            const Claim& chosen = settle_tie(*claim);
            assignment = {chosen.locus};
            taken_.add(chosen.footprint);
            landmarks_.set(chosen.segment, *chosen.locus);
        }
        for (const Claim* claim : order_) {
            Assignment& assignment = assignments_[claim->segment];
            if (!settings.copies || claim->locus->likeness < settings.copy_identity || assignment.locus == nullptr ||
                taken_.rival_of(claim->footprint) != nullptr)
                continue;
            assignment.spare.push_back(claim->locus);
            taken_.add(claim->footprint);
        }
        return std::move(assignments_);
    }

private:
    /// Of the free loci that are about as good, the one that lies where the neighbours suggest.
    [[nodiscard]] const Claim& settle_tie(const Claim& best) const {
        const Claim* chosen = &best;
        for (const Claim& other : claims_[best.segment]) {
            const std::int64_t drift = landmarks_.drift(best.segment, *other.locus);
            if (drift >= landmarks_.drift(best.segment, *chosen->locus)) continue;
            // A locus that was found beside a neighbour has no count of probes, but its place vouches for its flanks.
            const double margin = tuning::tie + (drift <= tuning::flank ? tuning::merit_of_flanks : 0);
            if (other.merit >= best.merit - margin && taken_.rival_of(other.footprint) == nullptr) chosen = &other;
        }
        return *chosen;
    }

    Landmarks landmarks_;
    std::vector<std::vector<Claim>> claims_;
    std::vector<const Claim*> order_;
    Occupancy taken_;
    std::vector<Assignment> assignments_;
};

}  // namespace

std::vector<Assignment> assign_loci(const Inventory& inventory, const Loci& loci, const LiftSettings& settings) {
    return Assigner(inventory, loci).assign(settings);
}

}  // namespace dulse::genes::lift

#include <dulse/genes/lift/place/probe_search.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>
#include <unordered_map>
#include <utility>

#include <dulse/genes/lift/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::lift {
namespace {

using match::Hit;
using match::Probe;
using match::WordChain;

std::vector<std::vector<Probe>> probes_of(const Inventory& inventory) {
    std::vector<std::vector<Probe>> probes(inventory.segments.size());
    for_each_index(probes.size(), [&](std::size_t index, std::size_t) {
        const Segment& segment = inventory.segments[index];
        const auto& [sequence, span] = segment.region;
        std::vector<io::Span> spans =
            inventory.widened({{span.begin, span.begin}, {span.end, span.end}}, sequence, tuning::flank);
        spans.insert(spans.end(), segment.windows.begin(), segment.windows.end());
        const io::Excerpt bases = inventory.reference.excerpt({sequence, {}});
        for (const io::Span each : united(std::move(spans)))
            match::find_probes(bases.read(io::Piece{sequence, each}), each.begin, probes[index]);
    });
    return probes;
}

/// Counts of probes, inside a segment and beside it.
struct ProbeCount {
    double inside = 0;
    double beside = 0;

    void add(const Probe& probe, io::Span span) {
        (span.overlaps({probe.position, probe.position + tuning::probe_length}) ? inside : beside) += 1;
    }

    /// Whether a locus with these is worth comparing base by base.
    [[nodiscard]] bool is_enough_of(const ProbeCount& all) const {
        return inside + beside >= tuning::least_probe_share * (all.inside + all.beside) ||
               inside >= tuning::least_probe_share * all.inside;
    }
};

ProbeCount count_probes(const WordChain& chain, std::span<const Probe> probes, io::Span span) {
    ProbeCount count;
    for (const MappedBlock& anchor : chain.anchors.blocks()) {
        auto probe = std::ranges::lower_bound(probes, anchor.from, {}, &Probe::position);
        for (; probe != probes.end() && probe->position < anchor.from_end(); ++probe) count.add(*probe, span);
    }
    return count;
}

/// A word of the genome that stands for a probe of a gene, or of another feature. The two kinds do not vie for words.
using TakenWord = std::tuple<bool, std::int32_t, std::int64_t>;

TakenWord word_at(const ReferenceGene& gene, Track track, std::int64_t position) {
    return {gene.is_gene(), track.sequence, track.mirror({position, position + tuning::probe_length}).begin};
}

}  // namespace

ProbeSearch::ProbeSearch(const Inventory& inventory, const LocusFinder& finder, const io::Genome& genome,
                         Progress& progress)
    : inventory_(inventory),
      finder_(finder),
      genome_(genome),
      progress_(progress),
      probes_(probes_of(inventory)),
      table_(probes_, genome, progress) {}

std::vector<WordChain> ProbeSearch::chain(const Segment& segment, std::vector<Hit> hits,
                                          std::size_t most_diagonals) const {
    // A chain may go on over the origin.
    for (std::size_t at = 0, count = hits.size(); at < count; ++at) {
        const Hit hit = hits[at];
        if (finder_.is_circular(segment, hit.track))
            hits.push_back({hit.track, hit.from, hit.to + genome_.sequences()[hit.track.sequence].length});
    }
    const auto home = genome_.find(inventory_.reference.genome().sequences()[segment.region.sequence].name);
    const auto remoteness = [&](Track track, std::int64_t diagonal) {
        return track == Track{home.value_or(-1)} ? std::abs(diagonal) : INT64_MAX;
    };
    return match::find_chains(std::move(hits), tuning::probe_length, remoteness, most_diagonals);
}

Loci ProbeSearch::find_best() const {
    Loci loci(probes_.size());
    progress_.begin("placing", std::ssize(loci), "genes");
    for_each_index(loci.size(), [&](std::size_t index, std::size_t) {
        const Segment& segment = inventory_.segments[index];
        std::vector<Hit> hits;
        ProbeCount all;
        for (const Probe& probe : probes_[index]) {
            if (table_.count(probe) > tuning::most_probe_hits) continue;
            table_.append_hits(probe, hits);
            all.add(probe, segment.region.span);
        }
        const std::vector<WordChain> chains = chain(segment, std::move(hits), match::tuning::most_diagonals);
        double most_inside = 0;
        for (std::size_t tried = 0; const WordChain& each : chains) {
            const ProbeCount found = count_probes(each, probes_[index], segment.region.span);
            most_inside = std::max(most_inside, found.inside);
            const bool rivals_best = each.score >= tuning::least_share_of_best * chains.front().score ||
                                     (found.inside > 0 && found.inside >= tuning::least_share_of_best * most_inside);
            if (!found.is_enough_of(all) || !rivals_best) continue;
            if (tried++ == tuning::most_loci) break;
            finder_.add_near(segment, each.track, each.anchors, found.beside / std::max(all.beside, 1.0), loci[index]);
        }
        progress_.advance(1);
    });
    return loci;
}

std::vector<std::vector<Probe>> ProbeSearch::share_out_probes() const {
    std::vector<std::vector<Probe>> shares(probes_.size());
    std::array<std::unordered_map<std::uint64_t, std::size_t>, 2> users;  // Other features, and genes.
    for (std::size_t index = 0; index < probes_.size(); ++index) {
        const Segment& segment = inventory_.segments[index];
        std::vector<std::size_t> counts{0};
        for (const Probe& probe : probes_[index]) {
            if (segment.region.span.overlaps({probe.position, probe.position + tuning::probe_length}))
                counts.push_back(table_.count(probe));
        }
        std::ranges::sort(counts);
        const std::size_t most = std::max(tuning::most_probe_hits, tuning::repeat_excess * counts[counts.size() / 2]);
        for (const Probe& probe : probes_[index]) {
            const std::size_t count = table_.count(probe);
            const bool is_rationed = count > tuning::most_probe_users;
            if (count > most || (is_rationed && ++users[inventory_.gene_of(segment).is_gene() ? 1 : 0][probe.word] >
                                                    tuning::most_probe_users))
                continue;
            shares[index].push_back(probe);
        }
    }
    return shares;
}

void ProbeSearch::add_copies(const std::vector<Assignment>& assignments, Loci& loci) const {
    std::vector<TakenWord> taken;
    for (std::size_t index = 0; index < loci.size(); ++index) {
        const Placement* const locus = assignments[index].locus;
        if (locus == nullptr) continue;
        for (const Probe& probe : probes_[index]) {
            const std::optional<io::Span> image = locus->map.carry({probe.position, probe.position + 1});
            if (image)
                taken.push_back(word_at(inventory_.gene_of(inventory_.segments[index]), locus->track, image->begin));
        }
    }
    std::ranges::sort(taken);

    const std::vector<std::vector<Probe>> shares = share_out_probes();
    progress_.begin("finding copies", std::ssize(loci), "genes");
    for_each_index(loci.size(), [&](std::size_t index, std::size_t) {
        const Segment& segment = inventory_.segments[index];
        std::vector<Hit> hits;
        ProbeCount all;
        for (const Probe& probe : shares[index]) {
            table_.append_hits(probe, hits);
            all.add(probe, segment.region.span);
        }
        std::erase_if(hits, [&](const Hit& hit) {
            return std::ranges::binary_search(taken, word_at(inventory_.gene_of(segment), hit.track, hit.to));
        });
        for (const WordChain& each : chain(segment, std::move(hits), SIZE_MAX)) {
            const ProbeCount found = count_probes(each, shares[index], segment.region.span);
            if (found.is_enough_of(all))
                finder_.add_near(segment, each.track, each.anchors, found.beside / std::max(all.beside, 1.0),
                                 loci[index]);
        }
        progress_.advance(1);
    });
}

}  // namespace dulse::genes::lift

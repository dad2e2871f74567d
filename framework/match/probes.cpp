#include <dulse/match/probes.hpp>

#include <algorithm>
#include <bit>
#include <numeric>

#include <dulse/match/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/model/sources.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::match {
namespace {

constexpr std::uint64_t no_word = ~std::uint64_t{0};
constexpr std::int64_t chunk_bases = 1 << 19;

/// Its highest bits choose the probes, and those below them a slot. The offset keeps poly-A from being a probe.
constexpr std::uint64_t hash_of(std::uint64_t word) { return (word + 1) * 0x9E3779B97F4A7C15; }

}  // namespace

void find_probes(BaseView bases, std::int64_t origin, std::vector<Probe>& probes) {
    constexpr int bits = 2 * tuning::probe_length;
    std::uint64_t forward = 0;
    std::uint64_t reverse = 0;
    std::int64_t first_whole = tuning::probe_length - 1;
    for (std::int64_t at = 0; at < std::ssize(bases); ++at) {
        if (bases[at] == io::unknown_base) [[unlikely]]
            first_whole = at + tuning::probe_length;
        const std::uint64_t base = bases[at] & 3U;
        forward = (forward << 2 | base) & (no_word >> (64 - bits));
        reverse = reverse >> 2 | (base ^ 3U) << (bits - 2);
        const std::uint64_t word = std::min(forward, reverse);
        if (hash_of(word) >> (64 - tuning::probe_thinning) == 0 && at >= first_whole && forward != reverse) {
            probes.push_back({word, origin + at + 1 - tuning::probe_length, reverse < forward});
        }
    }
}

ProbeHits::ProbeHits(std::span<const std::vector<Probe>> lists, const io::Genome& genome, Progress& progress) {
    std::size_t total = 0;
    for (const std::vector<Probe>& list : lists) total += list.size();
    words_.assign(std::bit_ceil(total + total / 2 + 2), no_word);
    for (const std::vector<Probe>& list : lists) {
        for (const Probe& probe : list) words_[slot_of(probe.word)] = probe.word;
    }

    const Sources sources{.genome = &genome};
    // Chunks overlap so that each word lies whole in exactly one.
    const std::vector<io::Region> chunks = cut_up(sources.searched_regions(), chunk_bases, tuning::probe_length - 1);
    progress.begin("comparing", bases_of(chunks), "bases");
    std::vector<std::vector<Place>> found(chunks.size());
    for_each_index(chunks.size(), [&](std::size_t index, std::size_t) {
        found[index] = scan(genome, chunks[index]);
        progress.advance(chunks[index].span.length());
    });

    starts_.assign(words_.size() + 1, 0);
    for (const std::vector<Place>& places : found) {
        for (const Place& place : places) ++starts_[place.slot];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    places_.resize(starts_.back());
    for (std::vector<Place>& places : found) {
        for (const Place& place : std::vector(std::move(places))) places_[--starts_[place.slot]] = place;
    }
}

std::size_t ProbeHits::slot_of(std::uint64_t word) const {
    std::size_t slot = hash_of(word) << tuning::probe_thinning >> (64 - std::countr_zero(words_.size()));
    while (words_[slot] != word && words_[slot] != no_word) slot = (slot + 1) & (words_.size() - 1);
    return slot;
}

std::vector<ProbeHits::Place> ProbeHits::scan(const io::Genome& genome, const io::Region& chunk) const {
    io::Bases bases;
    genome.fetch(chunk, bases);
    std::vector<Probe> probes;
    find_probes(bases, chunk.span.begin, probes);
    std::vector<Place> places;
    for (const Probe& probe : probes) {
        const std::size_t slot = slot_of(probe.word);
        if (words_[slot] == no_word) continue;
        places.push_back({static_cast<std::uint32_t>(slot), {chunk.sequence, probe.is_turned}, probe.position});
    }
    return places;
}

std::size_t ProbeHits::count(const Probe& probe) const {
    const std::size_t slot = slot_of(probe.word);
    return starts_[slot + 1] - starts_[slot];
}

void ProbeHits::append_hits(const Probe& probe, std::vector<Hit>& hits) const {
    const std::size_t slot = slot_of(probe.word);
    for (std::size_t index = starts_[slot]; index < starts_[slot + 1]; ++index) {
        const Place& place = places_[index];
        const Track track{place.track.sequence, place.track.is_turned != probe.is_turned};
        hits.push_back(
            {track, probe.position, track.mirror({place.position, place.position + tuning::probe_length}).begin});
    }
}

}  // namespace dulse::match

#include <dulse/match/windows.hpp>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <iterator>
#include <utility>

#include <dulse/match/pairwise.hpp>
#include <dulse/match/tuning.hpp>
#include <dulse/match/word_chains.hpp>

namespace dulse::match {
namespace {

constexpr std::uint32_t seed_count = 1U << 2 * tuning::seed_length;

struct Seed {
    std::uint32_t word = 0;
    std::int64_t position = 0;
};

template <class Visit>
void for_each_seed(const io::Bases& bases, std::int64_t origin, const Visit& visit) {
    std::uint32_t word = 0;
    std::int64_t known = 0;
    for (const io::Base base : bases) {
        known = base == io::unknown_base ? 0 : known + 1;
        word = (word << 2 | (base & 3U)) & (seed_count - 1);
        if (++origin; known >= tuning::seed_length) visit(Seed{word, origin - tuning::seed_length});
    }
}

std::vector<Hit> find_shared_seeds(const SequencePair& pair, io::Span window, io::Span range) {
    // The window's seeds, in lists by the last bases of their words. A link of 0 ends a list.
    struct Entry {
        Seed seed;
        std::uint32_t next = 0;
    };
    std::vector<Entry> entries(1);
    entries.reserve(window.length() + 1);
    std::vector<std::uint32_t> heads(std::bit_ceil(std::min<std::uint64_t>(16 * window.length(), seed_count)));
    for_each_seed(pair.from(window), window.begin, [&](Seed seed) {
        entries.push_back({seed, std::exchange(heads[seed.word & (heads.size() - 1)], entries.size())});
    });
    std::vector<Hit> hits;
    for_each_seed(pair.to(range), range.begin, [&](Seed seed) {
        const std::size_t known = hits.size();
        for (std::uint32_t link = heads[seed.word & (heads.size() - 1)]; link != 0; link = entries[link].next) {
            if (entries[link].seed.word == seed.word)
                hits.push_back({pair.track, entries[link].seed.position, seed.position});
            if (hits.size() > known + tuning::most_seed_repeats) return hits.resize(known);
        }
    });
    return hits;
}

/// Anchors for a window that has none, within `room`, near the diagonal of one of the blocks beside it.
std::vector<MappedBlock> seek(const SequencePair& pair, io::Span window, io::Span room,
                              std::span<const MappedBlock> guides) {
    std::vector<io::Span> ranges;
    for (const MappedBlock& guide : guides) {
        const io::Span expected{window.begin + guide.diagonal(), window.end + guide.diagonal()};
        if (room.contains(expected) && pair.from(window) == pair.to(expected)) {
            return {{window.begin, expected.begin, window.length()}};
        }
        const std::int64_t distance = std::max(window.begin - guide.from_end(), guide.from - window.end);
        const std::int64_t slack = std::min(tuning::least_slack + distance / 2, tuning::most_slack);
        const io::Span range{std::max(expected.begin - slack, room.begin), std::min(expected.end + slack, room.end)};
        if (range.length() > 0) ranges.push_back(range);
    }
    std::vector<Hit> hits;
    for (const io::Span range : united(ranges))
        std::ranges::copy(find_shared_seeds(pair, window, range), std::back_inserter(hits));
    const auto remoteness = [&](Track, std::int64_t diagonal) {
        return std::abs(diagonal - guides.front().diagonal());
    };
    std::vector<WordChain> chains = find_chains(std::move(hits), tuning::seed_length, remoteness);
    if (chains.empty() || chains.front().score < tuning::least_seeded_bases) return {};
    std::erase_if(chains, [least = tuning::near_best_chain * chains.front().score](const WordChain& chain) {
        return chain.score < least;
    });
    return std::ranges::min_element(chains, {},
                                    [&](const WordChain& chain) {
                                        return remoteness(chain.track, chain.anchors.blocks().front().diagonal());
                                    })
        ->anchors.blocks();
}

/// An alignment that ends just short of the padding, as at another stop codon, goes on to the feature's end.
Pairing align_outwards(BaseView from, BaseView to) {
    Pairing pairing = align_start(from, to);
    const MappedBlock last = pairing.blocks.empty() ? MappedBlock{} : pairing.blocks.back();
    const MappedBlock rest{last.from_end(), last.to_end(), std::ssize(from) - tuning::padding - last.from_end()};
    if (rest.length > 0 && rest.length <= tuning::loose_end && rest.to_end() <= std::ssize(to) &&
        std::ranges::count(to.subspan(rest.to, rest.length), io::unknown_base) == 0) {
        pairing.blocks.push_back(rest);
    }
    return pairing;
}

class WindowAligner {
public:
    explicit WindowAligner(const SequencePair& pair) : pair_(pair) {}

    void align(io::Span window, io::Span room, std::span<const MappedBlock> anchors) {
        extend_backwards({window.begin, anchors.front().from}, {room.begin, anchors.front().to});
        for (std::size_t index = 0; index < anchors.size(); ++index) {
            if (index > 0) bridge(anchors[index - 1], anchors[index]);
            map_.append(anchors[index]);
        }
        extend({anchors.back().from_end(), window.end}, {anchors.back().to_end(), room.end});
    }

    [[nodiscard]] BaseMap& map() { return map_; }

private:
    void append(const Pairing& pairing, io::Span from, io::Span to) {
        for (const MappedBlock& block : pairing.blocks)
            map_.append({from.begin + block.from, to.begin + block.to, block.length});
    }

    void extend(io::Span from, io::Span to) {
        if (from.length() <= 0 || to.length() <= 0) return;
        to.end = std::min(to.end, to.begin + from.length() + tuning::band);
        append(align_outwards(pair_.from(from), pair_.to(to)), from, to);
    }

    void extend_backwards(io::Span from, io::Span to) {
        if (from.length() <= 0 || to.length() <= 0) return;
        to.begin = std::max(to.begin, to.end - from.length() - tuning::band);
        io::Bases from_bases = pair_.from(from);
        io::Bases to_bases = pair_.to(to);
        std::ranges::reverse(from_bases);
        std::ranges::reverse(to_bases);
        const std::vector<MappedBlock> blocks = align_outwards(from_bases, to_bases).blocks;
        for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
            map_.append({from.end - block->from_end(), to.end - block->to_end(), block->length});
        }
    }

    /// What lies between two anchors need not be alike: then each is only extended.
    void bridge(const MappedBlock& last, const MappedBlock& next) {
        const io::Span from{last.from_end(), next.from};
        const io::Span to{last.to_end(), next.to};
        if (from.length() == 0 || to.length() == 0) return;
        if (cells_for(from.length(), to.length()) <= tuning::most_cells) {
            const Pairing whole = align_whole(pair_.from(from), pair_.to(to));
            if (whole.score >= tuning::gap_extension * std::abs(to.length() - from.length()) - tuning::most_drop) {
                append(whole, from, to);
                return;
            }
        }
        extend(from, to);
        extend_backwards(from, to);
    }

    const SequencePair& pair_;
    BaseMap map_;
};

}  // namespace

BaseMap align_windows(std::span<const io::Span> windows, const BaseMap& anchors, const SequencePair& pair,
                      io::Span limits) {
    WindowAligner aligner(pair);
    for (const io::Span window : windows) {
        const std::vector<MappedBlock>& done = aligner.map().blocks();
        const auto before = anchors.reaching(window.begin);
        const auto after = anchors.reaching(window.end);
        io::Span room{done.empty() ? limits.begin : done.back().to_end(), limits.end};
        if (after != anchors.blocks().end()) room.end = std::min(room.end, after->to);
        std::vector<MappedBlock> inside = anchors.within(window);
        if (inside.empty()) {
            std::vector<MappedBlock> guides;
            if (!done.empty()) guides.push_back(done.back());
            if (done.empty() && before != anchors.blocks().begin()) guides.push_back(*std::prev(before));
            if (after != anchors.blocks().end()) guides.push_back(*after);
            inside = seek(pair, window, room, guides);
        }
        if (!inside.empty()) aligner.align(window, room, inside);
    }
    return std::move(aligner.map());
}

}  // namespace dulse::match

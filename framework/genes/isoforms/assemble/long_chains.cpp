#include <dulse/genes/isoforms/assemble/long_chains.hpp>

#include <algorithm>
#include <map>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

struct ReadEnds {
    Span span;
    double weight = 0;
    bool is_primed = false;  ///< Its 3' end lies on a run of A, and so says nothing of the transcript's.
};

struct Chain {
    std::vector<Span> introns;
    std::vector<ReadEnds> reads;
    double cut_reads = 0;  ///< Its share of the reads that show only a part of it.
};

double weight_of(std::span<const ReadEnds> reads) {
    double weight = 0;
    for (const ReadEnds& read : reads) weight += read.weight;
    return weight;
}

/// The longest chains come first.
std::vector<Chain> group_by_chain(std::span<const LongRead> reads, std::int32_t sequence, Strand strand,
                                  const io::Genome& genome) {
    std::map<std::vector<Span>, std::vector<ReadEnds>> groups;
    std::map<std::int64_t, bool> primed;
    for (const LongRead& read : reads) {
        std::vector<Span> introns;
        for (const io::ReadIntron& intron : read.introns) introns.push_back(intron.span);
        const auto [end, is_new] = primed.try_emplace(strand == Strand::forward ? read.span.end : read.span.begin);
        if (is_new) end->second = ends_on_adenines(sequence, strand, end->first, genome);
        groups[introns].push_back({read.span, read.weight, end->second});
    }
    std::vector<Chain> chains;
    for (auto& [introns, ends] : groups) chains.push_back({introns, std::move(ends)});
    std::ranges::stable_sort(chains, std::greater{}, [](const Chain& chain) { return chain.introns.size(); });
    return chains;
}

/// A longer chain that holds another, and how far a read of that one can reach without entering one of its introns.
struct Container {
    Chain* chain = nullptr;
    Span room;
    double reads = 0;
};

class Folder {
public:
    explicit Folder(Strand strand) : strand_(strand) {}

    /// Gives the reads that are pieces of longer chains to those. All longer chains have been folded before.
    void fold(Chain& chain) {
        const std::vector<Container> containers = containers_of(chain);
        const auto room_for = [&](const ReadEnds& read) {
            double reads = 0;
            for (const Container& container : containers) reads += fits(read, container) ? container.reads : 0;
            return reads;
        };
        const auto pieces = std::ranges::stable_partition(chain.reads, [&](auto& read) { return room_for(read) == 0; });
        double longer = 0;
        for (const Container& container : containers) longer += container.reads;
        if (!stands_out({pieces.begin(), pieces.end()}, longer)) {
            for (const ReadEnds& read : pieces) {
                const double share = read.weight / room_for(read);
                for (const Container& container : containers) {
                    if (fits(read, container)) container.chain->cut_reads += share * container.reads;
                }
            }
            chain.reads.erase(pieces.begin(), pieces.end());
        }
        if (!chain.reads.empty()) remember(chain);
    }

private:
    /// Cuts fall anywhere and are common, so a true shorter isoform must have far more reads, or end at one place.
    [[nodiscard]] bool stands_out(std::span<const ReadEnds> pieces, double longer) const {
        double unprimed = 0;
        for (const ReadEnds& read : pieces) unprimed += read.is_primed ? 0 : read.weight;
        return unprimed > tuning::cut_ratio * longer;
    }

    [[nodiscard]] bool fits(const ReadEnds& read, const Container& container) const {
        const bool fits_left =
            read.span.begin >= container.room.begin || (read.is_primed && strand_ == Strand::reverse);
        const bool fits_right = read.span.end <= container.room.end || (read.is_primed && strand_ == Strand::forward);
        return fits_left && fits_right;
    }

    [[nodiscard]] std::vector<Container> containers_of(const Chain& chain) {
        std::vector<Container> containers;
        for (Chain* const longer : with_intron_[chain.introns.front()]) {
            const std::vector<Span>& introns = longer->introns;
            const auto found = std::ranges::search(introns, chain.introns);
            if (found.empty()) continue;
            Span room{0, std::numeric_limits<std::int64_t>::max()};
            if (found.begin() != introns.begin()) room.begin = std::prev(found.begin())->end - tuning::end_slack;
            if (found.end() != introns.end()) room.end = found.end()->begin + tuning::end_slack;
            containers.push_back({longer, room, weight_of(longer->reads) + tuning::cut_weight * longer->cut_reads});
        }
        return containers;
    }

    /// Only the commonest chains of each intron are tried as containers, which bounds the work.
    void remember(Chain& chain) {
        for (const Span intron : chain.introns) {
            std::vector<Chain*>& chains = with_intron_[intron];
            const auto size = [](const Chain* each) { return each->reads.size(); };
            chains.insert(std::ranges::upper_bound(chains, size(&chain), std::greater{}, size), &chain);
            if (std::ssize(chains) > tuning::most_containers) chains.pop_back();
        }
    }

    Strand strand_;
    std::map<Span, std::vector<Chain*>> with_intron_;
};

/// Reads fall short of a transcript's ends far more often than they pass them, so the ends are taken far out.
Span ends_of(std::span<const ReadEnds> reads) {
    std::vector<std::int64_t> begins;
    std::vector<std::int64_t> ends;
    for (const ReadEnds& read : reads) {
        begins.push_back(read.span.begin);
        ends.push_back(read.span.end);
    }
    const auto outer = static_cast<std::ptrdiff_t>(tuning::end_quantile * static_cast<double>(reads.size()));
    std::ranges::nth_element(begins, begins.begin() + outer);
    std::ranges::nth_element(ends, ends.begin() + outer, std::greater{});
    return {begins[outer], ends[outer]};
}

}  // namespace

std::vector<Isoform> collapse_chains(std::span<const LongRead> reads, std::int32_t sequence, Strand strand,
                                     const io::Genome& genome) {
    std::vector<Chain> chains = group_by_chain(reads, sequence, strand, genome);
    Folder folder(strand);
    for (Chain& chain : chains) folder.fold(chain);
    std::vector<Isoform> isoforms;
    for (const Chain& chain : chains) {
        if (chain.reads.empty()) continue;
        isoforms.push_back({sequence, strand, exons_between(ends_of(chain.reads), chain.introns),
                            weight_of(chain.reads) + chain.cut_reads});
    }
    return isoforms;
}

}  // namespace dulse::genes::isoforms

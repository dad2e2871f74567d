#include <dulse/genes/isoforms/assemble/long_chains.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

struct ReadEnds {
    Span span;
    double weight = 0;
    bool is_primed = false;  ///< Its 3' end lies on a run of A, and so says nothing of the transcript's.
};

struct IntronChain {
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
std::vector<IntronChain> group_by_chain(std::span<const LongRead> reads, std::int32_t sequence, Strand strand,
                                        const io::Genome& genome) {
    std::map<std::vector<Span>, std::vector<ReadEnds>> groups;
    std::map<std::int64_t, bool> primed;
    for (const LongRead& read : reads) {
        std::vector<Span> introns;
        introns.reserve(read.introns.size());
        for (const io::ReadIntron& intron : read.introns) introns.push_back(intron.span);
        const auto [end, is_new] = primed.try_emplace(strand == Strand::forward ? read.span.end : read.span.begin);
        if (is_new) end->second = ends_on_adenines(sequence, strand, end->first, genome);
        groups[introns].push_back({read.span, read.weight, end->second});
    }
    std::vector<IntronChain> chains;
    chains.reserve(groups.size());
    for (auto& [introns, ends] : groups) chains.push_back({introns, std::move(ends)});
    std::ranges::stable_sort(chains, std::greater{}, [](const IntronChain& chain) { return chain.introns.size(); });
    return chains;
}

/// One end of a chain, seen so that greater positions lie further out.
struct Side {
    bool is_right = false;
    bool is_three_prime = false;

    [[nodiscard]] std::int64_t outwards(Span span) const { return is_right ? span.end : -span.begin; }
};

/// A longer chain that holds another.
struct Container {
    IntronChain* chain = nullptr;
    double reads = 0;
    /// For each side on which it goes on: where its next intron begins, outwards.
    std::array<std::optional<std::int64_t>, 2> next_intron;
};

class Folder {
public:
    explicit Folder(Strand strand) : sides_{{{false, strand == Strand::reverse}, {true, strand == Strand::forward}}} {}

    /// Gives the reads that are pieces of longer chains to those. All longer chains have been folded before.
    void fold(IntronChain& chain) {
        const std::vector<Container> containers = containers_of(chain);
        const std::array true_ends{find_true_end(chain, containers, 0), find_true_end(chain, containers, 1)};
        const auto is_piece = [&](const ReadEnds& read, const Container& container) {
            const auto is_cut = [&](std::size_t side) {
                if (!container.next_intron[side] || (read.is_primed && sides_[side].is_three_prime)) return true;
                const std::int64_t end = sides_[side].outwards(read.span);
                return end <= *container.next_intron[side] + tuning::end_slack &&
                       !true_ends[side].contains({end, end + 1});
            };
            return is_cut(0) && is_cut(1);
        };
        std::erase_if(chain.reads, [&](const ReadEnds& read) {
            double all = 0;
            for (const Container& container : containers) all += is_piece(read, container) ? container.reads : 0;
            for (const Container& container : containers) {
                if (is_piece(read, container)) container.chain->cut_reads += read.weight * container.reads / all;
            }
            return all > 0;
        });
        if (!chain.reads.empty()) remember(chain);
    }

    /// Whether it is among the commonest chains of any of its introns.
    [[nodiscard]] bool is_common(const IntronChain& chain) const {
        return !chain.reads.empty() && std::ranges::any_of(chain.introns, [&](Span intron) {
            return std::ranges::count(with_intron_.at(intron), &chain) > 0;
        });
    }

private:
    /// Where the chain's reads end on one side because their transcript does, outwards; it is empty if nowhere. Cuts
    /// fall anywhere and are common, so a true end has far more reads than go on, or many of them at one place.
    [[nodiscard]] Span find_true_end(const IntronChain& chain, std::span<const Container> containers,
                                     std::size_t side) const {
        double going_on = 0;
        const Container* commonest = nullptr;
        for (const Container& container : containers) {
            if (!container.next_intron[side]) continue;
            going_on += container.reads;
            if (commonest == nullptr || container.reads > commonest->reads) commonest = &container;
        }
        if (commonest == nullptr) return {};
        std::vector<std::pair<std::int64_t, double>> ends;
        double ending = 0;
        for (const ReadEnds& read : chain.reads) {
            if (read.is_primed && sides_[side].is_three_prime) continue;
            // Reads also pile up at a splice site, where the aligner clipped what was too short to splice.
            const std::int64_t end = sides_[side].outwards(read.span);
            if (std::abs(end - *commonest->next_intron[side]) <= tuning::clipping_reach) continue;
            ends.emplace_back(end, read.weight);
            ending += read.weight;
        }
        if (ending > tuning::cut_ratio * going_on) return {-far, far};

        std::ranges::sort(ends);
        Span peak;
        double most =
            (sides_[side].is_three_prime ? tuning::three_prime_peak_share : tuning::five_prime_peak_share) * going_on;
        most = std::max({most, tuning::peak_reads, tuning::peak_sharpness * ending});
        double within = 0;
        for (auto first = ends.begin(), last = first; last != ends.end(); ++last) {
            within += last->second;
            for (; last->first - first->first > tuning::peak_width; ++first) within -= first->second;
            if (within < most) continue;
            most = within;
            peak = {first->first - tuning::peak_width, last->first + tuning::peak_width};
        }
        return peak;
    }

    [[nodiscard]] std::vector<Container> containers_of(const IntronChain& chain) {
        std::vector<Container> containers;
        for (IntronChain* const longer : with_intron_[chain.introns.front()]) {
            const std::vector<Span>& introns = longer->introns;
            const auto found = std::ranges::search(introns, chain.introns);
            if (found.empty()) continue;
            Container& container =
                containers.emplace_back(Container{longer, weight_of(longer->reads) + longer->cut_reads});
            if (found.begin() != introns.begin()) container.next_intron[0] = -std::prev(found.begin())->end;
            if (found.end() != introns.end()) container.next_intron[1] = found.end()->begin;
        }
        return containers;
    }

    void remember(IntronChain& chain) {
        for (const Span intron : chain.introns) {
            std::vector<IntronChain*>& chains = with_intron_[intron];
            const auto size = [](const IntronChain* each) { return each->reads.size(); };
            chains.insert(std::ranges::upper_bound(chains, size(&chain), std::greater{}, size), &chain);
            if (std::ssize(chains) > tuning::most_containers) chains.pop_back();
        }
    }

    std::array<Side, 2> sides_;
    std::map<Span, std::vector<IntronChain*>> with_intron_;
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
    std::vector<IntronChain> chains = group_by_chain(reads, sequence, strand, genome);
    Folder folder(strand);
    for (IntronChain& chain : chains) folder.fold(chain);
    std::vector<Isoform> isoforms;
    for (const IntronChain& chain : chains) {
        if (!folder.is_common(chain)) continue;
        isoforms.push_back({{sequence, strand, exons_between(ends_of(chain.reads), chain.introns)},
                            weight_of(chain.reads) + chain.cut_reads});
    }
    return isoforms;
}

}  // namespace dulse::genes::isoforms

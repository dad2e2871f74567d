#include "signal_model.hpp"

#include <algorithm>

#include "model_file.hpp"

namespace dulse::filters {
namespace {

using sdk::Base;

constexpr Frequencies even{0.25, 0.25, 0.25, 0.25};

/// The bases seen at one place, by the base before.
struct Counts {
    std::array<Frequencies, 4> after{};

    /// With `weight` imagined sightings drawn from `prior`.
    static Frequencies shrink(Frequencies seen, const Frequencies& prior, double weight) {
        const double total = seen[0] + seen[1] + seen[2] + seen[3] + weight;
        for (std::size_t base = 0; base < 4; ++base) seen[base] = (seen[base] + weight * prior[base]) / total;
        return seen;
    }

    /// Those after `previous` lean on those after any base, which lean on the prior.
    [[nodiscard]] Frequencies estimate(Base previous, const Frequencies& prior) const {
        Frequencies any{};
        for (const Frequencies& some : after) {
            for (std::size_t base = 0; base < 4; ++base) any[base] += some[base];
        }
        any = shrink(any, prior, 30);
        return previous == DULSE_N ? any : shrink(after[previous], any, 60);
    }
};

void count(const Base* site, const SignalShape& shape, std::vector<Counts>& counts) {
    const Base* base = site + shape.first;
    for (Counts& place : counts) {
        if ((base[-1] | base[0]) < DULSE_N) ++place.after[base[-1]][base[0]];
        ++base;
    }
}

}  // namespace

// The frequencies, in the order A, C, G, T, are the textbook consensus that animals, plants and fungi share,
// MAG|GTRAGT and (Y)nNYAG|G, kept vague where the kingdoms differ.
const SignalShape& donor_shape() {
    static const SignalShape shape{.first = -3,
                                   .motif = 0,
                                   .consensus = {DULSE_G, DULSE_T},
                                   .frequencies = {{0.34, 0.32, 0.19, 0.15},
                                                   {0.55, 0.14, 0.12, 0.19},
                                                   {0.13, 0.07, 0.69, 0.11},
                                                   even,
                                                   even,
                                                   {0.60, 0.04, 0.29, 0.07},
                                                   {0.66, 0.11, 0.09, 0.14},
                                                   {0.10, 0.06, 0.74, 0.10},
                                                   {0.16, 0.15, 0.14, 0.55},
                                                   even,
                                                   even}};
    return shape;
}

const SignalShape& acceptor_shape() {
    static const SignalShape shape = [] {
        SignalShape made{.first = -24, .motif = -2, .consensus = {DULSE_A, DULSE_G}};
        made.frequencies.assign(8, {0.24, 0.24, 0.17, 0.35});
        made.frequencies.insert(made.frequencies.end(), 10, {0.17, 0.27, 0.13, 0.43});
        made.frequencies.insert(made.frequencies.end(), 2, {0.12, 0.26, 0.10, 0.52});
        made.frequencies.insert(
            made.frequencies.end(),
            {even, {0.06, 0.63, 0.01, 0.30}, even, even, {0.26, 0.15, 0.46, 0.13}, {0.22, 0.19, 0.21, 0.38}});
        return made;
    }();
    return shape;
}

// Of Kozak's consensus, only the purine three bases before the codon holds in all kingdoms.
const SignalShape& start_shape() {
    static const SignalShape shape = [] {
        SignalShape made{.first = -12, .motif = 0, .consensus = {DULSE_A, DULSE_T, DULSE_G}};
        made.frequencies.assign(18, even);
        made.frequencies[9] = {0.55, 0.1, 0.25, 0.1};
        return made;
    }();
    return shape;
}

SignalModel::SignalModel(const SignalShape& shape, std::span<const Base* const> examples) : shape_(&shape) {
    const auto width = static_cast<int>(shape.frequencies.size());
    std::vector<Counts> real(width);
    std::vector<Counts> decoys(width);
    for (const Base* example : examples) {
        const Base* const site = example + DULSE_EXAMPLE_FLANK;
        count(site, shape, real);
        for (const Base* other = example + 1 - shape.first; other + shape.first + width <= site + DULSE_EXAMPLE_FLANK;
             ++other) {
            const bool looks_alike = other[shape.motif] == shape.consensus[0] &&
                                     std::equal(shape.consensus.begin(), shape.consensus.end(), other + shape.motif);
            if (looks_alike && other != site) count(other, shape, decoys);
        }
    }
    places.resize(width);
    const int motif_end = shape.motif + static_cast<int>(shape.consensus.size());
    for (int place = 0; place < width; ++place) {
        if (place + shape.first >= shape.motif && place + shape.first < motif_end) continue;
        for (Base previous = 0; previous < DULSE_BASE_COUNT; ++previous) {
            // After the motif, the base before tells nothing.
            const Base known = place + shape.first == motif_end ? Base{DULSE_N} : previous;
            const Frequencies wanted = real[place].estimate(known, shape.frequencies[place]);
            const Frequencies chance = decoys[place].estimate(known, even);
            for (Base base = 0; base < DULSE_N; ++base) {
                places[place][DULSE_BASE_COUNT * previous + base] = to_bits(wanted[base] / chance[base]);
            }
        }
    }
}

float SignalModel::score(const Base* site) const {
    const Base* base = site + shape_->first;
    std::array<float, 2> sums{};  // two, so that each addition need not wait for the last
    for (std::size_t place = 0; place < places.size(); ++place, ++base) {
        sums[0] += places[place][DULSE_BASE_COUNT * base[-1] + base[0]];
        std::swap(sums[0], sums[1]);
    }
    return sums[0] + sums[1];
}

float SignalModel::score(const sdk::Locus& locus, std::int64_t position) const {
    constexpr int reach = 64;
    if (position >= reach && position + reach <= locus.span.end - locus.span.begin) {
        return score(locus.bases + position);
    }
    std::array<Base, std::size_t{2} * reach> padded{};
    for (int at = 0; at < 2 * reach; ++at) padded[at] = sdk::base_at(locus, position - reach + at);
    return score(padded.data() + reach);
}

}  // namespace dulse::filters

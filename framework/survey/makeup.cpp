#include <dulse/survey/makeup.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/survey/tuning.hpp>

namespace dulse::survey {

double distance(const Composition& part, const Composition& whole) {
    double bits = 0;
    for (int index = 0; index < codon_count; ++index) bits += part[index] * std::log2(part[index] / whole[index]);
    return bits;
}

void Makeup::add(const io::Region& window, const Sources& sources, std::span<const Repeat> repeats) {
    io::Bases bases;
    sources.genome->fetch(window, bases);
    const double gc = gc_of(bases);
    const std::vector<std::uint8_t> is_open = mark_open_frames(bases, sources.codes->usual(), gc, gene_frame_bits);

    for (const Repeat& repeat : clipped(repeats, window.span)) {
        if (repeat.kind == RepeatKind::interspersed) {
            interspersed_ += repeat.span.length();
        } else {
            std::fill_n(bases.begin() + (repeat.span.begin - window.span.begin), repeat.span.length(),
                        io::unknown_base);
        }
    }
    for (std::size_t at = 0; at + 3 <= bases.size(); ++at) {
        if (!is_known_codon(&bases[at])) continue;
        const std::array turned{io::complement(bases[at + 2]), io::complement(bases[at + 1]),
                                io::complement(bases[at])};
        ++triplets_[codon_index(&bases[at])];
        ++triplets_[codon_index(turned.data())];
        ++bases_;
        in_open_frames_ += is_open[at];
    }
}

Composition Makeup::composition() const {
    Composition shares;
    std::ranges::transform(triplets_, shares.begin(),
                           [&](std::int64_t count) { return share_of(count + 1, 2 * bases_ + codon_count); });
    return shares;
}

}  // namespace dulse::survey

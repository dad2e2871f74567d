#include <dulse/survey/piece.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include <dulse/survey/tuning.hpp>

namespace dulse::survey {
namespace {

constexpr unsigned both_strands = 3;

constexpr auto is_g_or_c = [](io::Base base) { return base == 1 || base == 2; };

struct Stops {
    std::array<std::uint8_t, codon_count> strands{};  ///< For each codon, a bit for each strand on which it is a stop.
    double chance = 0;
};

Stops stops_of(const GeneticCode& code, double gc) {
    Stops stops;
    for (int index = 0; index < codon_count; ++index) {
        std::array codon{static_cast<io::Base>(index / 16), static_cast<io::Base>(index / 4 % 4),
                         static_cast<io::Base>(index % 4)};
        if (!code.may_end(codon.data())) continue;
        stops.chance += frequency_of(codon[0], gc) * frequency_of(codon[1], gc) * frequency_of(codon[2], gc);
        stops.strands[index] |= 1U;
        io::reverse_complement(codon);
        stops.strands[codon_index(codon.data())] |= 2U;
    }
    return stops;
}

}  // namespace

double gc_of(std::span<const io::Base> bases) {
    return share_of(std::ranges::count_if(bases, is_g_or_c),
                    std::ssize(bases) - std::ranges::count(bases, io::unknown_base));
}

double frequency_of(io::Base base, double gc) {
    return std::clamp(is_g_or_c(base) ? gc : 1 - gc, least_gc, 1 - least_gc) / 2;
}

std::vector<std::uint8_t> mark_open_frames(std::span<const io::Base> bases, const GeneticCode& code, double gc,
                                           double bits) {
    const Stops stops = stops_of(code, gc);
    const auto shortest = static_cast<std::int64_t>(3 * bits / -std::log2(1 - stops.chance));
    const std::int64_t length = std::ssize(bases);

    std::vector<std::uint8_t> marks(length);
    for (std::int64_t frame = 0; frame < 3; ++frame) {
        std::array begins{frame, frame};
        for (std::int64_t at = frame; at < length + 3; at += 3) {
            const bool is_codon = at + 3 <= length && is_known_codon(&bases[at]);
            const unsigned strands = is_codon ? stops.strands[codon_index(&bases[at])] : both_strands;
            for (const unsigned strand : {0U, 1U}) {
                // Without a branch, but for the rare long frame.
                const std::int64_t closed = (at - begins[strand]) * (strands >> strand & 1U);
                if (closed >= shortest)
                    std::fill(marks.begin() + begins[strand], marks.begin() + std::min(at, length), 1);
                begins[strand] += closed;
            }
        }
    }
    return marks;
}

Piece::Piece(io::Bases letters, const GeneticCode& code, double genome_gc)
    : bases(std::move(letters)), gc(genome_gc), may_code(mark_open_frames(bases, code, gc, coding_frame_bits)) {}

}  // namespace dulse::survey

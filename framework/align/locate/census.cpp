#include <dulse/align/locate/census.hpp>

#include <bit>
#include <cmath>
#include <optional>
#include <utility>

#include <dulse/align/locate/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/model/spans.hpp>

namespace dulse::align {

SeedCensus::SeedCensus(const io::Genome& genome, std::span<const io::Region> regions, const SeedShape& shape) {
    using namespace tuning;
    const std::int64_t total = bases_of(regions);
    const std::int64_t step = std::max(total / census_pieces, census_thinning * census_piece_length);
    const std::vector<io::Region> pieces = sample_evenly(regions, step, census_piece_length);
    const auto sampled = static_cast<std::uint64_t>(std::max<std::int64_t>(bases_of(pieces), 2));
    shift_ = std::countl_zero(sampled - 1);
    counts_ = LargeArray<std::uint8_t>(std::bit_ceil(sampled));

    by_chance_ = std::max(2 * static_cast<double>(sampled) / std::pow(4.0, shape.weight()), 1.0);
    const double sampled_share = static_cast<double>(sampled) / static_cast<double>(total + 1);
    least_common_ = std::max(least_common_excess * by_chance_, least_common_copies * sampled_share);

    io::Bases bases;
    for (const io::Region& piece : pieces) {
        genome.fetch(piece, bases);
        Word word = 0;
        int known = 0;
        for (const io::Base base : bases) {
            word = push_back(word, base);
            known = base == io::unknown_base ? 0 : known + 1;
            if (known < shape.span()) continue;
            std::uint8_t& count = counts_[shape.seed(word).hash >> shift_];
            count += count < UINT8_MAX ? 1 : 0;
        }
    }
}

void SeedCensus::thin(std::vector<QuerySeed>& seeds, Interval coding) const {
    using namespace tuning;
    std::vector<std::uint8_t> counts(seeds.size());
    std::ranges::transform(seeds, counts.begin(),
                           [this](const QuerySeed& one) { return counts_[one.seed.hash >> shift_]; });
    // Beside a common seed lie the repeat's variants. None is common, but together they match most of its copies.
    std::vector<Interval> repeats;
    for (std::size_t index = 0; index < seeds.size(); ++index) {
        const Position at = seeds[index].position;
        const bool codes = at >= coding.begin && at < coding.end;
        if (counts[index] >= least_common_ * (codes ? coding_tolerance : 1))
            repeats.push_back({at - repeat_flank, at + repeat_flank});
    }
    if (repeats.empty()) return;
    repeats = united(std::move(repeats));

    std::size_t kept = 0;
    std::optional<std::size_t> rarest;  // since the last that was kept
    auto repeat = repeats.begin();
    for (std::size_t index = 0; index < seeds.size(); ++index) {
        const Position at = seeds[index].position;
        while (repeat != repeats.end() && repeat->end <= at) ++repeat;
        const bool is_rare = repeat == repeats.end() || at < repeat->begin || counts[index] <= by_chance_;
        if (is_rare || !rarest || counts[index] < counts[*rarest]) rarest = index;
        const bool is_due = at - (kept > 0 ? seeds[kept - 1].position : 0) >= longest_unseeded;
        if (is_rare || is_due || (kept == 0 && index + 1 == seeds.size()))
            seeds[kept++] = seeds[*std::exchange(rarest, std::nullopt)];
    }
    seeds.resize(kept);
}

}  // namespace dulse::align

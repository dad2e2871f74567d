#include <dulse/survey/words.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <limits>

#include <dulse/survey/tuning.hpp>

namespace dulse::survey {
namespace {

constexpr std::size_t words_ahead = 32;  ///< So many counters are on their way from memory at once.
constexpr std::size_t words_per_batch = 1024;
constexpr int half_bits = 32;

std::uint64_t scramble(std::uint64_t letters) {
    const std::uint64_t once = (letters + 1) * 0x9E3779B97F4A7C15U;
    return (once ^ once >> half_bits) * 0xD6E8FEB86659FD93U;
}

/// A skewed genome is also one of long runs and simple codons. Its words grow as its bases say less, each.
int word_length_for(std::int64_t genome_bases, double gc) {
    const int letters = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(genome_bases))) + spare_letters;
    const double bits_per_base = -std::log2((gc * gc + (1 - gc) * (1 - gc)) / 2);  // From the chance that two match.
    return std::min(static_cast<int>(std::max(letters, shortest_word) * 2 / bits_per_base), longest_word);
}

/// Unrelated genes share the words in which codon after codon is alike, above all where A and T abound.
bool is_monotonous(std::uint64_t letters, int length) {
    const int compared = length - 3;
    const std::uint64_t changes = (letters ^ letters >> 3U) & ((std::uint64_t{1} << compared) - 1);
    return std::popcount(changes) < least_variety * compared;
}

}  // namespace

WordCounts::WordCounts(std::int64_t genome_bases, double gc)
    : word_length_(word_length_for(genome_bases, gc)),
      counters_(std::clamp(genome_bases, fewest_counters, most_counters)),
      spacing_(counters_per_word * std::max(1.0, static_cast<double>(genome_bases) / most_counters)) {}

std::vector<Word> WordCounts::words_of(std::span<const io::Base> bases) const {
    const int length = word_length_;
    const std::uint64_t all_letters = (std::uint64_t{1} << length) - 1;
    const std::uint64_t slots = counters_.size();
    const auto limit = static_cast<std::uint32_t>(std::numeric_limits<std::uint32_t>::max() / spacing_);

    std::vector<Word> words;
    words.reserve(static_cast<std::size_t>(static_cast<double>(bases.size()) / (spacing_ - 1)));
    std::uint64_t forward = 0;
    std::uint64_t reverse = 0;
    int known = 0;
    // Every word is stored, and the next one overwrites it unless it counts: a branch would be guessed wrong too often.
    std::array<std::pair<std::size_t, std::uint64_t>, words_per_batch> batch;
    for (std::size_t at = 0; at < bases.size();) {
        std::size_t count = 0;
        for (const std::size_t end = std::min(at + batch.size(), bases.size()); at < end; ++at) {
            const std::uint64_t is_pyrimidine = bases[at] & 1U;
            forward = (forward << 1U | is_pyrimidine) & all_letters;
            reverse = reverse >> 1U | (is_pyrimidine ^ 1U) << (length - 1);
            known = bases[at] == io::unknown_base ? 0 : known + 1;
            const std::uint64_t letters = std::min(forward, reverse);
            batch[count] = {at + 1 - length, letters};
            count +=
                static_cast<std::size_t>(known >= length) & (static_cast<std::uint32_t>(scramble(letters)) < limit);
        }
        for (const auto& [begin, letters] : std::span(batch).first(count)) {
            if (is_monotonous(letters, length)) continue;
            words.push_back({static_cast<std::uint32_t>(begin),
                             static_cast<std::uint32_t>((scramble(letters) >> half_bits) * slots >> half_bits)});
        }
    }
    return words;
}

void WordCounts::update(std::span<const Word> words, const auto& change) {
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (index + words_ahead < words.size()) __builtin_prefetch(&counters_[words[index + words_ahead].slot], 1);
        const std::atomic_ref shared(counters_[words[index].slot]);
        for (Counter seen = shared.load(std::memory_order_relaxed);;) {
            Counter changed = seen;
            if (!change(changed) || shared.compare_exchange_weak(seen, changed, std::memory_order_relaxed)) break;
        }
    }
}

void WordCounts::add(std::span<const Word> words) {
    update(words, [](Counter& counter) { return counter.count++ < Counter::most; });
}

void WordCounts::mark(std::span<const Word> words) {
    update(words, [](Counter& counter) {
        if (counter.is_marked != 0) return false;
        counter.is_marked = 1;
        return true;
    });
}

std::vector<Counter> WordCounts::counters_of(std::span<const Word> words) const {
    std::vector<Counter> counters(words.size());
    std::ranges::transform(words, counters.begin(), [&](Word word) { return counters_[word.slot]; });
    return counters;
}

WordCounts::Spectrum WordCounts::spectrum() const {
    std::array<std::int64_t, Counter::most + 1> slots{};
    std::int64_t marked = 0;
    for (const Counter counter : std::span(&counters_[0], fewest_counters)) {  // A fair sample of all.
        ++slots[counter.count];
        marked += counter.is_marked;
    }
    Spectrum spectrum{.alone_share = static_cast<double>(slots[0]) / fewest_counters,
                      .marked_share = static_cast<double>(marked) / fewest_counters};
    for (int count = 2; count <= most_ploidy; ++count) {
        if (count * slots[count] > spectrum.ploidy * slots[spectrum.ploidy]) spectrum.ploidy = count;
    }
    return spectrum;
}

}  // namespace dulse::survey

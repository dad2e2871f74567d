#include <dulse/align/select/word_sketch.hpp>

#include <algorithm>

namespace dulse::align {
namespace {

constexpr std::uint32_t empty_bin = UINT32_MAX;

}  // namespace

WordSketch::WordSketch(std::string_view letters) {
    least_hashes_.fill(empty_bin);
    std::uint64_t word = 0;  // The last eight letters.
    for (const char letter : letters) {
        word = word << 8U | static_cast<unsigned char>(letter);
        const auto hash = static_cast<std::uint32_t>((word ^ word >> 29U) * 0x9E3779B97F4A7C15U >> 32U);
        std::uint32_t& least = least_hashes_[hash % least_hashes_.size()];
        least = std::min(least, hash);
    }
}

bool WordSketch::is_near(const WordSketch& other) const {
    int balance = 0;
    for (std::size_t bin = 0; bin < least_hashes_.size(); ++bin) {
        if (least_hashes_[bin] != other.least_hashes_[bin]) {
            --balance;
        } else if (least_hashes_[bin] != empty_bin) {
            ++balance;
        }
    }
    return balance > 0;
}

}  // namespace dulse::align

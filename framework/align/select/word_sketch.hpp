// Tells at a glance whether two proteins are nearly the same, as isoforms are, or those of two strains.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace dulse::align {

/// The words of a sequence are dealt into bins by their hashes, and each bin keeps its least (a MinHash).
class WordSketch {
public:
    explicit WordSketch(std::string_view letters);

    /// Whether they share most of their words, which takes about 96% identity.
    [[nodiscard]] bool is_near(const WordSketch& other) const;

private:
    std::array<std::uint32_t, 32> least_hashes_;
};

}  // namespace dulse::align

// Seeded random sequences.
#pragma once

#include <random>
#include <string>

#include <dulse/io/sequences/bases.hpp>

namespace dulse::test {

class Letters {
public:
    [[nodiscard]] int below(int limit) { return static_cast<int>(random_() % limit); }

    [[nodiscard]] std::string bases(int length, int gc_percent = 40) {
        std::string letters(length, 'N');
        for (char& letter : letters) letter = (below(100) < gc_percent ? "GC" : "AT")[below(2)];
        return letters;
    }

    [[nodiscard]] static bool is_stop(const std::string& codon) {
        return codon == "TAA" || codon == "TAG" || codon == "TGA";
    }

    /// From ATG to TAA.
    [[nodiscard]] std::string gene(int codons, int gc_percent = 45) {
        std::string letters = "ATG";
        while (std::ssize(letters) < 3 * codons) {
            const std::string codon = bases(3, gc_percent);
            if (!is_stop(codon)) letters += codon;
        }
        return letters + "TAA";
    }

    /// Changes so many bases in a thousand. Two changes in three are transitions.
    [[nodiscard]] std::string aged(std::string letters, int per_mille) {
        constexpr std::string_view order = "ACGT";
        for (char& letter : letters) {
            if (below(1000) < per_mille) letter = order[order.find(letter) ^ (below(3) > 0 ? 2 : 1 + 2 * below(2))];
        }
        return letters;
    }

    [[nodiscard]] std::string on_either_strand(const std::string& letters) {
        io::Bases codes = io::encode(letters);
        if (below(2) == 0) io::reverse_complement(codes);
        return io::decode(codes);
    }

private:
    std::mt19937 random_{25};
};

}  // namespace dulse::test

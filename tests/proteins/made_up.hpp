// Proteins by chance, their relatives, and a genome that codes for them.
#pragma once

#include <random>
#include <string>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/sources.hpp>
#include <dulse/sdk/blosum62.hpp>

#include "support/workspace.hpp"

namespace dulse::test {

class MadeUp : public Workspace {
public:
    [[nodiscard]] std::size_t below(std::size_t bound) { return random_() % bound; }

    [[nodiscard]] std::string drawn(std::size_t length, std::string_view letters = blosum62::letters) {
        std::string text(length, ' ');
        for (char& letter : text) letter = letters[below(letters.size())];
        return text;
    }

    [[nodiscard]] std::string changed(std::string protein, std::size_t percent) {
        for (char& residue : protein) residue = below(100) < percent ? drawn(1).front() : residue;
        return protein;
    }

    [[nodiscard]] std::string coding_for(std::string_view protein) {
        std::string cds;
        for (const char residue : protein) {
            std::string codon = drawn(3, "ACGT");
            while (codes_.usual().translate(io::encode(codon).data()) != residue) codon = drawn(3, "ACGT");
            cds += codon;
        }
        return cds;
    }

    /// Writes the genome as made.fa, with one sequence named "chr".
    [[nodiscard]] Sources sources_of(const std::string& bases) {
        return {.genome = &genome_.emplace(write("made.fa", ">chr\n" + bases + '\n'), io::Warn()), .codes = &codes_};
    }

private:
    std::mt19937 random_{5};
    GeneticCodes codes_{GeneticCode::find(1).value()};
    std::optional<io::Genome> genome_;
};

}  // namespace dulse::test

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include <dulse/io/sequences/bases.hpp>

namespace dulse {

class GeneticCode {
public:
    /// The code with this number in NCBI's list, if there is one.
    [[nodiscard]] static std::optional<GeneticCode> find(std::int64_t number);

    /// The numbers that `find` knows, for a message: "1, 2, 3, ...".
    [[nodiscard]] static std::string known_numbers();

    /// The amino acid of the codon (x, y, z) is at 16 x + 4 y + z, as the plugin ABI has it.
    [[nodiscard]] const std::string& amino_acids() const { return amino_acids_; }

    /// '*' for a stop, and 'X' if a base is unknown.
    [[nodiscard]] char translate(const io::Base* codon) const {
        if ((codon[0] | codon[1] | codon[2]) >= io::unknown_base) return 'X';
        return amino_acids_[16 * codon[0] + 4 * codon[1] + codon[2]];
    }

    [[nodiscard]] bool is_stop(const io::Base* codon) const { return translate(codon) == '*'; }

    /// Only ATG: the other starts that some codes allow are too rare to tell from chance.
    [[nodiscard]] static bool is_start(const io::Base* codon) {
        return codon[0] == 0 && codon[1] == 3 && codon[2] == 2;
    }

private:
    std::string amino_acids_;
};

/// The code of each sequence of a genome, since organelles have their own.
class GeneticCodes {
public:
    explicit GeneticCodes(GeneticCode usual) : usual_(std::move(usual)) {}

    void set(std::int32_t sequence, GeneticCode code) { others_.insert_or_assign(sequence, std::move(code)); }

    [[nodiscard]] const GeneticCode& usual() const { return usual_; }
    [[nodiscard]] const GeneticCode& of(std::int32_t sequence) const {
        const auto other = others_.find(sequence);
        return other == others_.end() ? usual_ : other->second;
    }

private:
    GeneticCode usual_;
    std::map<std::int32_t, GeneticCode> others_;
};

}  // namespace dulse

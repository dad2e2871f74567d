#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include <dulse/io/sequences/bases.hpp>

namespace dulse {

inline constexpr int codon_count = 64;

[[nodiscard]] constexpr bool is_known_codon(const io::Base* codon) {
    return (codon[0] | codon[1] | codon[2]) < io::unknown_base;
}

/// Of a known codon.
[[nodiscard]] constexpr int codon_index(const io::Base* codon) { return 16 * codon[0] + 4 * codon[1] + codon[2]; }

/// It never holds a codon with an unknown base.
class CodonSet {
public:
    void insert(int index) { bits_ |= std::uint64_t{1} << index; }
    void insert(const io::Base* codon) {
        if (is_known_codon(codon)) insert(codon_index(codon));
    }

    [[nodiscard]] bool contains(const io::Base* codon) const {
        return is_known_codon(codon) && ((bits_ >> codon_index(codon)) & 1U) != 0;
    }

private:
    std::uint64_t bits_ = 0;
};

class GeneticCode {
public:
    static constexpr std::array<io::Base, 3> usual_start{0, 3, 2};  ///< ATG

    /// The code with this number in NCBI's list, if there is one.
    [[nodiscard]] static std::optional<GeneticCode> find(std::int64_t number);

    /// The numbers that `find` knows, for a message: "1, 2, 3, ...".
    [[nodiscard]] static std::string known_numbers();

    [[nodiscard]] std::int64_t number() const { return number_; }

    /// The amino acid of each codon, at its `codon_index`, as the plugin ABI has it.
    [[nodiscard]] const std::string& amino_acids() const { return amino_acids_; }

    /// '*' for a stop, and 'X' if a base is unknown.
    [[nodiscard]] char translate(const io::Base* codon) const {
        return is_known_codon(codon) ? amino_acids_[codon_index(codon)] : 'X';
    }

    /// Whether the codon ends a CDS wherever it stands.
    [[nodiscard]] bool is_stop(const io::Base* codon) const { return translate(codon) == '*'; }

    /// Whether it can be a CDS's last codon: a stop or, in codes 27, 28 and 31, one that has a sense further inside.
    [[nodiscard]] bool may_end(const io::Base* codon) const { return ends_.contains(codon); }
    [[nodiscard]] CodonSet ends() const { return ends_; }

    /// Only ATG: the other starts are too rare to tell from chance, unless other evidence points at them.
    [[nodiscard]] static bool is_start(const io::Base* codon) {
        return codon[0] == usual_start[0] && codon[1] == usual_start[1] && codon[2] == usual_start[2];
    }

    /// Whether the code allows it as a CDS's first codon, which is then read as M.
    [[nodiscard]] bool may_start(const io::Base* codon) const { return starts_.contains(codon); }
    [[nodiscard]] CodonSet starts() const { return starts_; }

private:
    std::int64_t number_ = 0;
    std::string amino_acids_;
    CodonSet starts_;
    CodonSet ends_;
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

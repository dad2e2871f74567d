#include <dulse/align/query/amino_acids.hpp>

#include <algorithm>

#include <dulse/sdk/blosum62.hpp>

namespace dulse::align {
namespace {

using Codon = std::array<io::Base, 3>;

Codon codon_of(std::size_t number) {
    return {static_cast<io::Base>(number / 16), static_cast<io::Base>(number / 4 % 4),
            static_cast<io::Base>(number % 4)};
}

constexpr auto amino_acids_by_letter = [] {
    std::array<AminoAcid, 256> table{};
    table.fill(unknown_amino_acid);
    for (AminoAcid amino_acid = 0; const char letter : blosum62::letters)
        table[static_cast<unsigned char>(letter)] = amino_acid++;
    table['*'] = stop_codon;
    return table;
}();

}  // namespace

AminoAcid amino_acid_of(char letter) { return amino_acids_by_letter[static_cast<unsigned char>(letter)]; }

CodonTable::CodonTable(const GeneticCode& code) {
    std::ranges::transform(code.amino_acids(), known.begin(), amino_acid_of);
}

io::Bases back_translate(std::string_view residues, const GeneticCode& code) {
    std::array<Codon, amino_acid_count> shared{};
    shared.fill({io::unknown_base, io::unknown_base, io::unknown_base});
    std::array<bool, amino_acid_count> seen{};
    Codon stop = shared[stop_codon];
    for (std::size_t number = 0; number < code.amino_acids().size(); ++number) {
        const Codon codon = codon_of(number);
        const AminoAcid amino_acid = amino_acid_of(code.amino_acids()[number]);
        if (amino_acid == stop_codon && !seen[amino_acid]) stop = codon;
        for (std::size_t place = 0; place < codon.size(); ++place) {
            const bool agrees = !seen[amino_acid] || shared[amino_acid][place] == codon[place];
            shared[amino_acid][place] = agrees ? codon[place] : io::unknown_base;
        }
        seen[amino_acid] = true;
    }
    io::Bases bases(3 * residues.size() + 3);
    auto next = bases.begin();
    for (const char letter : residues) next = std::ranges::copy(shared[amino_acid_of(letter)], next).out;
    std::ranges::copy(stop, next);  // a real one, so that the stages know the query for a whole CDS
    return bases;
}

}  // namespace dulse::align

// The shipped families of conserved proteins, and how well a protein fits each.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/align/select/protein_index.hpp>

namespace dulse::host {

struct Family {
    std::string name;
    std::string description;
    std::string consensus;
    int cutoff = 0;  ///< In BLOSUM62's half bits. Members score more against the consensus, and other families less.
};

/// Those records of a FASTA file whose headers end in "cutoff=N". The others are not in every eukaryote, or not once.
[[nodiscard]] std::vector<Family> read_families(const std::filesystem::path& path);

/// The best local alignment of a protein with a consensus.
struct FamilyFit {
    std::size_t family = 0;
    int score = 0;
    align::Position covered = 0;  ///< Residues of the consensus, from the first aligned to the last.
};

/// Keeps to the diagonals from `lowest` to `highest`, counted as the position in the consensus less that in the
/// protein.
[[nodiscard]] FamilyFit align_in_band(std::span<const align::AminoAcid> protein,
                                      std::span<const align::AminoAcid> consensus, align::Position lowest,
                                      align::Position highest);

class FamilyIndex {
public:
    explicit FamilyIndex(std::span<const Family> families);

    /// With each family that the protein resembles at all. Any number of threads may call it at once.
    [[nodiscard]] std::vector<FamilyFit> fits_of(std::string_view protein) const;

private:
    align::ProteinIndex index_;
};

}  // namespace dulse::host

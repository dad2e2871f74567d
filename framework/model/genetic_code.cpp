#include <dulse/model/genetic_code.hpp>

#include <string_view>

namespace dulse {
namespace {

constexpr std::string_view standard = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

/// An NCBI code, as its differences from the standard one: a codon, '=', and its amino acid.
struct Variant {
    std::int64_t number;
    std::string_view changes;
};

// In codes 27, 28 and 31 a codon may be read as a stop near a transcript's end; they are given with their sense.
constexpr Variant variants[] = {
    {1, ""},
    {2, "AGA=* AGG=* ATA=M TGA=W"},
    {3, "ATA=M CTT=T CTC=T CTA=T CTG=T TGA=W"},
    {4, "TGA=W"},
    {5, "AGA=S AGG=S ATA=M TGA=W"},
    {6, "TAA=Q TAG=Q"},
    {9, "AAA=N AGA=S AGG=S TGA=W"},
    {10, "TGA=C"},
    {11, ""},
    {12, "CTG=S"},
    {13, "AGA=G AGG=G ATA=M TGA=W"},
    {14, "AAA=N AGA=S AGG=S TAA=Y TGA=W"},
    {15, "TAG=Q"},
    {16, "TAG=L"},
    {21, "TGA=W ATA=M AGA=S AGG=S AAA=N"},
    {22, "TCA=* TAG=L"},
    {23, "TTA=*"},
    {24, "AGA=S AGG=K TGA=W"},
    {25, "TGA=G"},
    {26, "CTG=A"},
    {27, "TAA=Q TAG=Q TGA=W"},
    {28, "TAA=Q TAG=Q TGA=W"},
    {29, "TAA=Y TAG=Y"},
    {30, "TAA=E TAG=E"},
    {31, "TGA=W TAA=E TAG=E"},
    {32, "TAG=W"},
    {33, "TAA=Y TGA=W AGA=S AGG=K"},
};

}  // namespace

std::optional<GeneticCode> GeneticCode::find(std::int64_t number) {
    for (const Variant& variant : variants) {
        if (variant.number != number) continue;
        GeneticCode code;
        code.amino_acids_ = standard;
        for (std::size_t at = 0; at < variant.changes.size(); at += std::string_view("TGA=W ").size()) {
            const io::Bases codon = io::encode(variant.changes.substr(at, 3));
            code.amino_acids_[16 * codon[0] + 4 * codon[1] + codon[2]] = variant.changes[at + 4];
        }
        return code;
    }
    return std::nullopt;
}

std::string GeneticCode::known_numbers() {
    std::string list;
    for (const Variant& variant : variants) list += (list.empty() ? "" : ", ") + std::to_string(variant.number);
    return list;
}

}  // namespace dulse

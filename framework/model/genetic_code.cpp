#include <dulse/model/genetic_code.hpp>

#include <string_view>

namespace dulse {
namespace {

constexpr std::string_view standard = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

/// A code of NCBI's list (gc.prt).
struct Variant {
    std::int64_t number;
    std::string_view changes;      ///< From the standard code: a codon, '=', and its amino acid.
    std::string_view starts = {};  ///< Besides ATG.
    std::string_view ends = {};    ///< Sense codons that are read as a stop near a transcript's end.
};

constexpr Variant variants[] = {
    {1, "", "CTG TTG"},
    {2, "AGA=* AGG=* ATA=M TGA=W", "ATA ATC ATT GTG"},
    {3, "ATA=M CTT=T CTC=T CTA=T CTG=T TGA=W", "ATA GTG"},
    {4, "TGA=W", "ATA ATC ATT CTG GTG TTA TTG"},
    {5, "AGA=S AGG=S ATA=M TGA=W", "ATA ATC ATT GTG TTG"},
    {6, "TAA=Q TAG=Q"},
    {9, "AAA=N AGA=S AGG=S TGA=W", "GTG"},
    {10, "TGA=C"},
    {11, "", "ATA ATC ATT CTG GTG TTG"},
    {12, "CTG=S", "CTG"},
    {13, "AGA=G AGG=G ATA=M TGA=W", "ATA GTG TTG"},
    {14, "AAA=N AGA=S AGG=S TAA=Y TGA=W"},
    {15, "TAG=Q"},
    {16, "TAG=L"},
    {21, "TGA=W ATA=M AGA=S AGG=S AAA=N", "GTG"},
    {22, "TCA=* TAG=L"},
    {23, "TTA=*", "ATT GTG"},
    {24, "AGA=S AGG=K TGA=W", "CTG GTG TTG"},
    {25, "TGA=G", "GTG TTG"},
    {26, "CTG=A", "CTG"},
    {27, "TAA=Q TAG=Q TGA=W", "", "TGA"},
    {28, "TAA=Q TAG=Q TGA=W", "", "TAA TAG TGA"},
    {29, "TAA=Y TAG=Y"},
    {30, "TAA=E TAG=E"},
    {31, "TGA=W TAA=E TAG=E", "", "TAA TAG"},
    {32, "TAG=W", "ATA ATC ATT CTG GTG TTG"},
    {33, "TAA=Y TGA=W AGA=S AGG=K", "CTG GTG TTG"},
};

CodonSet codons_in(std::string_view list) {
    CodonSet codons;
    for (std::size_t at = 0; at < list.size(); at += std::string_view("TGA ").size()) {
        codons.insert(io::encode(list.substr(at, 3)).data());
    }
    return codons;
}

}  // namespace

std::optional<GeneticCode> GeneticCode::find(std::int64_t number) {
    for (const Variant& variant : variants) {
        if (variant.number != number) continue;
        GeneticCode code;
        code.number_ = number;
        code.amino_acids_ = standard;
        for (std::size_t at = 0; at < variant.changes.size(); at += std::string_view("TGA=W ").size()) {
            const io::Bases codon = io::encode(variant.changes.substr(at, 3));
            code.amino_acids_[codon_index(codon.data())] = variant.changes[at + 4];
        }
        code.starts_ = codons_in(variant.starts);
        code.starts_.insert(usual_start.data());
        code.ends_ = codons_in(variant.ends);
        for (int index = 0; index < codon_count; ++index) {
            if (code.amino_acids_[index] == '*') code.ends_.insert(index);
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

#include <dulse/io/findings/rna_families.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace dulse::io {
namespace {

struct Family {
    std::string_view start;  ///< Of its name.
    std::string_view type;
    std::string_view product;  ///< If Rfam's description is not one.
};

/// The first that fits counts.
constexpr Family families[] = {
    {"tRNA-Sec", "tRNA", "tRNA-Sec"},
    {"tRNA", "tRNA", "tRNA-Xxx"},
    {"5S_rRNA", "rRNA", "5S ribosomal RNA"},
    {"5_8S_rRNA", "rRNA", "5.8S ribosomal RNA"},
    {"SSU_rRNA_eukarya", "rRNA", "18S ribosomal RNA"},
    {"LSU_rRNA_eukarya", "rRNA", "28S ribosomal RNA"},
    {"SSU_", "rRNA", "small subunit ribosomal RNA"},
    {"LSU_", "rRNA", "large subunit ribosomal RNA"},
    {"tmRNA", "tmRNA"},
    {"RNase_MRP", "RNase_MRP_RNA"},
    {"RNaseP", "RNase_P_RNA"},
    {"Telomerase", "telomerase_RNA"},
    {"Vault", "vault_RNA"},
    {"Y_RNA", "Y_RNA"},
    {"sno", "snoRNA"},
    {"SNOR", "snoRNA"},
    {"snR", "snoRNA"},
    {"SCARNA", "snoRNA"},
    {"mir-", "primary_transcript"},
    {"MIR", "primary_transcript"},
};

constexpr std::string_view spliceosomal_names[] = {"U1", "U1_yeast", "U2", "U4",  "U4atac", "U5",
                                                   "U6", "U6atac",   "U7", "U11", "U12"};

/// In the name or the description of what lies within another gene's transcript.
constexpr std::string_view signs_of_elements[] = {"riboswitch", "element",  "IRES", "SECIS", "leader",    "UTR",
                                                  "Intron_gp",  "Histone3", "IRE_", "TPP",   "frameshift"};

}  // namespace

void describe_trna(RnaGene& gene, std::string_view amino_acid, std::string_view anticodon) {
    constexpr std::string_view known =
        "Ala Arg Asn Asp Cys Gln Glu Gly His Ile Leu Lys Met Phe Pro Ser Thr Trp Tyr Val Pyl";
    if (amino_acid.ends_with("Met")) amino_acid = "Met";  // The initiator is iMet or fMet.
    amino_acid = amino_acid.substr(0, 3);
    const bool is_known = amino_acid.size() == 3 && amino_acid.find(' ') == std::string_view::npos &&
                          known.find(amino_acid) != std::string_view::npos;
    const bool is_selenocysteine = amino_acid == "SeC" || amino_acid == "seC" || amino_acid == "Sec";
    gene.type = "tRNA";
    gene.product = fmt::format("tRNA-{}", is_selenocysteine ? "Sec" : is_known ? amino_acid : "Xxx");
    const Bases bases = encode(anticodon);
    if (bases.size() == 3 && std::ranges::count(bases, unknown_base) == 0) gene.anticodon = decode(bases);
}

bool describe_family(RnaGene& gene, std::string_view name, std::string_view description) {
    const auto is_said = [&](std::string_view word) {
        return name.find(word) != std::string_view::npos || description.find(word) != std::string_view::npos;
    };
    gene.type = "ncRNA";
    gene.product = description.empty() ? fmt::format("{} RNA", name) : std::string(description);
    const auto* const family =
        std::ranges::find_if(families, [&](const Family& each) { return name.starts_with(each.start); });
    if (family != std::end(families)) {
        gene.type = family->type;
        if (!family->product.empty()) gene.product = family->product;
    } else if (std::ranges::count(spliceosomal_names, name) > 0) {
        gene.type = "snRNA";
    } else if (is_said("nucleolar") || name.ends_with("U3")) {
        gene.type = "snoRNA";
    } else if (is_said("SRP")) {
        gene.type = "SRP_RNA";
    }
    return gene.type != "ncRNA" || std::ranges::none_of(signs_of_elements, is_said);
}

}  // namespace dulse::io

// What other programs, or the user, say that each protein does.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <dulse/io/text/error.hpp>

namespace dulse::io {

/// A known protein that one of ours resembles.
struct ProteinHit {
    std::string name;
    std::string description;
    std::string symbol;  ///< Of its gene, or empty.
    double score = 0;
    double identity = 0;
    double coverage = 0;              ///< Of the known protein.
    std::int64_t aligned_length = 0;  ///< The residues of ours.
};

struct Function {
    std::string product;  ///< From a plain table, so the user's own word.
    std::string symbol;
    std::string note;
    std::vector<ProteinHit> hits;
    std::string group_description;  ///< Of its orthologous group.
    std::string domain;             ///< The description of its longest.
    std::int64_t domain_length = 0;
    std::set<std::string> terms;  ///< Of the Gene Ontology.
    std::set<std::string> cross_references;
    std::set<std::string> enzymes;  ///< EC numbers.
    std::int64_t length = 0;        ///< Of the protein that was searched, or 0 if no file tells it.
};

/// By the ID of a transcript, a protein or a gene.
using Functions = std::map<std::string, Function, std::less<>>;

/// Adds the rows of InterProScan's TSV, of eggNOG-mapper's annotations, of a BLAST or DIAMOND table, or of a table
/// whose header has "id" and "product". What is there already stays.
void read_functions(const std::filesystem::path& path, Functions& functions, const Warn& warn);

}  // namespace dulse::io

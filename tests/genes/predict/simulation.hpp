// A made-up species with a codon usage and splice signals of its own, a relative's proteins, and what is predicted.
#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include <support/workspace.hpp>

namespace dulse::test {

/// A CDS, 0-based and half-open, as in "chr1 + 10-50 120-200".
using Shape = std::string;

struct Predicted {
    Shape shape;  ///< Of its exons, if it has no CDS.
    std::string type;
    std::map<std::string, std::string> attributes;
};

/// Before it is placed in the genome.
struct Design {
    std::vector<std::string> exons;
    std::vector<std::string> introns;

    [[nodiscard]] std::string cds() const;
};

class Simulation : public Workspace {
public:
    [[nodiscard]] std::string noncoding(int length);
    [[nodiscard]] Design design(int exon_count, int exon_length = 200);

    /// Appends a gene to a sequence, with non-coding bases before and after. Strands take turns.
    Shape plant(const Design& gene, const std::string& sequence = "chr1", int flank = 250);

    /// Adds the translation of `cds` to a relative's proteins, with about this percentage of its residues changed.
    void add_protein(const std::string& name, const std::string& cds, const std::string& file = "relative.faa",
                     int changed = 10);

    /// Plants genes that the relative has, enough to train on if `count` is 120.
    std::vector<Shape> plant_known(int count);

    /// Writes the inputs, and returns the command without an output.
    [[nodiscard]] std::string command();

    /// The transcripts of a run with these further flags.
    [[nodiscard]] std::vector<Predicted> predict(const std::string& flags = "");

    std::map<std::string, std::string> sequences;
    std::map<std::string, std::string> proteomes;
    std::string errors;      ///< Of the last prediction.
    bool is_turned = false;  ///< Whether the next gene lies on the reverse strand.

private:
    [[nodiscard]] int below(int bound) { return static_cast<int>(random_() % bound); }

    std::mt19937 random_{11};
};

/// Null if there is none.
[[nodiscard]] const Predicted* find(const std::vector<Predicted>& all, const Shape& shape);
[[nodiscard]] int count_found(const std::vector<Predicted>& all, const std::vector<Shape>& shapes);

}  // namespace dulse::test

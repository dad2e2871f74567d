// A made-up reference, and a genome derived from it base by base, so that the right lift-over is known.
#pragma once

#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "support/workspace.hpp"

namespace dulse::test {

/// A line of GFF3, with its positions.
struct Row {
    std::string sequence;
    std::string type;
    int first = 0;
    int last = 0;
    char strand = '+';
    char phase = '.';
    std::string attributes;

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string value(const std::string& key) const;
};

/// A base of the genome, and where the reference has it.
struct Letter {
    char letter = 'N';
    int sequence = -1;
    int position = 0;  ///< From 1.
    bool is_turned = false;
};

using Contig = std::vector<Letter>;

struct Lifted {
    std::string text;
    std::vector<Row> rows;
    std::map<std::string, std::string> proteins;

    /// The first with this ID, or an empty one.
    [[nodiscard]] Row row(const std::string& id) const;
    [[nodiscard]] int count(const std::string& type) const;
};

struct GenePlan {
    std::string coding;
    std::vector<int> cuts;  ///< The coding bases before each intron.
    std::string front;
    std::string back;
    std::string note;  ///< More attributes for the CDS lines.
    int phase = 0;
    int spacer = 700;
};

struct World : Workspace {
    struct Range {
        int first = 0;
        int last = 0;
    };

    World();

    [[nodiscard]] int pick(int least, int most);
    [[nodiscard]] std::string dna(int length);

    /// Neither ATG nor a stop, in the standard code or in that of vertebrate mitochondria.
    [[nodiscard]] std::string codons(int count);
    [[nodiscard]] std::string frame(int residues) { return "ATG" + codons(residues - 1) + "TAA"; }

    void begin_sequence(const std::string& name);

    /// Appends to the reference. Bases in lower case may mutate; the others never do.
    Range add(const std::string& letters);
    void add_row(const std::string& type, Range range, const std::string& attributes, char phase = '.',
                 char strand = '+');
    std::vector<Range> add_spliced(const std::string& transcript, const std::vector<int>& cuts);

    /// Adds `gene-NAME`, `rna-NAME` and its parts, and returns the exons.
    std::vector<Range> add_gene(const std::string& name, const GenePlan& plan);

    /// Makes the genome a copy of the reference, in which that share of the free bases is changed.
    void derive(double divergence);

    /// The genome's base for one of the reference's, before any is moved or removed.
    [[nodiscard]] Contig::iterator base_at(int position);

    /// Runs `dulse lift` with the rows as GFF3, or else with these genes.
    Lifted lift(const std::string& flags = "", const std::string& genes = "");

    /// The rows as they lie on the genome, but for those that are not whole on one contig.
    [[nodiscard]] std::vector<Row> expected_rows() const;

    /// Checks that each of those is there, with its attributes but for those that hold positions.
    void check_rows(const Lifted& lifted) const;

    /// Checks the rows and proteins on an equal genome, a shifted one, and one that is turned and mutated.
    void check_every_way(double divergence = 0.05);

    std::mt19937 random{14};
    std::vector<std::pair<std::string, std::string>> reference;
    std::vector<Row> rows;
    std::map<std::string, std::string> proteins;
    std::vector<Contig> genome;  ///< Named c0, c1, ...
};

void turn(Contig::iterator begin, Contig::iterator end);
[[nodiscard]] Contig new_bases(const std::string& letters);
[[nodiscard]] std::string reversed(const std::string& letters);
[[nodiscard]] std::string protein_of(const std::string& coding, int code = 1);

}  // namespace dulse::test

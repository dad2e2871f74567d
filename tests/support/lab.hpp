// Builds small genomes with known genes, and annotates them with the real program.
#pragma once

#include <map>
#include <ostream>
#include <random>
#include <string>
#include <vector>

#include <support/scratch.hpp>

namespace dulse::test {

struct Span {
    long begin = 0;
    long end = 0;

    friend auto operator<=>(const Span&, const Span&) = default;
};

/// A type of its own, so that it can be printed.
struct Spans : std::vector<Span> {
    using vector::vector;
    friend std::ostream& operator<<(std::ostream& stream, const Spans& spans);
};

using Attributes = std::map<std::string, std::string>;

/// A model, on the genome as the test built it.
struct Found {
    Attributes attributes;
    std::string sequence;
    std::string gene_name;
    double score = 0;
    char strand = '+';
    Spans exons;
    Spans coding;
    std::vector<int> phases;
    std::vector<Attributes> introns;

    [[nodiscard]] std::string attribute(const std::string& key) const {
        return attributes.contains(key) ? attributes.at(key) : "";
    }
    [[nodiscard]] std::string flags() const { return attribute("flags"); }
};

[[nodiscard]] std::string reverse_complement(std::string letters);

/// Under the standard code, with '*' for each stop but the last.
[[nodiscard]] std::string translate(const std::string& cds);

class Lab {
public:
    /// If `turned`, the program gets the genome's reverse complement, and its answers are turned back.
    explicit Lab(bool turned) : turned_(turned) {}

    [[nodiscard]] std::string bases(long length);
    [[nodiscard]] std::string codons(long length);  ///< Without a stop.
    [[nodiscard]] std::string cds(long length);     ///< From ATG to TAA.
    [[nodiscard]] std::string intron(long length, const std::string& first = "GT", const std::string& last = "AG");

    /// Changes about this share of the bases, but neither the first and last codon, nor any into a stop.
    [[nodiscard]] std::string diverge(std::string cds, double share);

    /// A noisy read: 3% of the bases are lost, 3% are drawn anew, and 2% have another after them.
    [[nodiscard]] std::string misread(const std::string& transcript);

    /// Appends to the genome.
    Span add(const std::string& letters);

    /// Appends a transcript as exons of the given lengths, the last taking the rest, with these introns between.
    Spans add_gene(const std::string& transcript, const std::vector<long>& lengths,
                   const std::vector<std::string>& introns);

    /// Writes reads that show each intron of a gene, and returns the flag that gives them to the program.
    [[nodiscard]] std::string reads_for(const Spans& exons);

    /// A span and the forward strand, as the program's input has them.
    [[nodiscard]] Span as_given(Span span) const;
    [[nodiscard]] char forward() const { return turned_ ? '-' : '+'; }

    /// Writes the genome so far as a reference with these GFF3 lines, and returns the flags that give it to the
    /// program.
    [[nodiscard]] std::string as_reference(const std::string& lines);

    /// The exit status. Each model that is written has to pass the checker of invariants.
    /// The queries are named q0, q1 and so on.
    int run(const std::vector<std::string>& queries, const std::string& flags);

    /// The models of a run that has to succeed, by query and rank.
    std::vector<Found> annotate(const std::vector<std::string>& queries, const std::string& flags = "");

    /// The best model of one query.
    Found best(const std::string& query, const std::string& flags = "");

    [[nodiscard]] std::string log() const { return read_file(files / "log"); }
    [[nodiscard]] std::string output() const { return read_file(files / "out.gff3"); }

    /// The protein of the one model of a run that was given `-o out.faa`.
    [[nodiscard]] std::string protein() const;

    std::string genome;
    long second_contig = 0;  ///< If not 0, the genome is given as two sequences, "chr" and from here on "two".
    Scratch files;

private:
    /// Where a sequence lies in `genome`.
    [[nodiscard]] Span contig(const std::string& name) const;

    bool turned_;
    std::mt19937 random_{7};
};

/// Runs a case on each strand.
void on_both_strands(void (*test)(Lab&));

}  // namespace dulse::test

#define DULSE_GENE_CASE(name)                                    \
    void name##_body(Lab& lab);                                  \
    BOOST_AUTO_TEST_CASE(name) { on_both_strands(name##_body); } \
    void name##_body(Lab& lab)

// A small genome with planted genes, and the reads of an RNA-seq experiment on it.
#pragma once

#include <cstdint>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <dulse/genes/isoforms/isoforms.hpp>
#include <dulse/io/reads/evidence.hpp>

#include "support/scratch.hpp"

namespace dulse::test {

using io::Span;

/// Such as "100-400 600-900".
[[nodiscard]] std::string text_of(const Exons& exons);

/// A gene that a decoder might have found.
struct Decoded {
    Exons coding;
    double confidence = 0.95;
    std::int64_t intron_reads = 0;
};

/// Everything is given and returned as if the genes lay forward. On the reverse strand, the files are mirrored.
class Experiment {
public:
    explicit Experiment(io::Strand strand = io::Strand::forward, std::int64_t length = 12'000);

    /// Gives the introns their motifs and, unless `coding` is empty, the transcript an open frame there.
    void plant(const Exons& exons, Span coding = {});
    void write(std::int64_t position, const std::string& letters);

    /// `gap` is a CIGAR operation, such as "1D", put three bases after each intron.
    void add_long_reads(const Exons& exons, int count, const std::string& gap = "");

    /// Pairs of 100 bases, evenly along the transcript, of the library that `strandedness` names.
    void add_short_reads(const Exons& exons, int depth);

    /// Assembles the reads, and joins them with the decoded genes.
    void run(const std::vector<Decoded>& decoded = {});

    /// The introns of each transcript, as text.
    [[nodiscard]] std::set<std::string> chains() const;
    [[nodiscard]] Exons exons_of(const Model& model) const;
    [[nodiscard]] Exons coding_of(const Model& model) const;

    genes::IsoformSettings settings;
    io::Strandedness strandedness = io::Strandedness::unstranded;
    std::string file = "reads.sam";  ///< Where the next reads go.
    bool as_queries = false;         ///< Whether the next long reads are models of queries instead.

    std::vector<Gene> genes;
    std::string notes;

private:
    struct Record {
        Exons exons;
        int flags = 0;
        std::int64_t mate_begin = -1;
        std::string gap;
    };

    [[nodiscard]] Exons turned(Exons exons) const;
    [[nodiscard]] std::string sam_of(std::vector<Record> records) const;

    io::Strand strand_;
    std::string letters_;
    std::mt19937 random_{15};
    std::map<std::string, std::vector<Record>> records_;
    std::vector<Exons> queries_;
};

}  // namespace dulse::test

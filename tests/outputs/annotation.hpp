// Hand-made genes, in the form in which the host passes them to an output.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include <dulse/sdk/plugin.h>

namespace dulse::test {

/// A transcript drawn from 5' to 3'. Capitals are the CDS, and a space is an intron. The query differs from it only
/// where there are marks: "+" is a base of the query alone, and the base after "-" is missing, that after "*" changed.
struct Sketch {
    std::string picture;
    std::int64_t start = 100;
    std::int32_t strand = DULSE_FORWARD;
    std::string query = "query";
    std::size_t sequence = 0;
    std::int64_t intron_length = 50;
    std::int32_t phase = 0;
    std::int32_t rank = 1;
    std::uint32_t flags = 0;
    bool query_reversed = false;
    std::string leader;  ///< Query letters before the aligned ones.
    std::string tail;    ///< And after them.
    std::string gene_name;
    bool isoform = false;  ///< It joins the gene of the sketch before it.
};

/// A genome with the sketches written into it, and their models. The sketches must be sorted by start.
class Annotation {
public:
    /// Everything lies `shift` bases further on than `fasta()` shows, so that long sequences cost nothing.
    Annotation(std::vector<std::string> sequence_names, const std::vector<Sketch>& sketches, std::int64_t shift = 0);
    Annotation(const Annotation&) = delete;
    Annotation& operator=(const Annotation&) = delete;

    void add_unplaced(std::string name, std::string reason);

    /// Makes the queries proteins, each with as many residues as it has codons before its last.
    void translate_queries();

    /// Says that the queries come from "a.fa" and "b.fa" in turn.
    void name_files();

    /// Makes it a run of `predict`. Models have the confidence 0.9, 0.8 and so on, and their queries support them.
    void predict();

    /// Makes it a run of `lift`, of intact genes from 1000 bases further on in "old". Unplaced queries are tRNAs there.
    void lift();

    /// Lets outputs read the genome, which has the standard code.
    void open_genome();

    [[nodiscard]] dulse_model& model(std::size_t index) { return models_[index].view; }

    [[nodiscard]] std::string fasta() const;

    struct Query {
        std::string name;
        std::string letters;
        std::string qualities;
        std::string reason;
        std::string residues;
        dulse_query_record record{};
    };

    dulse_run run{};
    std::deque<dulse_gene> genes;
    std::deque<Query> unplaced;
    std::vector<std::pair<dulse_gene, std::string>> left_out;  ///< Each with its reason.
    std::vector<std::pair<std::string, std::string>> notes;

private:
    struct Model {
        std::string id;
        Query query;
        std::vector<dulse_exon> exons;
        std::vector<dulse_intron> introns;
        std::vector<dulse_coding_part> coding_parts;
        std::vector<std::uint32_t> cigar;
        std::vector<dulse_rival> rivals;
        std::string transcript;
        std::string protein;
        std::vector<dulse_supporter> supporters;
        dulse_model view{};
    };

    struct Gene {
        std::string id;
        std::string name;
        std::vector<const dulse_model*> models;
        std::deque<std::vector<dulse_attribute>> attributes;
        std::vector<dulse_feature> features;
        dulse_origin origin{};
    };

    static void trace(const Sketch& sketch, Model& model);
    static void translate(const Sketch& sketch, Model& model);
    void place(const Sketch& sketch, Model& model);
    void expose(const Sketch& sketch, Model& model);
    void expose(Query& query);
    void drop_alignments(std::int64_t command);

    std::vector<std::string> names_;
    std::int64_t shift_;
    std::vector<std::string> letters_;
    std::vector<dulse_sequence> sequences_;
    std::vector<std::int32_t> genetic_codes_;
    std::deque<Model> models_;
    std::deque<Gene> genes_;
    std::int64_t query_count_ = 0;
};

/// The amino acids of the standard code, in the order of `dulse_host::genetic_code`.
constexpr const char* standard_code = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

}  // namespace dulse::test

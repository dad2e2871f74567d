// The last step of `predict`, and all of `finish`: RNA genes join the gene set, and proteins get their names.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include <dulse/genes/finish/describer.hpp>
#include <dulse/io/findings/rna_genes.hpp>

namespace dulse::genes {

/// What other programs say of the genome and of its proteins.
struct Findings {
    std::vector<std::vector<io::RnaGene>> rna_genes;  ///< By file. Of two equal genes, the earlier file's is taken.
    io::Functions functions;
};

/// Passes genes on to another sink. It numbers them itself, so that a gene's ID does not depend on the findings.
class Finisher : public GeneSink {
public:
    /// `given` are the genes to come, if they have their IDs already. The other arguments must outlive this.
    Finisher(const Findings& findings, std::string id_prefix, std::span<const Gene> given, const Stage& stage,
             GeneSink& sink);

    /// Lets the run's own queries name its genes.
    void learn_names(SortedModels& models) { describer_.learn(models); }

    void write(const Gene& gene) override;
    void write_left_out(const Gene& gene, std::string_view reason) override { sink_.write_left_out(gene, reason); }
    void write_unplaced(const QueryRecord& query, std::string_view reason) override;
    void note(std::string_view label, std::string_view text) override { sink_.note(label, text); }

    /// After the last gene.
    void finish();

private:
    void write_rna_genes_before(const io::Region& place);
    [[nodiscard]] std::string new_id(const std::string& stem, std::int64_t& count);

    /// The type of the RNA genes that the gene's CDS mostly lies in, if it does.
    [[nodiscard]] std::string_view covering_rna(const Gene& gene) const;

    std::string id_prefix_;
    const Stage& stage_;
    GeneSink& sink_;
    Describer describer_;
    std::deque<const io::RnaGene*> waiting_;                                ///< By place.
    std::map<std::pair<std::int32_t, std::string_view>, Exons> rna_bases_;  ///< By sequence and type.
    std::unordered_set<std::string> given_ids_;
    std::map<std::string, std::int64_t> rna_numbers_;
    std::map<std::string, std::int64_t> rna_counts_;
    std::int64_t gene_number_ = 0;
    std::int64_t false_genes_ = 0;
};

}  // namespace dulse::genes

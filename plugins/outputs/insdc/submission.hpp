// Genes as INSDC's databases take them, by NCBI's "Eukaryotic Genome Annotation Guide". Four formats write these.
#pragma once

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include <dulse/outputs/facts.hpp>

#include "outline.hpp"

namespace dulse::outputs {

struct SubmittedTranscript {
    Outline outline;
    std::string id;
    std::string_view type;  ///< As in NCBI's GFF3.
    Facts qualifiers;
    Facts cds_qualifiers;
};

struct SubmittedGene {
    std::string tag;
    Extent extent;
    Facts qualifiers;
    std::vector<SubmittedTranscript> transcripts;  ///< None in a pseudogene.
};

/// An output that has one must have its three parameters.
class Submission {
public:
    static constexpr const char* placeholder_prefix = "LOCUS";
    static constexpr sdk::Parameter locus_tag = {"locus_tag", DULSE_PARAMETER_TEXT, placeholder_prefix,
                                                 "The prefix of locus tags that NCBI gave your genome."};
    static constexpr sdk::Parameter product_identity = {
        "product_identity",
        DULSE_PARAMETER_REAL,
        "0.6",
        "A protein without a product is named after its best query from this identity on.",
        0,
        1};
    static constexpr sdk::Parameter keep_ids = {
        "keep_ids", DULSE_PARAMETER_BOOLEAN, "false",
        "Keep the genes' own locus tags, protein IDs, Dbxref and Ontology_term, to update a submission."};

    Submission(const sdk::Setup& setup, std::string_view plugin);

    /// Nothing, if no part of it can be submitted.
    [[nodiscard]] std::optional<SubmittedGene> convert(const sdk::Run& run, const sdk::Gene& gene);

    /// Warns of what is still to do, and of what was left out.
    void finish() const;

private:
    [[nodiscard]] std::string locus_tag_of(const sdk::Gene& gene);
    void describe_bare_gene(const sdk::Run& run, const sdk::Gene& gene, bool is_broken, SubmittedGene& submitted) const;
    void add_transcript(const sdk::Run& run, const sdk::Gene& gene, Outline outline, SubmittedGene& submitted);

    sdk::Host host_;
    std::string plugin_;
    std::string prefix_;
    double product_identity_;
    bool keeps_ids_;
    std::unordered_set<std::string> taken_;  ///< Tags and IDs, if some are the genes' own.
    std::int64_t new_tags_ = 0;
    std::int64_t left_out_ = 0;
};

}  // namespace dulse::outputs

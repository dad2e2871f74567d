// Gives genes their products, symbols, GO terms and domains.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <dulse/genes/stage.hpp>
#include <dulse/io/findings/functions.hpp>

namespace dulse::genes {

class Describer {
public:
    /// The functions must outlive this.
    explicit Describer(const io::Functions& functions) : functions_(functions) {}

    /// Keeps what it takes to name genes after the run's own queries.
    void learn(SortedModels& models);

    /// The gene and its transcripts must have their IDs.
    void describe(Gene& gene);

    /// Says how many were named, and warns of rows that fit no gene.
    void report(GeneSink& sink, const io::Warn& warn) const;

private:
    struct PlacedHit {
        Exons coding;
        io::ProteinHit hit;
    };

    /// Those of one strand of a sequence.
    struct Track {
        std::vector<PlacedHit> hits;  ///< By start.
        std::int64_t longest = 0;
    };

    [[nodiscard]] std::vector<io::ProteinHit> own_hits(const Model& model) const;
    [[nodiscard]] const io::Function* find(const std::string& id, const Model* model);
    void describe(Gene& gene, Model& model);

    const io::Functions& functions_;
    std::map<std::pair<std::int32_t, io::Strand>, Track> tracks_;
    std::set<std::string_view> used_;
    std::int64_t outdated_ = 0;
    std::int64_t coding_genes_ = 0;
    std::int64_t named_genes_ = 0;
};

}  // namespace dulse::genes

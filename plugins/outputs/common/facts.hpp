// What is said of a gene or a model beside its structure, under the same keys in every format that has keys.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

/// A key with several values comes once for each, in a row.
struct Fact {
    std::string_view key;
    std::string value;
};

using Facts = std::vector<Fact>;

/// Those of a gene, a model or a feature.
[[nodiscard]] auto attributes_of(const auto& owner) { return std::span(owner.attributes, owner.attribute_count); }

[[nodiscard]] Facts as_facts(std::span<const dulse_attribute> attributes);

[[nodiscard]] inline auto supporters_of(const sdk::Model& model) {
    return std::span(model.supporters, model.supporter_count);
}

/// The first value of the key, or nothing.
[[nodiscard]] std::string_view value_of(std::span<const dulse_attribute> attributes, std::string_view key);

/// The attributes of the first CDS line of a lifted transcript.
[[nodiscard]] std::span<const dulse_attribute> reference_cds(const sdk::Gene& gene, const sdk::Model& model);

/// The value on that line, or else on the transcript; or nothing.
[[nodiscard]] std::string_view stated_value(const sdk::Gene& gene, const sdk::Model& model, std::string_view key);

[[nodiscard]] bool is_pseudogene(const sdk::Gene& gene);

/// Whether its parts are joined in another order than the genome's, which only its own lines can say.
[[nodiscard]] bool is_trans_spliced(const sdk::Gene& gene);

/// Why a lifted gene was changed or is not intact, as one text.
[[nodiscard]] std::string lift_notes(const sdk::Gene& gene);

/// The values, with commas between them.
[[nodiscard]] std::string joined(std::span<const Fact> facts);

/// Ensembl's word for its kind, such as "protein_coding". A lifted transcript keeps the reference's.
[[nodiscard]] std::string_view biotype_of(const sdk::Gene& gene, const sdk::Model& model);

/// "homology", "reads", "both" or "none".
[[nodiscard]] std::string_view support_name(const sdk::Model& model);

/// That name, or nothing for a transcript that Dulse has not predicted.
[[nodiscard]] std::string_view support_of(const sdk::Run& run, const sdk::Model& model);

/// Column 6 of GFF3 and GTF. A transcript from a file may have none.
[[nodiscard]] std::string score_of(const sdk::Run& run, const sdk::Model& model);

/// The figures of its alignment or the evidence for its prediction, then its flags and its attributes.
[[nodiscard]] Facts facts_of(const sdk::Run& run, const sdk::Model& model);

/// The evidence for a predicted gene, which is that of its representative, then its attributes.
[[nodiscard]] Facts facts_of(const sdk::Run& run, const sdk::Gene& gene);

/// Calls `visit(key, values)` for each key, with the span of its facts.
void for_each_key(std::span<const Fact> facts, const auto& visit) {
    while (!facts.empty()) {
        std::size_t count = 1;
        while (count < facts.size() && facts[count].key == facts.front().key) ++count;
        visit(facts.front().key, facts.first(count));
        facts = facts.subspan(count);
    }
}

}  // namespace dulse::outputs

#include <dulse/genes/predict/tutor.hpp>

#include <dulse/genes/fit/lattice_example.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {

Tutor::Tutor(const std::filesystem::path& known_genes, const Stage& stage)
    : known_(read_genes(known_genes, stage.sources, stage.warn)) {
    if (known_.count() == 0) throw io::InputError(known_genes.string() + ": no gene has a complete CDS to learn from");
}

void Tutor::note(const Tile& tile, std::span<const VotedStretch> stretches, const Decoder& decoder) {
    if (!tile.is_one_in(1 + known_.count() / example_genes)) return;
    for (const VotedStretch& stretch : stretches) {
        const io::Region region = known_.between_genes(stretch.region);
        if (region.span.length() <= 0 || (stretches.size() > 1 && !tile.owns(stretch.region.span))) continue;
        fitting::ExampleSet set = fitting::lattice_example(region, stretch.votes, known_, decoder.knowledge());
        const std::scoped_lock lock(mutex_);
        lattices_[region] = std::move(set);
    }
}

void Tutor::note(std::string_view question, const Traits& traits, const ExonChain& chain) {
    constexpr fitting::Manner likelihood{.certainty = 40};  // which makes the chances true ones
    const auto truth = question == is_present ? known_.presence_of(chain) : known_.exactness_of(chain);
    if (truth == fitting::KnownGenes::Truth::unknown || (question != is_isoform && !chain.cds.is_complete())) return;
    const std::scoped_lock lock(mutex_);
    Question& asked = questions_[question];
    if (asked.answers.empty())
        asked.formula = {std::string(question), traits.network, traits.terms(question), likelihood};
    asked.answers[chain] = {truth == fitting::KnownGenes::Truth::right,
                            {traits.amounts().begin(), traits.amounts().end()}};
}

std::string Tutor::text() const {
    std::vector<fitting::ExampleSet> sets;
    for (const auto& [region, set] : lattices_) {
        if (sets.empty()) sets.push_back({set.formula});
        sets.back().examples.push_back(set.examples.front());
    }
    for (const auto& [question, asked] : questions_) {
        fitting::Example& example = sets.emplace_back(fitting::ExampleSet{asked.formula}).examples.emplace_back();
        for (const auto& [chain, answer] : asked.answers) example.add_choice(answer.is_right, answer.amounts);
    }
    return fitting::text_of(sets);
}

}  // namespace dulse::genes::predicting

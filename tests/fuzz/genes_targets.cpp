#include <utility>

#include <dulse/genes/fit/loss.hpp>
#include <dulse/genes/lift/lift.hpp>
#include <dulse/io/annotation/annotation.hpp>
#include <dulse/model/genetic_code.hpp>

#include "targets.hpp"

namespace dulse::fuzz {
namespace {

struct NoModels : genes::SortedModels {
    void replay(const std::function<void(Transcript)>& /*visit*/) override {}
};

struct CheckingSink : genes::GeneSink {
    void write(const Gene& gene) override {
        const std::pair place(gene.sequence, gene.span.begin);
        require(std::exchange(last_place, place) <= place, "genes are sorted");
        require(!gene.transcripts.empty() && !gene.features.empty() && gene.origin, "a lifted gene is whole");
        for (const Feature& feature : gene.features) {
            require(feature.span.begin >= 0 && feature.span.length() > 0, "a feature has bases");
        }
        ++count;
    }
    void write_left_out(const Gene& /*gene*/, std::string_view /*reason*/) override {}
    void write_unplaced(const QueryRecord& /*query*/, std::string_view reason) override {
        require(!reason.empty(), "what is not lifted has a reason");
        ++count;
    }
    void note(std::string_view /*label*/, std::string_view /*text*/) override {}

    std::pair<std::int32_t, std::int64_t> last_place;
    std::size_t count = 0;
};

/// Carries an annotation onto its own genome.
void lift(std::string_view input) {
    static const GeneticCodes codes(GeneticCode::find(1).value());
    const File file(input);
    const Sources sources{.genome = &genome(), .codes = &codes};
    Progress progress;
    genes::Lift lifter({}, fasta_file().path(), file.path(), sources, progress, ignore_warning);
    for (const auto queries = lifter.open_queries(); queries->next();) {
    }
    NoModels models;
    Filters filters;
    CheckingSink sink;
    lifter.place(models, {sources, {4, lifter.longest_intron()}, filters, progress, ignore_warning}, sink);

    io::LineReader lines(file.path());
    require(sink.count >= io::read_annotation(lines).genes.size(), "no gene vanishes");
}

void weights(std::string_view input) {
    io::LineReader lines(File(input).path());
    const std::string text = genes::Weights::read(lines).text();
    io::LineReader again(File(text).path());
    require(genes::Weights::read(again).text() == text, "weights come back as they were written");
}

void examples(std::string_view input) {
    io::LineReader lines(File(input).path());
    for (const auto& [formula, all] : genes::fitting::read_examples(lines)) {
        const genes::fitting::Vector ones(formula.terms.size(), 1);
        for (const genes::fitting::Example& example : all) {
            require(loss_of(example, formula.manner, ones).gradient.size() == ones.size(), "each term has a slope");
            genes::fitting::GeneCounts().add(example, ones);
        }
    }
}

}  // namespace

Targets genes_targets() { return {{"lift", lift}, {"weights", weights}, {"examples", examples}}; }

}  // namespace dulse::fuzz

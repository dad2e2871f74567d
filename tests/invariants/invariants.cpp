#include "invariants.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace dulse::test {
namespace {

/// Returns whether the exons are sound enough for the other checks to read them.
bool check_exons(const Subject& subject) {
    const sdk::Model& model = subject.model;
    if (!subject.expect(model.exon_count > 0, "it has an exon")) return false;

    const auto exons = sdk::exons(model);
    std::int64_t bases = 0;
    bool is_noncanonical = false;
    for (std::size_t index = 0; index < exons.size(); ++index) {
        if (!subject.expect(length(exons[index].span) > 0, "each exon has bases")) return false;
        bases += length(exons[index].span);
        if (index == 0) continue;
        const dulse_intron& intron = model.introns[index - 1];
        const bool joins = intron.span.begin == exons[index - 1].span.end && intron.span.end == exons[index].span.begin;
        // A reference may join its exons in any way.
        if (length(intron.span) <= 0 && subject.gene.origin != nullptr) return false;
        if (!subject.expect(joins && length(intron.span) > 0, "an intron lies between each two exons")) return false;
        const std::string_view motif = intron.motif;
        is_noncanonical = is_noncanonical || (motif != "GT-AG" && motif != "GC-AG" && motif != "AT-AC");
        subject.expect(intron.reads >= 0 && (subject.run.has_reads || intron.reads == 0), "reads come from the run's");
    }
    if (model.type == std::string_view("tRNA") && subject.gene.origin == nullptr) is_noncanonical = false;
    subject.expect(is_noncanonical == subject.has(DULSE_FLAG_NONCANONICAL), "the flag noncanonical follows the motifs");
    subject.expect(
        subject.gene.span.begin <= exons.front().span.begin && exons.back().span.end <= subject.gene.span.end,
        "it lies within its gene");
    return subject.expect(std::cmp_equal(std::strlen(model.transcript), bases),
                          "the transcript is as long as the exons");
}

}  // namespace

bool Subject::expect(bool holds, std::string_view rule) const {
    if (holds) return true;
    std::string fault = std::string(model.id) + " (" + model.query->name + "): " + std::string(rule);
    if (std::ranges::find(faults, fault) == faults.end()) faults.push_back(std::move(fault));
    return false;
}

bool Subject::is_excused(std::string_view key) const {
    const auto has_key = [&](const auto& owner) {
        return std::ranges::any_of(std::span(owner.attributes, owner.attribute_count),
                                   [&](const dulse_attribute& attribute) { return attribute.key == key; });
    };
    return has_key(model) || std::ranges::any_of(std::span(gene.features, gene.feature_count), has_key);
}

std::vector<std::string> Invariants::faults_of(const sdk::Gene& gene) {
    std::vector<std::string> faults;
    if (gene.model_count == 0) return {std::string(gene.id) + ": a gene has a model"};
    check_gene({run_, gene, **gene.models, faults});

    CodonTable& codons = codons_.try_emplace(gene.sequence, genetic_code_).first->second;
    for (const sdk::Model* model : sdk::models(gene)) {
        const Subject subject{run_, gene, *model, faults};
        if (!check_exons(subject)) continue;
        if (!subject.is_excused("part")) check_coding(subject, codons);
        if (run_.command == DULSE_COMMAND_PREDICT && !subject.is_excused("found_by")) check_predicted(subject, claims_);
        if (run_.command == DULSE_COMMAND_LIFT) check_lifted(subject);
        if (run_.command != DULSE_COMMAND_ANNOTATE) continue;
        check_alignment(subject);
        ranks_.try_emplace(model->query->number, model->query->name).first->second.ranks.insert(model->rank);
    }
    return faults;
}

void Invariants::check_gene(const Subject& first) {
    const sdk::Gene& gene = first.gene;
    const std::pair start(gene.sequence, gene.span.begin);
    first.expect(std::exchange(last_start_, start) <= start, "genes come in order");
    // Only a lifted gene can cross the origin of a circular sequence.
    const std::int64_t turns = gene.origin == nullptr ? 1 : 2;
    first.expect(gene.span.begin >= 0 && gene.span.end <= turns * run_.sequences[gene.sequence].length,
                 "the gene lies within its sequence");
    first.expect(std::ranges::count_if(sdk::models(gene), &sdk::Model::is_representative) == 1,
                 "the gene has one representative");
    if (run_.command == DULSE_COMMAND_LIFT) check_features(first);
}

std::vector<std::string> Invariants::faults_of_run() const {
    std::vector<std::string> faults;
    for (const auto& [number, models] : ranks_) {
        std::int32_t expected = 0;
        if (std::ranges::any_of(models.ranks, [&](std::int32_t rank) { return rank != ++expected; })) {
            faults.push_back(models.query + ": a query's ranks count from 1");
        }
    }
    return faults;
}

}  // namespace dulse::test

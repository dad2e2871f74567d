// Outputs in C++. An output is a plugin class (see plugin.hpp) with the members
//
//     static constexpr const char* extensions[] = {".txt", nullptr};
//     void begin(const std::string& path, const Run&);                    // writes to host.stage_file(path)
//     void write_gene(const Gene&);
//     void write_unplaced(const QueryRecord&, std::string_view reason);   // optional
//     void write_left_out(const Gene&, std::string_view reason);          // optional
//     void write_note(std::string_view label, std::string_view text);     // optional
//     void finish();
#pragma once

#include <dulse/sdk/plugin.hpp>

namespace dulse::sdk {

using Run = dulse_run;
using Gene = dulse_gene;
using Model = dulse_model;
using QueryRecord = dulse_query_record;

[[nodiscard]] inline auto sequences(const Run& run) { return std::span(run.sequences, run.sequence_count); }
[[nodiscard]] inline auto settings(const Run& run) { return std::span(run.settings, run.setting_count); }
[[nodiscard]] inline auto models(const Gene& gene) { return std::span(gene.models, gene.model_count); }
[[nodiscard]] inline auto exons(const Model& model) { return std::span(model.exons, model.exon_count); }
[[nodiscard]] inline auto introns(const Model& model) { return std::span(model.introns, model.exon_count - 1); }
[[nodiscard]] inline auto cigar(const Model& model) { return std::span(model.cigar, model.cigar_count); }
[[nodiscard]] inline auto rivals(const Model& model) { return std::span(model.rivals, model.rival_count); }
[[nodiscard]] inline auto coding_parts(const Model& model) {
    return std::span(model.coding_parts, model.coding_part_count);
}

/// The run's genome, which an output may read until it has finished.
class Genome {
public:
    Genome() = default;
    explicit Genome(const Run& run) : run_(run) {}

    /// A merge for `dulse annotate` has no genome.
    [[nodiscard]] bool is_open() const { return run_.read_letters != nullptr; }

    /// The number at NCBI of a sequence's genetic code. The genome must be open.
    [[nodiscard]] std::int32_t genetic_code(std::size_t sequence) const { return run_.genetic_codes[sequence]; }

    [[nodiscard]] std::string letters(std::size_t sequence, Span span) const {
        if (!is_open()) throw std::runtime_error("it needs the genome, which this run does not read");
        std::string text(static_cast<std::size_t>(span.end > span.begin ? span.end - span.begin : 0), 'N');
        dulse_error error{};
        if (!run_.read_letters(run_.genome, sequence, span, text.data(), &error)) {
            throw std::runtime_error(error.message);
        }
        return text;
    }

private:
    Run run_{};
};

namespace detail {

template <class Output>
constexpr dulse_output output_calls() {
    dulse_output calls{};
    calls.size = sizeof calls;
    calls.extensions = std::data(Output::extensions);
    calls.begin = [](void* instance, const char* path, const Run* run, dulse_error* error) {
        return guarded(error, [&] { static_cast<Output*>(instance)->begin(path, *run); });
    };
    calls.write_gene = [](void* instance, const Gene* gene, dulse_error* error) {
        return guarded(error, [&] { static_cast<Output*>(instance)->write_gene(*gene); });
    };
    if constexpr (requires { &Output::write_unplaced; }) {
        calls.write_unplaced = [](void* instance, const QueryRecord* query, const char* reason, dulse_error* error) {
            return guarded(error, [&] { static_cast<Output*>(instance)->write_unplaced(*query, reason); });
        };
    }
    if constexpr (requires { &Output::write_left_out; }) {
        calls.write_left_out = [](void* instance, const Gene* gene, const char* reason, dulse_error* error) {
            return guarded(error, [&] { static_cast<Output*>(instance)->write_left_out(*gene, reason); });
        };
    }
    if constexpr (requires { &Output::write_note; }) {
        calls.write_note = [](void* instance, const char* label, const char* text, dulse_error* error) {
            return guarded(error, [&] { static_cast<Output*>(instance)->write_note(label, text); });
        };
    }
    calls.finish = [](void* instance, dulse_error* error) {
        return guarded(error, [&] { static_cast<Output*>(instance)->finish(); });
    };
    return calls;
}

}  // namespace detail

/// The descriptor of an output class, for DULSE_EXPORT.
template <class Output>
const dulse_descriptor* output() {
    static constexpr dulse_output calls = detail::output_calls<Output>();
    static const dulse_descriptor descriptor = [] {
        dulse_descriptor described = detail::describe<Output>(DULSE_KIND_OUTPUT);
        described.output = &calls;
        return described;
    }();
    return &descriptor;
}

}  // namespace dulse::sdk

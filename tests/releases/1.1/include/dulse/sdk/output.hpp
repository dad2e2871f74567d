// Outputs in C++. An output is a plugin class (see plugin.hpp) with the members
//
//     static constexpr const char* extensions[] = {".txt", nullptr};
//     void begin(const std::string& path, const Run&);                    // writes to host.stage_file(path)
//     void write_gene(const Gene&);
//     void write_unplaced(const QueryRecord&, std::string_view reason);   // optional
//     void finish();
#pragma once

#include <dulse/sdk/plugin.hpp>

namespace dulse::sdk {

using Run = dulse_run;
using Gene = dulse_gene;
using Model = dulse_model;
using QueryRecord = dulse_query_record;

[[nodiscard]] inline auto sequences(const Run& run) { return std::span(run.sequences, run.sequence_count); }
[[nodiscard]] inline auto models(const Gene& gene) { return std::span(gene.models, gene.model_count); }
[[nodiscard]] inline auto exons(const Model& model) { return std::span(model.exons, model.exon_count); }
[[nodiscard]] inline auto introns(const Model& model) { return std::span(model.introns, model.exon_count - 1); }
[[nodiscard]] inline auto cigar(const Model& model) { return std::span(model.cigar, model.cigar_count); }
[[nodiscard]] inline auto rivals(const Model& model) { return std::span(model.rivals, model.rival_count); }
[[nodiscard]] inline auto coding_parts(const Model& model) {
    return std::span(model.coding_parts, model.coding_part_count);
}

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

// The ABI's structs as objects of the `dulse` package. All are copies, so a script may keep them. All need the lock.
#pragma once

#include <span>
#include <string_view>

#include <dulse/sdk/plugin.h>
#include <dulse/python/interpreter.hpp>

namespace dulse::python {

/// Bytes that are no UTF-8 pass through Python and come back as they were.
[[nodiscard]] py::object text_of(std::string_view text);
[[nodiscard]] std::string bytes_of(const py::handle& text);

[[nodiscard]] py::object object_of(const dulse_query& query);
[[nodiscard]] py::object object_of(const dulse_locus& locus);
[[nodiscard]] py::object object_of(std::span<const std::int64_t> numbers);
[[nodiscard]] py::object object_of(std::span<const dulse_site> sites);
[[nodiscard]] py::object object_of(std::span<const dulse_span> spans);
[[nodiscard]] py::object object_of(std::span<const dulse_exon_candidate> exons);
[[nodiscard]] py::object object_of(std::span<const dulse_coding_exon> exons);
[[nodiscard]] py::object object_of(std::span<const dulse_example> examples);
[[nodiscard]] py::object object_of(const dulse_training& training);

[[nodiscard]] py::object object_of(const dulse_run& run);
[[nodiscard]] py::object object_of(const dulse_query_record& query);
[[nodiscard]] py::object object_of(const dulse_model& model, const char* sequence, std::int32_t strand);
[[nodiscard]] py::object object_of(const dulse_gene& gene, const char* sequence);

}  // namespace dulse::python

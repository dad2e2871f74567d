// An instance of a script's class, behind the ABI's calls.
#pragma once

#include <span>

#include <dulse/python/interpreter.hpp>
#include <dulse/sdk/plugin.hpp>

namespace dulse::python {

/// `description` is one of `dulse._bridge.load`'s, and `parameters` are its own in the ABI's terms.
[[nodiscard]] void* create_instance(const py::handle& description, std::span<const dulse_parameter> parameters,
                                    const dulse_host& host, const dulse_value* values);
void destroy_instance(void* instance);

[[nodiscard]] dulse_scorer scorer_calls();

/// These have only the calls for the methods that the class defines. The output's `extensions` are left to set.
[[nodiscard]] dulse_filter filter_calls(const py::handle& methods);
[[nodiscard]] dulse_output output_calls(const py::handle& methods);

}  // namespace dulse::python

// The process's one Python interpreter, which starts with the first script and is never ended.
#pragma once

#include <functional>

#include <pybind11/pybind11.h>

namespace dulse::python {

namespace py = pybind11;

/// Runs `action` under the interpreter's lock, from any thread. What Python raises comes out as a std::runtime_error.
void with_python(const std::function<void()>& action);

/// A member of the `dulse` package, and one of its private half. Both need the lock.
[[nodiscard]] py::object public_member(const char* name);
[[nodiscard]] py::object bridge_member(const char* name);

}  // namespace dulse::python

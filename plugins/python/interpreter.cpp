#include <dulse/python/interpreter.hpp>

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>
#include <string>
#include <utility>

namespace dulse::python {
namespace {

namespace fs = std::filesystem;

fs::path library_of(const void* symbol) {
    Dl_info found{};
    if (dladdr(symbol, &found) == 0) throw std::runtime_error("cannot find the files of the Python bridge");
    return found.dli_fname;
}

void require(const PyStatus& status) {
    if (PyStatus_Exception(status) == 0) return;
    throw std::runtime_error(std::string("Python cannot start: ") + (status.err_msg ? status.err_msg : "it exited"));
}

/// The locale, the signals and standard output stay the program's.
void initialize(const fs::path& home) {
    PyPreConfig early;
    PyPreConfig_InitPythonConfig(&early);
    early.configure_locale = 0;
    early.utf8_mode = 1;
    require(Py_PreInitialize(&early));

    PyConfig config;
    PyConfig_InitPythonConfig(&config);
    config.install_signal_handlers = 0;
    config.configure_c_stdio = 0;
    config.buffered_stdio = 0;
    config.write_bytecode = 0;
    // The order of a set of strings must not differ between runs.
    config.use_hash_seed = 1;
    config.hash_seed = 0;
    // Left alone, Python would take the standard library of whichever python3 is first on the path.
    require(PyConfig_SetBytesString(&config, &config.home, home.c_str()));
    require(PyConfig_SetBytesString(&config, &config.executable, (home / "bin/python3").c_str()));
    const PyStatus status = Py_InitializeFromConfig(&config);
    PyConfig_Clear(&config);
    require(status);
}

struct Modules {
    py::handle package;
    py::handle bridge;
    std::string fault;  ///< Why there are none, if so.
};

/// Before version 2.12, pybind11 misreads the arrays of NumPy 2 without a word. pip brings that with other packages.
std::string fault_of_numpy() {
    constexpr bool knows_numpy_2 = PYBIND11_VERSION_HEX >= 0x020C0000;
    const py::module_ numpy = py::module_::import("numpy");
    const std::string version = py::str(numpy.attr("__version__"));
    if (knows_numpy_2 || version.starts_with("1.")) return "";
    return "this build of Dulse needs NumPy 1, but " + std::string(py::str(numpy.attr("__file__"))) + " is of NumPy " +
           version + "; install \"numpy<2\" in its place";
}

Modules import_modules(const fs::path& folder) {
    try {
        const py::module_ system = py::module_::import("sys");
        system.attr("path").attr("insert")(0, folder.string());
        system.attr("stdout") = system.attr("stderr");  // A stray print() must not land among the genes.
        if (std::string fault = fault_of_numpy(); !fault.empty()) return {.fault = std::move(fault)};
        return {py::module_::import("dulse").release(), py::module_::import("dulse._bridge").release()};
    } catch (const py::error_already_set& fault) {
        return {.fault = "plugins in Python need NumPy for Python " PY_VERSION " (Debian's python3-numpy): " +
                         std::string(py::str(fault.value()))};
    }
}

Modules start() {
    const fs::path folder = library_of(reinterpret_cast<const void*>(&with_python)).parent_path();
    // NumPy's compiled modules expect Python's symbols to be the program's.
    dlopen(library_of(&PyBaseObject_Type).c_str(), RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    try {
        // The archive of scripts/archive brings a Python of its own.
        initialize(fs::exists(folder / "home") ? folder / "home" : DULSE_PYTHON_HOME);
    } catch (const std::runtime_error& fault) {
        return {.fault = fault.what()};
    }
    py::detail::get_internals();  // pybind11 takes the first thread that it sees for the main one.
    Modules modules = import_modules(folder);
    PyEval_SaveThread();
    return modules;
}

const Modules& started() {
    static const Modules modules = start();
    if (!modules.fault.empty()) throw std::runtime_error(modules.fault);
    return modules;
}

}  // namespace

void with_python(const std::function<void()>& action) {
    started();
    const py::gil_scoped_acquire lock;
    try {
        action();
    } catch (const py::error_already_set& fault) {
        const py::object line = bridge_member("explain")(fault.value(), fault.trace() ? fault.trace() : py::none());
        throw std::runtime_error(py::bytes(line.attr("encode")("utf-8", "replace")));
    }
}

py::object public_member(const char* name) { return started().package.attr(name); }
py::object bridge_member(const char* name) { return started().bridge.attr(name); }

}  // namespace dulse::python

// The bridge's entry point: it describes a Python file as a compiled plugin describes itself.

#include <array>
#include <list>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <dulse/python/instance.hpp>
#include <dulse/python/objects.hpp>

namespace dulse::python {
namespace {

/// One class of a script, with all that its descriptor points to.
class PluginClass {
public:
    PluginClass(py::object description, decltype(dulse_descriptor::create) create_call)
        : description_(std::move(description)) {
        for (const auto& [name, declared] : py::dict(description_.attr("parameters"))) {
            const py::object fallback = declared.attr("default");
            parameters_.push_back({keep(name), declared.attr("type").cast<std::int32_t>(),
                                   fallback.is_none() ? nullptr : keep(fallback), keep(declared.attr("summary")),
                                   py::float_(declared.attr("minimum")), py::float_(declared.attr("maximum"))});
        }
        descriptor_ = {.size = sizeof descriptor_,
                       .kind = description_.attr("kind").cast<std::int32_t>(),
                       .name = keep(description_.attr("name")),
                       .summary = keep(description_.attr("summary")),
                       .parameters = parameters_.data(),
                       .parameter_count = parameters_.size(),
                       .create = create_call,
                       .destroy = destroy_instance};
        add_calls();
    }
    PluginClass(const PluginClass&) = delete;
    PluginClass& operator=(const PluginClass&) = delete;

    [[nodiscard]] const dulse_descriptor* descriptor() const { return &descriptor_; }
    [[nodiscard]] void* create(const dulse_host& host, const dulse_value* values) const {
        return create_instance(description_, parameters_, host, values);
    }

private:
    const char* keep(const py::handle& text) { return texts_.emplace_back(bytes_of(text)).c_str(); }

    void add_calls() {
        const py::object methods = description_.attr("methods");
        if (descriptor_.kind == DULSE_KIND_SCORER) {
            scorer_ = scorer_calls();
            descriptor_.scorer = &scorer_;
        } else if (descriptor_.kind == DULSE_KIND_FILTER) {
            filter_ = filter_calls(methods);
            descriptor_.filter = &filter_;
        } else {
            for (const py::handle ending : description_.attr("plugin").attr("extensions")) {
                extensions_.push_back(keep(ending));
            }
            extensions_.push_back(nullptr);
            output_ = output_calls(methods);
            output_.extensions = extensions_.data();
            descriptor_.output = &output_;
        }
    }

    py::object description_;
    std::list<std::string> texts_;
    std::vector<dulse_parameter> parameters_;
    std::vector<const char*> extensions_;
    dulse_scorer scorer_{};
    dulse_filter filter_{};
    dulse_output output_{};
    dulse_descriptor descriptor_{};
};

/// The ABI's `create` is not told whose it is, so each class needs a function of its own, and those are counted.
constexpr std::size_t max_classes = 64;

/// They live as long as the interpreter, which is never ended.
std::array<const PluginClass*, max_classes> classes;
std::size_t class_count = 0;

bool create(std::size_t slot, const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    return sdk::detail::guarded(error, [&] { *instance = classes.at(slot)->create(*host, values); });
}

template <std::size_t... slot>
constexpr auto make_creators(std::index_sequence<slot...>) {
    return std::array<decltype(dulse_descriptor::create), sizeof...(slot)>{
        [](auto... arguments) { return create(slot, arguments...); }...};
}

struct Script {
    std::vector<const dulse_descriptor*> descriptors;
    dulse_library library{};
};

const dulse_library* load(const std::string& path) {
    static constexpr auto creators = make_creators(std::make_index_sequence<max_classes>());
    static std::map<std::string, Script> scripts;
    Script& script = scripts[path];
    if (script.library.size > 0) return &script.library;

    script.descriptors.clear();
    for (const py::handle description : bridge_member("load")(text_of(path))) {
        if (class_count == max_classes) {
            throw std::runtime_error("a run can have " + std::to_string(max_classes) + " plugins in Python at most");
        }
        classes[class_count] = new PluginClass(py::reinterpret_borrow<py::object>(description), creators[class_count]);
        script.descriptors.push_back(classes[class_count++]->descriptor());
    }
    script.library = {sizeof script.library, DULSE_ABI_VERSION, script.descriptors.data(), script.descriptors.size()};
    return &script.library;
}

}  // namespace
}  // namespace dulse::python

/// What `dulse_plugin_entry` is to a compiled plugin. Returns NULL with a message if the script is of no use.
extern "C" __attribute__((visibility("default"))) const dulse_library* dulse_script_entry(const char* path,
                                                                                          dulse_error* error) {
    const dulse_library* library = nullptr;
    dulse::sdk::detail::guarded(error,
                                [&] { dulse::python::with_python([&] { library = dulse::python::load(path); }); });
    return library;
}

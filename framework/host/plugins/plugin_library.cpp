#include <dulse/host/plugins/plugin_library.hpp>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <set>

#define BOOST_DLL_USE_STD_FS
#include <fmt/format.h>
#include <boost/dll/shared_library.hpp>

#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/usage_error.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

constexpr const char* entry_symbol = "dulse_plugin_entry";

/// Larger sizes and counts are taken for members that were never set.
constexpr std::size_t largest_plausible = 4096;

void require(bool condition, std::string_view cause) {
    if (!condition) throw LibraryError(std::string(cause));
}

bool is_spelt_with(std::string_view name, char separator) {
    const auto allowed = [=](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == separator;
    };
    return !name.empty() && name.front() != separator && std::ranges::all_of(name, allowed);
}

/// The members that both sides know: the plugin's header may be older or newer than ours.
template <class Struct>
Struct copy_known(const Struct* given, std::string_view what) {
    require(given != nullptr, fmt::format("its {} is NULL", what));
    require(given->size > sizeof given->size && given->size <= largest_plausible && given->size % alignof(Struct) == 0,
            fmt::format("its {0} has a size of {1}; set `size` to sizeof({0})", what, given->size));
    Struct known{};
    std::memcpy(&known, given, std::min(given->size, sizeof known));
    return known;
}

void check_parameter(const dulse_parameter& parameter) {
    require(parameter.name != nullptr && is_spelt_with(parameter.name, '_'),
            "a parameter's name must be of lower case letters, digits and underscores");
    const std::string_view name = parameter.name;
    const std::string title = "its parameter " + quote(name);
    require(name != "name" && name != "path", title + " has a name that pipelines use; choose another");
    require(parameter.type >= DULSE_PARAMETER_BOOLEAN && parameter.type <= DULSE_PARAMETER_OUTPUT_PATH,
            title + " has a type that is none of DULSE_PARAMETER_*");
    require(parameter.summary != nullptr, title + " has no summary");
    require(parameter.minimum <= parameter.maximum, title + " has a minimum above its maximum");
    if (parameter.default_value == nullptr) return;
    try {
        (void)read_value(Node::scalar(parameter.default_value), Domain::of(parameter), "the default of " + title);
    } catch (const UsageError& fault) {
        throw LibraryError(fault.what());
    }
}

void check_parameters(const PluginType& type) {
    const dulse_descriptor& descriptor = type.descriptor;
    require(descriptor.parameter_count <= (descriptor.parameters == nullptr ? 0 : largest_plausible),
            "its `parameters` and `parameter_count` do not agree");
    std::set<std::string_view> names;
    for (const dulse_parameter& parameter : type.parameters()) {
        check_parameter(parameter);
        require(names.insert(parameter.name).second, "it has two parameters named " + quote(parameter.name));
    }
}

void take_calls(PluginType& type) {
    const dulse_descriptor& descriptor = type.descriptor;
    require(descriptor.create != nullptr, "it lacks the call `create`");
    switch (type.kind) {
        case PluginKind::scorer:
            type.scorer = copy_known(descriptor.scorer, "dulse_scorer");
            require(type.scorer.build_table != nullptr, "it lacks the call `build_table`");
            break;
        case PluginKind::filter:
            type.filter = copy_known(descriptor.filter, "dulse_filter");
            break;
        case PluginKind::output:
            type.output = copy_known(descriptor.output, "dulse_output");
            require(type.output.begin != nullptr && type.output.write_gene != nullptr && type.output.finish != nullptr,
                    "it lacks one of the calls `begin`, `write_gene` and `finish`");
            require(type.output.extensions != nullptr, "its `extensions` is NULL; give a list that ends with NULL");
            for (const char* const* extension = type.output.extensions; *extension != nullptr; ++extension) {
                require(**extension == '.', fmt::format("its extension {} must begin with a dot", quote(*extension)));
                type.extensions.push_back(lower_case(*extension));
            }
            break;
    }
}

PluginType describe(const dulse_descriptor* given) {
    PluginType type;
    type.descriptor = copy_known(given, "dulse_descriptor");
    const dulse_descriptor& descriptor = type.descriptor;
    require(descriptor.name != nullptr, "a descriptor has no name");
    type.name = descriptor.name;
    require(is_plugin_name(type.name),
            fmt::format("the name {} must be of lower case letters, digits and hyphens", quote(type.name)));
    require(descriptor.kind >= DULSE_KIND_SCORER && descriptor.kind <= DULSE_KIND_OUTPUT,
            fmt::format("the kind of {} is none of DULSE_KIND_*", quote(type.name)));
    type.kind = static_cast<PluginKind>(descriptor.kind);
    try {
        require(descriptor.summary != nullptr, "it has no summary");
        check_parameters(type);
        take_calls(type);
    } catch (const LibraryError& fault) {
        throw LibraryError(fmt::format("{}: {}", type.title(), fault.what()));
    }
    return type;
}

std::shared_ptr<boost::dll::shared_library> open_library(const std::filesystem::path& file, const std::string& title) {
    // Binding every symbol now turns a missing one into a message, and not a crash in mid-run.
    auto library = std::make_shared<boost::dll::shared_library>();
    const std::string absolute = std::filesystem::absolute(file);
    std::error_code failure;
    library->load(absolute, failure, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local);
    if (!failure) return library;
    const char* reported = dlerror();
    std::string cause = reported != nullptr ? reported : failure.message();
    if (cause.starts_with(absolute + ": ")) cause.erase(0, absolute.size() + 2);
    throw LibraryError(title + " cannot be loaded: " + cause);
}

std::shared_ptr<boost::dll::shared_library> open_python_bridge(const std::filesystem::path& script) {
    std::error_code ignored;
    require(std::filesystem::is_regular_file(script, ignored), "there is no such file");
    require(std::filesystem::exists(python_bridge(), ignored),
            "this Dulse was built without Python; run `scripts/packages python`, and configure and build it again");
    return open_library(python_bridge(), "the bridge to Python");
}

const dulse_library* enter_script(const boost::dll::shared_library& bridge, const std::filesystem::path& script) {
    dulse_error error{};
    const auto& entry = bridge.get<const dulse_library*(const char*, dulse_error*)>("dulse_script_entry");
    const dulse_library* given = entry(std::filesystem::absolute(script).c_str(), &error);
    require(given != nullptr, error.message);
    return given;
}

const dulse_library* enter(const boost::dll::shared_library& library) {
    require(library.has(entry_symbol), fmt::format("it exports no `{}`; is DULSE_EXPORT missing?", entry_symbol));
    try {
        return library.get<decltype(dulse_plugin_entry)>(entry_symbol)();
    } catch (...) {
        throw LibraryError(fmt::format("its `{}` let an exception escape", entry_symbol));
    }
}

dulse_library contents_of(const dulse_library* given) {
    const dulse_library contents = copy_known(given, "dulse_library");
    require(contents.abi_version == DULSE_ABI_VERSION,
            fmt::format("it is built for plugin ABI version {}, but this Dulse has version {}; rebuild it against "
                        "this Dulse's SDK",
                        contents.abi_version, DULSE_ABI_VERSION));
    require(contents.descriptors != nullptr && contents.descriptor_count > 0 &&
                contents.descriptor_count <= largest_plausible,
            "it lists no descriptors; set `descriptors` and `descriptor_count`");
    return contents;
}

}  // namespace

std::string_view name_of(PluginKind kind) {
    return kind == PluginKind::scorer ? "scorer" : kind == PluginKind::filter ? "filter" : "output";
}

std::string PluginType::title() const { return fmt::format("{} {}", name_of(kind), quote(name)); }

bool is_plugin_name(std::string_view name) { return is_spelt_with(name, '-'); }

PluginTypes load_library(const std::filesystem::path& file) {
    const auto library = is_script(file) ? open_python_bridge(file) : open_library(file, "it");
    const dulse_library contents = contents_of(is_script(file) ? enter_script(*library, file) : enter(*library));
    PluginTypes types;
    std::set<std::string> titles;
    for (const dulse_descriptor* descriptor : std::span(contents.descriptors, contents.descriptor_count)) {
        PluginType type = describe(descriptor);
        require(titles.insert(type.title()).second, fmt::format("it describes {} twice", type.title()));
        type.file = file;
        type.library = library;
        types.push_back(std::make_shared<const PluginType>(std::move(type)));
    }
    return types;
}

}  // namespace dulse::host

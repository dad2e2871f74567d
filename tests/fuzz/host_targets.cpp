#include <fstream>

#include <dulse/host/output/plugin_host.hpp>
#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/shards/shard_codec.hpp>
#include <dulse/host/values/values.hpp>

#include "targets.hpp"

namespace dulse::fuzz {
namespace {

using namespace host;

/// libFuzzer keeps pointers into each library's coverage counters, so none may be unloaded.
void keep_plugins_loaded() {
    static PluginCatalog catalog({});
    [[maybe_unused]] static const auto libraries = catalog.libraries();
}

std::string resolved(const File& file) { return pipeline_text(Configuration(file.path()).resolve(Purpose::annotate)); }

void pipeline(std::string_view input) {
    keep_plugins_loaded();
    const File file(input);
    // These would have it load libraries, or run scripts, from any folder of the machine.
    const Node root = read_yaml(file.path());
    if (root.find("plugin_paths") != nullptr || write_yaml(root).find(".py") != std::string::npos) return;
    const std::string printed = resolved(file);
    try {
        require(resolved(File(printed)) == printed, "a printed pipeline resolves to itself");
    } catch (const UsageError& error) {
        require(false, error.what());
    }
}

/// The first byte picks a type that is no text.
void value(std::string_view input) {
    constexpr ValueType types[] = {ValueType::bytes,  ValueType::boolean, ValueType::integer,
                                   ValueType::length, ValueType::real,    ValueType::rational};
    if (input.empty()) return;
    const Domain domain{types[static_cast<unsigned char>(input.front()) % std::size(types)]};
    const Value first = read_value(read_assignment("key=" + std::string(input.substr(1))).value, domain, "key");
    try {
        const Value again = read_value(Node::scalar(first.text), domain, "key");
        require(again.integer == first.integer && again.denominator == first.denominator && again.real == first.real,
                "the canonical spelling means the same");
    } catch (const UsageError& error) {
        require(false, error.what());
    }
}

/// Whatever version was read, the current one is written.
template <class Decode>
void decode_and_encode(std::string_view bytes, const Decode& decode, const Decode& decode_current) {
    const auto first = decode(bytes);
    if (!first) return;
    std::string encoded;
    encode(*first, encoded);
    std::string_view rest = encoded;
    require(decode_current(rest).has_value() && rest.empty(), "what was decoded can be encoded and decoded again");
}

/// The blocks' checksums would stop nearly every input, so this begins inside them.
void shard(std::string_view input) {
    decode_and_encode(input, decode_header, decode_header);
    decode_and_encode(input, decode_result, decode_result);
    decode_and_encode(input, version_1::decode_header, decode_header);
    decode_and_encode(input, version_1::decode_result, decode_result);
}

/// Starts the plugins of a small pipeline in which `before` and `after` surround the input file's path.
void start_plugins(std::string_view input, const std::string& before, const std::string& after) {
    // A process runs one target, so the pipeline is resolved once.
    static const File file("");
    static const Pipeline small = [&] {
        Configuration configuration;
        for (const char* setting : {"scorer=edit", "polish.scorer=edit", "filters=[]"}) configuration.assign(setting);
        configuration.assign(before + file.path().string() + after);
        return configuration.resolve(Purpose::shard);
    }();
    std::ofstream(file.path(), std::ios::binary) << input;
    const LoadedPlugins plugins(small, {ignore_warning});
}

void matrix(std::string_view input) { start_plugins(input, "scorer={name: matrix, file: ", "}"); }
void site_scores(std::string_view input) { start_plugins(input, "filters=[{name: site-scores, file: ", "}]"); }
void splice_model(std::string_view input) { start_plugins(input, "filters=[{name: splice-signal, model: ", "}]"); }
void protein_matrix(std::string_view input) { start_plugins(input, "scorer={name: protein, matrix: ", "}"); }
void coding_model(std::string_view input) { start_plugins(input, "filters=[{name: coding-model, model: ", "}]"); }
void start_model(std::string_view input) { start_plugins(input, "filters=[{name: start-signal, model: ", "}]"); }
void branch_model(std::string_view input) { start_plugins(input, "filters=[{name: branch-point, model: ", "}]"); }

}  // namespace

Targets host_targets() {
    return {{"pipeline", pipeline},
            {"value", value},
            {"shard", shard},
            {"matrix", matrix},
            {"site-scores", site_scores},
            {"splice-model", splice_model},
            {"protein-matrix", protein_matrix},
            {"coding-model", coding_model},
            {"start-model", start_model},
            {"branch-model", branch_model}};
}

}  // namespace dulse::fuzz

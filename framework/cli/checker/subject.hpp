// A plugin under trial.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <dulse/host/output/plugin_host.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::cli {

class Subject {
public:
    /// Whatever the plugin writes goes into new folders under `folder`.
    Subject(host::PluginUse use, std::filesystem::path folder);

    /// Lets a filter learn from a sample's examples, or from none.
    void learn(bool has_examples);

    /// The same with genes, in two rounds.
    void learn_genes(bool has_genes);

    /// All that the plugin makes of a sample, as bytes to compare. Many threads may ask at once: they share a scorer's
    /// or a filter's instance, while an output gets a new one each time.
    [[nodiscard]] std::string respond(int sample) const;

    enum class Batch { whole, single_items };

    /// A filter's verdicts on all of a sample's items, when it runs after the filters `before`.
    [[nodiscard]] std::vector<dulse_verdict> verdicts(int sample, Batch batch, std::vector<Filter> before = {}) const;

private:
    [[nodiscard]] std::string write(int sample) const;

    host::PluginUse use_;
    std::filesystem::path folder_;
    std::unique_ptr<host::LoadedPlugins> plugins_;  ///< None for an output,
    io::TemporaryFile fasta_;
    std::optional<io::Genome> genome_;  ///< which has this in their place.
};

/// Verdicts as bytes to compare.
[[nodiscard]] std::string bytes_of(const std::vector<dulse_verdict>& verdicts);

}  // namespace dulse::cli

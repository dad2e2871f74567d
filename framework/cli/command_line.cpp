// The words of the command line, and their help.

#include <list>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {
namespace {

enum class Times { once, last_counts, many };

/// Shows values by their placeholders alone, without CLI11's notes on types and counts.
class PlainHelp : public CLI::Formatter {
public:
    PlainHelp() { column_width(30); }

    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_positional() || option->get_option_text().empty() ? "" : " " + option->get_option_text();
    }
};

template <class Variable>
CLI::Option* add_option(CLI::App& command, const std::string& flag, Variable& variable, const std::string& placeholder,
                        const std::string& help) {
    // A flag takes one word at a time, so that it cannot swallow the pipeline file.
    return command.add_option(flag, variable, help)->option_text(placeholder)->allow_extra_args(false);
}

/// A command's flags that stand for keys of the pipeline.
class SettingFlags {
public:
    explicit SettingFlags(CLI::App& command) : command_(command) {}

    CLI::Option* add(const std::string& names, const std::string& key, const std::string& placeholder, Times times,
                     const std::string& help) {
        Flag& flag = flags_.emplace_back(Flag{names.substr(0, names.find(',')), key, times});
        return add_option(command_, names, flag.values, placeholder, help);
    }

    void add_plugin_path() {
        add("--plugin-path", "plugin_paths", "FOLDER", Times::many, "Look here first for plugins; may be repeated");
    }
    void add_kernel() {
        add("--kernel", "assemble.kernel", "NAME", Times::last_counts, "auto (the default), seaweed or sweep");
    }
    void add_set(const std::string& placeholder, const std::string& help) {
        add_option(command_, "--set", assignments_, placeholder, help + "; may be repeated");
    }

    [[nodiscard]] const std::vector<std::string>& assignments() const { return assignments_; }

    [[nodiscard]] host::Configuration configuration(const std::string& file) const {
        host::Configuration configuration(file);
        for (const auto& [name, key, times, values] : flags_) {
            if (values.size() > 1 && times == Times::once) throw host::UsageError(name + " can be given only once");
            const bool is_overridden = values.size() > 1 && times == Times::last_counts;
            configuration.set(key, is_overridden ? std::vector{values.back()} : values, name);
        }
        for (const std::string& assignment : assignments_) configuration.assign(assignment);
        return configuration;
    }

private:
    struct Flag {
        std::string name;
        std::string key;
        Times times;
        std::vector<std::string> values;
    };

    CLI::App& command_;
    std::list<Flag> flags_;
    std::vector<std::string> assignments_;
};

void add_verbosity(CLI::App& command, host::Verbosity& verbosity) {
    CLI::Option* quiet = command.add_flag_callback(
        "-q,--quiet", [&] { verbosity = host::Verbosity::quiet; }, "Show only warnings and errors");
    command
        .add_flag_callback(
            "-v,--verbose", [&] { verbosity = host::Verbosity::verbose; }, "Also show each stage's time")
        ->excludes(quiet);
}

constexpr const char* output_help = "Write this file, in the format of its extension; may be repeated";

struct Annotate {
    static constexpr const char* name = "annotate";
    static constexpr const char* summary = "Find the genes of a genome from related transcripts";
    static constexpr const char* examples =
        "  dulse annotate --genome genome.fa --queries related-cds.fa -o genes.gff3 -o report.html\n"
        "  dulse annotate --preset transcripts --genome genome.fa --queries mrna.fa --bam rnaseq.bam\n"
        "  dulse annotate pipeline.yaml --max-intron 50kb --set filters.splice-signal.weight=2";

    explicit Annotate(CLI::App& command) : flags(command) {
        command.add_option("PIPELINE", file,
                           "A YAML file of settings. It overrides its preset, and flags override both");
        flags.add("--preset", "preset", "NAME", Times::last_counts,
                  "homology (the default; a related species), transcripts or reads");
        flags.add("--genome", "genome", "FASTA", Times::once, "The genome to annotate");
        flags.add("--queries", "queries", "FILE", Times::many, "Transcripts or reads, as FASTA, FASTQ, BAM or CRAM");
        flags.add("--proteins", "proteins", "FASTA", Times::many, "Proteins of other species; may be repeated");
        flags.add("--reference", "reference", "FASTA", Times::once, "A related genome, in place of --queries");
        flags.add("--reference-genes", "reference_genes", "GFF", Times::once, "Its annotation, as GFF3 or GTF");
        flags.add("--bam", "bam", "FILE", Times::many, "RNA-seq alignments, as BAM or CRAM; may be repeated");
        flags.add("--exons", "exons", "FILE", Times::many,
                  "Your candidate exons, as BED, GFF3 or GTF; may be repeated");
        flags.add("--regions", "regions", "WHERE", Times::many, "Only a BED file's regions, or chr:from-to");
        flags.add("--max-intron", "max_intron", "LENGTH", Times::last_counts, "The longest intron, such as 50kb");
        flags.add_kernel();
        flags.add_set("KEY.PATH=VALUE", "Set any key of the pipeline");
        flags.add_plugin_path();
        flags.add("-t,--threads", "threads", "N", Times::last_counts, "The default is all that are allowed");
        add_option(command, "-o,--output", options.outputs, "FILE", output_help);
        add_option(command, "--shard", options.shard, "I/N", "Do part I of N; -o then names a file for `dulse merge`")
            ->check([](const std::string& text) { return text.empty() ? "its value is empty" : ""; });
        CLI::Option* print =
            command.add_flag("--print-pipeline", options.print_pipeline, "Print every setting as a pipeline, and stop");
        command.add_flag("--check", options.check, "Check the pipeline and its inputs, and stop")->excludes(print);
        add_verbosity(command, options.verbosity);
    }

    void run() const { annotate(flags.configuration(file), options); }

    SettingFlags flags;
    std::string file;
    AnnotateOptions options;
};

struct Chain {
    static constexpr const char* name = "chain";
    static constexpr const char* summary = "Align each whole query to its best chain of given intervals, exactly";
    static constexpr const char* examples =
        "  dulse chain --genome locus.fa --queries mrna.fa --exons candidates.bed\n"
        "  dulse chain --genome locus.fa --queries mrna.fa --exons candidates.bed --scorer edit --set "
        "scorer.match=3/2\n"
        "\nEach line has a query's name, its score, and its chain (0-based and half-open; \".\" if empty).";

    explicit Chain(CLI::App& command) : flags(command) {
        flags.add("--genome", "genome", "FASTA", Times::once, "The genome")->required();
        flags.add("--queries", "queries", "FASTA", Times::once, "The queries")->required();
        flags.add("--exons", "exons", "BED", Times::once, "The candidates, all on one sequence")->required();
        flags.add("--scorer", "scorer", "NAME", Times::last_counts, "lcs (the default), edit, or any other scorer");
        flags.add_set("scorer.KEY=VALUE", "Set a parameter of the scorer");
        flags.add_kernel();
        flags.add_plugin_path();
        add_option(command, "--max-memory", options.max_memory, "SIZE", "Refuse a problem that needs more (1GiB)");
        command.add_flag("-v,--verbose", options.verbose, "Say how much work each kernel did");
    }

    void run() const {
        for (const std::string& assignment : flags.assignments()) {
            const std::string key = assignment.substr(0, assignment.find_first_of(".="));
            if (key != "scorer" && key != "plugin_paths") {
                throw host::UsageError("--set " + host::printable(assignment) +
                                       ": `dulse chain` takes scorer.KEY=VALUE");
            }
        }
        chain(flags.configuration("").resolve(host::Purpose::chain), options);
    }

    SettingFlags flags;
    ChainOptions options;
};

struct Merge {
    static constexpr const char* name = "merge";
    static constexpr const char* summary = "Join the shards of a run into the files that one run would have written";
    static constexpr const char* examples =
        "  dulse annotate pipeline.yaml --shard 1/2 -o 1.shard\n"
        "  dulse annotate pipeline.yaml --shard 2/2 -o 2.shard\n"
        "  dulse merge 1.shard 2.shard -o genes.gff3 -o proteins.faa";

    explicit Merge(CLI::App& command) : flags(command) {
        command.add_option("SHARD", shards, "Every shard of the run, in any order")->required();
        flags.add("-o,--output", "outputs", "FILE", Times::many, output_help);
        add_option(command, "--pipeline", file, "FILE", "Take the outputs and the plugin paths from this pipeline");
        flags.add_set("KEY.PATH=VALUE", "Set an output's parameter, as outputs.NAME.KEY");
        flags.add_plugin_path();
        add_verbosity(command, verbosity);
    }

    void run() const {
        const std::vector<std::filesystem::path> paths(shards.begin(), shards.end());
        host::merge_shards(paths, flags.configuration(file).resolve(host::Purpose::merge), verbosity);
    }

    SettingFlags flags;
    std::vector<std::string> shards;
    std::string file;
    host::Verbosity verbosity = host::Verbosity::normal;
};

constexpr const char* folder_help = "Look here first; may be repeated";

struct ListPlugins {
    static constexpr const char* name = "list";
    static constexpr const char* summary = "List the plugins that can be found";
    static constexpr const char* examples = "  dulse plugins list --plugin-path my-scorer/build";

    explicit ListPlugins(CLI::App& command) { add_option(command, "--plugin-path", folders, "FOLDER", folder_help); }
    void run() const { list_plugins(folders); }

    std::vector<std::string> folders;
};

struct DescribePlugin {
    static constexpr const char* name = "describe";
    static constexpr const char* summary = "Show a plugin's parameters";
    static constexpr const char* examples = "  dulse plugins describe edit";

    explicit DescribePlugin(CLI::App& command) {
        command.add_option("NAME", plugin, "As `dulse plugins list` shows it")->required();
        add_option(command, "--plugin-path", folders, "FOLDER", folder_help);
    }
    void run() const { describe_plugin(plugin, folders); }

    std::string plugin;
    std::vector<std::string> folders;
};

struct CheckPlugin {
    static constexpr const char* name = "check";
    static constexpr const char* summary = "Try a plugin against the rules of the ABI";
    static constexpr const char* examples = "  dulse plugins check my-scorer/build/my-scorer.so --set match=2";

    explicit CheckPlugin(CLI::App& command) {
        command.add_option("FILE", file, "The plugin's shared library")->required();
        add_option(command, "--set", assignments, "KEY=VALUE", "Give a parameter; may be repeated");
        add_option(command, "--time-limit", seconds, "SECONDS", "When a trial counts as hung (60)")
            ->check(CLI::Range(1, 1'000'000));
    }
    void run() const { check_plugin(file, assignments, seconds); }

    std::string file;
    std::vector<std::string> assignments;
    unsigned seconds = 60;
};

struct NewPlugin {
    static constexpr const char* name = "new";
    static constexpr const char* summary = "Write a small working plugin, as a CMake project in a new folder";
    static constexpr const char* examples = "  dulse plugins new scorer my-scorer";

    explicit NewPlugin(CLI::App& command) {
        command.add_option("KIND", kind, "scorer, filter or output")->required();
        command.add_option("NAME", plugin, "Of lower case letters, digits and hyphens")->required();
    }
    void run() const { new_plugin(kind, plugin); }

    std::string kind;
    std::string plugin;
};

CLI::App& add_group(CLI::App& parent, const std::string& name, const std::string& summary,
                    const std::string& examples) {
    return *parent.add_subcommand(name, summary)->footer("Examples:\n" + examples)->group("Commands");
}

template <class Command>
void add_command(CLI::App& parent) {
    CLI::App& words = add_group(parent, Command::name, Command::summary, Command::examples);
    words.callback([command = std::make_shared<Command>(words)] { command->run(); });
}

/// The innermost command that was named, and the words that name it.
std::pair<const CLI::App*, std::string> chosen_command(const CLI::App& app) {
    if (app.get_subcommands().empty()) return {&app, app.get_name()};
    const auto [command, words] = chosen_command(*app.get_subcommands().front());
    return {command, app.get_name() + ' ' + words};
}

[[noreturn]] void refuse(const CLI::App& app, std::string cause) {
    const auto [command, words] = chosen_command(app);
    std::vector<std::string> known;
    for (const CLI::App* inner : command->get_subcommands({})) known.push_back(inner->get_name());
    if (!known.empty()) cause = "name one of the commands " + host::join(known);

    std::string cure;
    if (const std::vector<std::string> unknown = app.remaining(true); !unknown.empty()) {
        for (const CLI::Option* option : command->get_options()) {
            for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
        }
        const std::string& word = unknown.front();
        cause = "`" + words + "` does not take " + host::quote(word);
        cure = host::did_you_mean(word.substr(0, word.find('=')), known);
    }
    throw host::UsageError(host::printable(cause) + (cure.empty() ? "; see `" + words + " --help`" : cure));
}

}  // namespace

void run_command(int argument_count, const char* const* arguments) {
    CLI::App app("Dulse annotates the genes of a genome from related transcripts.", "dulse");
    app.formatter(std::make_shared<PlainHelp>());
    app.set_help_flag("-h,--help", "Show this help");
    app.set_version_flag("--version", std::string("dulse ") + host::version, "Show the version");
    app.footer(
        "Examples:\n  dulse annotate --genome genome.fa --queries related-cds.fa -o genes.gff3\n"
        "  dulse annotate --help");
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.require_subcommand(1);

    add_command<Annotate>(app);
    add_command<Chain>(app);
    add_command<Merge>(app);
    CLI::App& plugins = add_group(app, "plugins", "List, describe, check or start plugins",
                                  "  dulse plugins list\n  dulse plugins new scorer my-scorer");
    add_command<ListPlugins>(plugins);
    add_command<DescribePlugin>(plugins);
    add_command<CheckPlugin>(plugins);
    add_command<NewPlugin>(plugins);
    plugins.require_subcommand(1);

    try {
        app.parse(argument_count, arguments);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& fault) {
        refuse(app, fault.what());
    }
}

}  // namespace dulse::cli

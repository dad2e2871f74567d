// The words of the commands under `dulse plugins`, and their help.
#include <dulse/cli/commands/commands.hpp>

namespace dulse::cli {
namespace {

constexpr const char* folder_help = "Look here first; may be repeated";

struct ListPlugins {
    static Help help() {
        return {"list", "List the plugins that can be found", "  dulse plugins list --plugin-path my-scorer/build"};
    }

    explicit ListPlugins(Words words) { words.option("--plugin-path", folders, "FOLDER", folder_help); }
    void run() const { list_plugins(folders); }

    std::vector<std::string> folders;
};

struct DescribePlugin {
    static Help help() { return {"describe", "Show a plugin's parameters", "  dulse plugins describe edit"}; }

    explicit DescribePlugin(Words words) {
        words.argument("NAME", plugin, "As `dulse plugins list` shows it, or a .py file");
        words.option("--plugin-path", folders, "FOLDER", folder_help);
    }
    void run() const { describe_plugin(plugin, folders); }

    std::string plugin;
    std::vector<std::string> folders;
};

struct CheckPlugin {
    static Help help() {
        return {"check", "Try a plugin against the rules of the ABI",
                "  dulse plugins check my-scorer/build/my-scorer.so --set match=2"};
    }

    explicit CheckPlugin(Words words) {
        words.argument("FILE", file, "The plugin's shared library, or its .py file");
        words.option("--set", assignments, "KEY=VALUE", "Give a parameter; may be repeated");
        words.option("--time-limit", seconds, 1'000'000, "SECONDS", "When a trial counts as hung (60)");
    }
    void run() const { check_plugin(file, assignments, seconds); }

    std::string file;
    std::vector<std::string> assignments;
    unsigned seconds = 60;
};

struct NewPlugin {
    static Help help() {
        return {"new", "Write a small working plugin in a new folder, in C++ or in Python",
                "  dulse plugins new scorer my-scorer\n  dulse plugins new --python filter my-filter"};
    }

    explicit NewPlugin(Words words) {
        words.argument("KIND", kind, "scorer, filter or output");
        words.argument("NAME", plugin, "Of lower case letters, digits and hyphens");
        words.flag("--python", in_python, "Write it in Python, which needs no compiler");
    }
    void run() const { new_plugin(kind, plugin, in_python ? Language::python : Language::cpp); }

    std::string kind;
    std::string plugin;
    bool in_python = false;
};

}  // namespace

void add_plugins(Words& program) {
    Words plugins = program.add_group({"plugins", "List, describe, check or start plugins",
                                       "  dulse plugins list\n  dulse plugins new scorer my-scorer"},
                                      Need::required);
    plugins.add<ListPlugins>();
    plugins.add<DescribePlugin>();
    plugins.add<CheckPlugin>();
    plugins.add<NewPlugin>();
}

}  // namespace dulse::cli

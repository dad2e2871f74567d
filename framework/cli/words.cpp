#include <dulse/cli/words.hpp>

#include <filesystem>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/usage_error.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {
namespace {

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
        std::error_code ignored;
        if (std::filesystem::is_regular_file(word, ignored)) cure = "; each input file needs a flag of its own";
    }
    throw host::UsageError(host::printable(cause) + (cure.empty() ? "; see `" + words + " --help`" : cure));
}

}  // namespace

void Words::option(const std::string& names, std::string& value, const std::string& placeholder,
                   const std::string& help) {
    add_option(command_, names, value, placeholder, help)->check([](const std::string& text) {
        return text.empty() ? "its value is empty" : "";
    });
}

void Words::option(const std::string& names, std::vector<std::string>& values, const std::string& placeholder,
                   const std::string& help, Need need) {
    add_option(command_, names, values, placeholder, help)->required(need == Need::required);
}

void Words::option(const std::string& names, unsigned& value, unsigned most, const std::string& placeholder,
                   const std::string& help) {
    add_option(command_, names, value, placeholder, help)->check(CLI::Range(1U, most));
}

void Words::flag(const std::string& names, bool& is_given, const std::string& help, const std::string& excluded) {
    CLI::Option* option = command_.add_flag(names, is_given, help);
    if (!excluded.empty()) option->excludes(command_.get_option(excluded));
}

void Words::argument(const std::string& name, std::string& value, const std::string& help, Need need) {
    command_.add_option(name, value, help)->required(need == Need::required);
}

void Words::arguments(const std::string& name, std::vector<std::string>& values, const std::string& help) {
    command_.add_option(name, values, help)->required();
}

Words Words::add_group(const Help& help, Need need) {
    CLI::App& command = *command_.add_subcommand(help.name, help.summary);
    command.footer("Examples:\n" + help.examples)->group("Commands");
    if (need == Need::required) command.require_subcommand(1);
    return Words(command);
}

void Words::when_parsed(std::function<void()> action) { command_.callback(std::move(action)); }

void run_command(const Help& program, const std::function<void(Words&)>& declare, int argument_count,
                 const char* const* arguments) {
    CLI::App app(program.summary, program.name);
    app.formatter(std::make_shared<PlainHelp>());
    app.set_help_flag("-h,--help", "Show this help");
    app.set_version_flag("--version", program.name + ' ' + host::version, "Show the version");
    app.footer("Examples:\n" + program.examples);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.require_subcommand(1);
    Words words(app);
    declare(words);

    try {
        app.parse(argument_count, arguments);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& fault) {
        refuse(app, fault.what());
    }
}

}  // namespace dulse::cli

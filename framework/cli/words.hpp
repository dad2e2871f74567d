// How a command declares the words that it takes. Only words.cpp sees the parser, which is slow to compile.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace dulse::cli {

enum class Need { optional, required };

struct Help {
    std::string name;
    std::string summary;
    std::string examples;
};

/// One command's flags and arguments. Each is read into a variable, which must live until the command has run.
class Words {
public:
    explicit Words(CLI::App& command) : command_(command) {}

    /// `names` is such as "-o,--output". A flag with a list may be repeated.
    void option(const std::string& names, std::string& value, const std::string& placeholder, const std::string& help);
    void option(const std::string& names, std::vector<std::string>& values, const std::string& placeholder,
                const std::string& help, Need need = Need::optional);
    void option(const std::string& names, unsigned& value, unsigned most, const std::string& placeholder,
                const std::string& help);

    /// A flag without a value. It cannot be given beside the one that `excluded` names.
    void flag(const std::string& names, bool& is_given, const std::string& help, const std::string& excluded = {});

    void argument(const std::string& name, std::string& value, const std::string& help, Need need = Need::required);
    void arguments(const std::string& name, std::vector<std::string>& values, const std::string& help);

    /// A command beneath this one. `Command` has a static `help()`, declares its words when it is made, and has
    /// `run()`.
    template <class Command>
    void add() {
        Words words = add_group(Command::help(), Need::optional);
        words.when_parsed([command = std::make_shared<Command>(words)] { command->run(); });
    }

    /// A command beneath this one. `need` says whether yet another must follow it.
    Words add_group(const Help& help, Need need);

private:
    void when_parsed(std::function<void()> action);

    CLI::App& command_;
};

/// Parses the command line, with the commands that `declare` adds, and runs the one that is named. Failures are thrown.
void run_command(const Help& program, const std::function<void(Words&)>& declare, int argument_count,
                 const char* const* arguments);

}  // namespace dulse::cli

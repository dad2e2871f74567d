// `dulse plugins check`. The plugin only ever runs in child processes, so nothing that it does can end the check.

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <functional>
#include <sstream>

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <dulse/cli/checker/trials.hpp>
#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/pipeline/plugin_requests.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {
namespace {

namespace fs = std::filesystem;

struct Outcome {
    bool passed = false;
    std::string text;  ///< What the work returned, or else the fault.
};

[[noreturn]] void fail_to(std::string_view action) {
    throw std::runtime_error(fmt::format("cannot {}: {}", action, std::strerror(errno)));
}

/// A folder for one child's files, its report and its standard output.
class Workplace {
public:
    Workplace() : path_(fs::temp_directory_path() / "dulse-check-XXXXXX") {
        if (mkdtemp(path_.data()) == nullptr) fail_to("make " + path_);
    }
    Workplace(const Workplace&) = delete;
    Workplace& operator=(const Workplace&) = delete;
    ~Workplace() {
        std::error_code ignored;
        fs::remove_all(path_, ignored);
    }

    [[nodiscard]] fs::path path() const { return path_; }
    [[nodiscard]] fs::path printed() const { return path() / "printed"; }

private:
    std::string path_;
};

using Work = std::function<std::string(const fs::path& folder)>;

/// Reports '+' and the result, or '-' and the fault.
[[noreturn]] void work_as_child(const Work& work, const Workplace& place, int report, unsigned seconds) {
    alarm(seconds);
    std::string text;
    try {
        if (std::freopen(place.printed().c_str(), "w", stdout) == nullptr) fail_to("redirect standard output");
        text = '+' + work(place.path());
    } catch (const std::exception& fault) {
        text = std::string("-") + fault.what();
    } catch (...) {
        text = "-it let an exception escape";
    }
    std::fflush(stdout);
    _exit(write(report, text.data(), text.size()) == std::ssize(text) ? 0 : 1);
}

Outcome run_apart(const Work& work, unsigned seconds) {
    const Workplace place;
    std::array<int, 2> ends{};
    std::fflush(stdout);
    if (pipe(ends.data()) != 0) fail_to("make a pipe");
    const pid_t child = fork();
    if (child < 0) fail_to("start a process");
    if (child == 0) work_as_child(work, place, ends[1], seconds);

    close(ends[1]);
    std::string report;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;) {
        report.append(buffer.data(), size);
    }
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);

    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
        return {false, fmt::format("it did not finish in {} s; look for an endless loop or a deadlock", seconds)};
    }
    if (WIFSIGNALED(status)) {
        return {false, fmt::format("it crashed ({}); build it with -g and run this check under valgrind",
                                   strsignal(WTERMSIG(status)))};
    }
    if (report.empty()) {
        return {false, fmt::format("it ended the process with status {}; return false, or throw", WEXITSTATUS(status))};
    }
    if (report[0] == '+' && fs::file_size(place.printed()) > 0) {
        return {false, "it printed to standard output, where the genes may be going; use the host's `warn`"};
    }
    return {report[0] == '+', report.substr(1)};
}

class Check {
public:
    Check(std::string file, const std::vector<std::string>& assignments, unsigned seconds)
        : file_(std::move(file)), seconds_(seconds) {
        for (const std::string& assignment : assignments) arguments_.push_back(host::read_assignment(assignment));
    }

    void run() {
        fmt::print("{}\n", file_);
        const Outcome listing =
            report("it loads, and its descriptors are sound", [this](const fs::path&) { return list(); });
        std::istringstream lines(listing.passed ? listing.text : "");
        std::size_t index = 0;
        std::int32_t kind = 0;
        std::string lacking;
        for (std::string title; lines >> kind >> lacking && std::getline(lines >> std::ws, title); ++index) {
            fmt::print("{}\n", title);
            if (lacking == "-") {
                try_plugin(index, static_cast<host::PluginKind>(kind));
            } else {
                fmt::print("  skip  it cannot be tried without a parameter; add --set {}=VALUE\n", lacking);
            }
        }
        std::fflush(stdout);
        if (faults_ > 0) throw std::runtime_error(fmt::format("{} fails {} of the trials", file_, faults_));
    }

private:
    /// A line for each plugin: its kind, a parameter that it needs and was not given (or "-"), and its title.
    [[nodiscard]] std::string list() const {
        std::string lines;
        std::vector<std::string> parameters;
        for (const auto& type : host::load_library(file_)) {
            std::string_view lacking = "-";
            for (const dulse_parameter& parameter : type->parameters()) {
                parameters.emplace_back(parameter.name);
                const bool is_given = std::ranges::count(arguments_, parameter.name, &host::Entry::key) > 0;
                if (parameter.default_value == nullptr && !is_given) lacking = parameter.name;
            }
            lines += fmt::format("{} {} {}\n", static_cast<std::int32_t>(type->kind), lacking, type->title());
        }
        for (const host::Entry& argument : arguments_) {
            if (std::ranges::count(parameters, argument.key) > 0) continue;
            argument.place.fail("it has no such parameter" + host::suggest(argument.key, parameters));
        }
        return lines;
    }

    [[nodiscard]] host::PluginUse use(std::size_t index) const {
        const auto type = host::load_library(file_).at(index);
        host::PluginRequest request;
        for (const host::Entry& argument : arguments_) {
            // The others are for other plugins of the library.
            if (std::ranges::count(type->parameters(), argument.key, &dulse_parameter::name) > 0) {
                request.arguments.push_back(argument);
            }
        }
        return host::use_of(type, request);
    }

    void try_plugin(std::size_t index, host::PluginKind kind) {
        const std::vector<Trial> trials = trials_for(kind);
        for (const Trial& trial : trials) {
            const Outcome outcome = report(trial.claim, [&](const fs::path& folder) {
                trial.run(use(index), folder);
                return "";
            });
            // The others would only repeat the first one's fault.
            if (!outcome.passed && &trial == trials.data()) break;
        }
    }

    Outcome report(std::string_view claim, const Work& work) {
        Outcome outcome = run_apart(work, seconds_);
        fmt::print("  {:4}  {}\n", outcome.passed ? "ok" : "FAIL", claim);
        if (!outcome.passed) {
            fmt::print("        {}\n", host::printable(outcome.text));
            ++faults_;
        }
        return outcome;
    }

    std::string file_;
    unsigned seconds_;
    std::vector<host::Entry> arguments_;
    int faults_ = 0;
};

}  // namespace

void check_plugin(const std::string& file, const std::vector<std::string>& assignments, unsigned seconds_allowed) {
    Check(file, assignments, seconds_allowed).run();
}

}  // namespace dulse::cli

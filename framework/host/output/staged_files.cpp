#include <dulse/host/output/staged_files.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <iostream>
#include <system_error>

#include <fmt/core.h>

#include <dulse/host/values/usage_error.hpp>

namespace dulse::host {
namespace {

namespace fs = std::filesystem;

constexpr const char* standard_output = "/dev/stdout";

/// Every draft that this process has made. A signal handler walks the list, so it only ever grows.
struct Draft {
    std::string path;
    const Draft* next = nullptr;
};
std::atomic<const Draft*> drafts = nullptr;

void remove_drafts_and_die(int signal) {
    for (const Draft* draft = drafts; draft != nullptr; draft = draft->next) unlink(draft->path.c_str());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void handle_signals() {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV}) {
        struct sigaction current{};
        sigaction(signal, nullptr, &current);
        if (current.sa_handler == SIG_DFL) std::signal(signal, remove_drafts_and_die);  // Leave nohup its way.
    }
    std::signal(SIGPIPE, remove_drafts_and_die);  // `| head` is a quiet stop, even if our parent ignores it.
    std::signal(SIGXFSZ, SIG_IGN);                // A limit on file size is then a write error like any other.
}

[[noreturn]] void fail_to_write(const fs::path& path, int cause = errno) {
    throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
}

bool is_standard_output(const fs::path& path) { return path == "-" || path == standard_output; }

/// A link is written through, even if what it names does not exist yet.
fs::path follow_links(const fs::path& path) {
    std::error_code error;
    fs::path target = fs::weakly_canonical(fs::absolute(path), error);
    if (error) fail_to_write(path, error.value());
    return fs::is_symlink(target, error) ? follow_links(target.parent_path() / fs::read_symlink(target)) : target;
}

/// An empty, hidden file in the target's folder, with the target's permissions if it exists.
fs::path make_draft(const fs::path& target) {
    constexpr std::size_t longest_stem = 200;
    static std::atomic<int> serial = 0;
    const std::string stem = target.filename().string().substr(0, longest_stem);
    while (true) {
        fs::path draft = target.parent_path() / fmt::format(".{}.{}-{}.part", stem, getpid(), serial++);
        const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0 && errno == EEXIST) continue;
        if (file < 0) fail_to_write(target);
        auto* entry = new Draft{draft.string(), drafts};
        while (!drafts.compare_exchange_weak(entry->next, entry)) continue;
        close(file);
        std::error_code ignored;
        if (fs::exists(target, ignored)) fs::permissions(draft, fs::status(target).permissions(), ignored);
        return draft;
    }
}

void copy_to_standard_output(const fs::path& draft) {
    std::ifstream file(draft, std::ios::binary);
    std::vector<char> buffer(std::size_t{1} << 16);
    while (file.read(buffer.data(), std::ssize(buffer)).gcount() > 0) std::cout.write(buffer.data(), file.gcount());
    if (!file.eof() || !std::cout.flush()) fail_to_write("standard output");
}

}  // namespace

StagedFiles::~StagedFiles() {
    for (const File& file : files_) unlink(file.draft.c_str());
}

fs::path StagedFiles::claim(const fs::path& path, std::set<fs::path>& taken) const {
    const fs::path given = is_standard_output(path) ? standard_output : path;
    std::error_code ignored;
    const fs::file_status status = fs::status(given, ignored);
    for (const fs::path& input : inputs_) {
        if (fs::is_regular_file(status) && fs::equivalent(given, input, ignored)) {
            throw UsageError(fmt::format("{} is both an input and an output; choose another output", input.string()));
        }
    }
    const bool is_stream = fs::is_fifo(status) || fs::is_character_file(status);
    const bool is_writable = access(given.c_str(), W_OK) == 0;
    fs::path target = is_standard_output(path) ? "-" : is_stream ? path : follow_links(path);
    if (!taken.insert(target).second && target != "/dev/null") {
        throw UsageError(fmt::format("two outputs would go to {}; give each its own file", given.string()));
    }
    if (is_stream && is_writable) return {};
    // Opening standard output anew would empty a file that `>>` adds to, and cannot be done for a socket.
    if (is_standard_output(path)) return target;

    if (fs::is_directory(status) || !target.has_filename()) fail_to_write(path, EISDIR);
    if (fs::exists(status) && !(fs::is_regular_file(status) && is_writable)) fail_to_write(path, EACCES);
    if (access((target.parent_path() / "").c_str(), W_OK | X_OK) != 0) fail_to_write(path);
    return target;
}

void StagedFiles::reserve(const fs::path& path) {
    handle_signals();
    static_cast<void>(claim(path, reserved_));
}

fs::path StagedFiles::stage(const fs::path& path) {
    handle_signals();
    const fs::path target = claim(path, staged_);
    if (target.empty()) return is_standard_output(path) ? standard_output : path;
    if (target == "-") return held_output_.emplace().path();
    files_.push_back({make_draft(target), target});
    return files_.back().draft;
}

void StagedFiles::commit() {
    // A copy can fill the disk and a move cannot, so copy while every earlier result is still in place.
    if (held_output_) copy_to_standard_output(held_output_->path());
    for (const auto& [draft, target] : files_) {
        if (std::rename(draft.c_str(), target.c_str()) != 0) fail_to_write(target);
    }
}

}  // namespace dulse::host

#include <dulse/host/output/staged_files.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <optional>
#include <system_error>

#include <fmt/format.h>

#include <dulse/host/values/usage_error.hpp>

namespace dulse::host {
namespace {

namespace fs = std::filesystem;

constexpr const char* standard_output = "/dev/stdout";

/// Every draft that this process has made. A signal handler walks the list, so it only ever grows.
struct DraftFile {
    std::string path;
    const DraftFile* next = nullptr;
};
std::atomic<const DraftFile*> drafts = nullptr;

void remove_drafts_and_die(int signal) {
    remove_drafts();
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

/// The open descriptor that a path stands for, as "-", /dev/stdout, /dev/fd/3 and links to them do.
std::optional<int> descriptor_of(const fs::path& given) {
    if (given == "-") return STDOUT_FILENO;
    constexpr int most_links = 40;
    std::error_code error;
    const fs::path descriptors = fs::canonical("/proc/self/fd", error);
    fs::path path = fs::absolute(given);
    for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link) {
        const fs::path folder = fs::canonical(path.parent_path(), error);
        if (folder == descriptors) return std::stoi(path.filename());
        path = folder / fs::read_symlink(path, error);
    }
    return std::nullopt;
}

/// In a sticky folder such as /tmp, a file can be written by many but replaced only by an owner.
bool may_replace(const fs::path& target) {
    struct stat file{};
    struct stat folder{};
    if (stat(target.c_str(), &file) != 0 || stat(target.parent_path().c_str(), &folder) != 0) return true;
    const uid_t user = geteuid();
    return (folder.st_mode & S_ISVTX) == 0 || user == 0 || user == file.st_uid || user == folder.st_uid;
}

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
        auto* entry = new DraftFile{draft.string(), drafts};
        while (!drafts.compare_exchange_weak(entry->next, entry)) continue;
        close(file);
        std::error_code ignored;
        if (fs::exists(target, ignored)) fs::permissions(draft, fs::status(target).permissions(), ignored);
        return draft;
    }
}

void copy_to_descriptor(const fs::path& draft, int descriptor) {
    const std::string name = descriptor == STDOUT_FILENO ? "standard output" : fmt::format("/dev/fd/{}", descriptor);
    std::ifstream file(draft, std::ios::binary);
    std::vector<char> buffer(std::size_t{1} << 16);
    while (file.read(buffer.data(), std::ssize(buffer)).gcount() > 0) {
        for (std::streamsize done = 0; done < file.gcount();) {
            const ssize_t count = write(descriptor, &buffer[done], static_cast<std::size_t>(file.gcount() - done));
            if (count < 0 && errno != EINTR) fail_to_write(name);
            done += std::max<ssize_t>(count, 0);
        }
    }
    if (!file.eof()) fail_to_write(name);
}

bool exchange(const fs::path& one, const fs::path& other) {
    return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
}

}  // namespace

void remove_drafts() {
    for (const DraftFile* draft = drafts; draft != nullptr; draft = draft->next) unlink(draft->path.c_str());
}

StagedFiles::~StagedFiles() {
    for (const File& file : files_) unlink(file.draft.c_str());
}

fs::path StagedFiles::claim(const fs::path& path, std::set<fs::path>& taken) const {
    const std::optional<int> descriptor = descriptor_of(path);
    const fs::path given = path == "-" ? standard_output : path;
    std::error_code ignored;
    const fs::file_status status = fs::status(given, ignored);
    for (const fs::path& input : inputs_) {
        if (!fs::is_regular_file(status) || !fs::equivalent(given, input == "-" ? "/dev/stdin" : input, ignored))
            continue;
        throw UsageError(fmt::format("{} is both an input and an output; choose another output",
                                     (input == "-" ? given : input).string()));
    }
    const bool is_stream = fs::is_fifo(status) || fs::is_character_file(status);
    const bool is_writable = access(given.c_str(), W_OK) == 0;
    fs::path target = path;
    if (descriptor && !fs::is_regular_file(status)) {
        target = fmt::format("/dev/fd/{}", *descriptor);
    } else if (!is_stream) {
        target = follow_links(given);
    }
    if (!taken.insert(target).second && target != "/dev/null") {
        throw UsageError(fmt::format("two outputs would go to {}; give each its own file", given.string()));
    }
    if (is_stream && is_writable) return {};
    if (descriptor) return target;

    if (fs::is_directory(status) || !target.has_filename()) fail_to_write(path, EISDIR);
    if (fs::exists(status) && !(fs::is_regular_file(status) && is_writable)) fail_to_write(path, EACCES);
    if (access((target.parent_path() / "").c_str(), W_OK | X_OK) != 0) fail_to_write(path);
    if (!may_replace(target)) fail_to_write(path, EPERM);
    return target;
}

void StagedFiles::reserve(const fs::path& path) {
    handle_signals();
    static_cast<void>(claim(path, reserved_));
}

fs::path StagedFiles::stage(const fs::path& path) {
    handle_signals();
    const fs::path target = claim(path, staged_);
    if (target.empty()) return path == "-" ? standard_output : path;
    if (const std::optional<int> descriptor = descriptor_of(path)) {
        HeldOutput& held = held_outputs_.emplace_back();
        held.descriptor = *descriptor;
        return held.content.path();
    }
    files_.push_back({make_draft(target), target, access(target.c_str(), F_OK) == 0});
    return files_.back().draft;
}

fs::path StagedFiles::stage_again(const fs::path& path) {
    if (!shared_drafts_.contains(path)) shared_drafts_.emplace(path, stage(path));
    return shared_drafts_.at(path);
}

void StagedFiles::commit() {
    // A copy can fill the disk and a move cannot, so copy while every earlier result is still in place.
    for (const HeldOutput& held : held_outputs_) copy_to_descriptor(held.content.path(), held.descriptor);

    // An earlier result changes places with its successor where the file system can, and goes with the drafts.
    for (auto file = files_.begin(); file != files_.end(); ++file) {
        std::error_code ignored;
        if (fs::is_regular_file(file->target, ignored) && exchange(file->draft, file->target)) continue;
        if (std::rename(file->draft.c_str(), file->target.c_str()) == 0) continue;
        const int cause = errno;
        for (auto moved = files_.begin(); moved != file; ++moved) {
            if (!exchange(moved->draft, moved->target) && !moved->replaces) unlink(moved->target.c_str());
        }
        fail_to_write(file->target, cause);
    }
    for (const File& file : files_) settle_index(file.target);
}

std::vector<fs::path> StagedFiles::unwritten() const {
    std::vector<fs::path> paths;
    std::ranges::set_difference(reserved_, staged_, std::back_inserter(paths));
    return paths;
}

/// Tools distrust an index that is older than its file, and htslib prefers an earlier run's .csi to a new .bai.
void StagedFiles::settle_index(const fs::path& target) const {
    constexpr const char* endings[] = {".bai", ".csi", ".tbi"};
    const fs::path indexed = fs::path(target).replace_extension();
    if (std::ranges::count(endings, target.extension()) == 0 || !staged_.contains(indexed)) return;
    utimensat(AT_FDCWD, target.c_str(), nullptr, 0);
    for (const char* ending : endings) {
        const fs::path other = indexed.string() + ending;
        if (!staged_.contains(other)) unlink(other.c_str());
    }
}

}  // namespace dulse::host

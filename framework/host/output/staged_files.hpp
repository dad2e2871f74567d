// Outputs are written beside their final names, and moved into place only when the whole run has succeeded.
#pragma once

#include <filesystem>
#include <list>
#include <map>
#include <set>
#include <vector>

#include <dulse/io/text/temporary.hpp>

namespace dulse::host {

/// Whatever has not been committed is removed: by the destructor, or when a signal such as Ctrl-C ends the process.
/// Failures are thrown, as one line that names the file.
class StagedFiles {
public:
    /// The `inputs` are refused as outputs, under whatever name. They need not exist.
    explicit StagedFiles(std::vector<std::filesystem::path> inputs) : inputs_(std::move(inputs)) {}
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;
    ~StagedFiles();

    /// Fails now if `stage` would later, but makes nothing.
    void reserve(const std::filesystem::path& path);

    /// The path to write in place of `path`, which is "-" for standard output. Pipes and devices are written directly.
    [[nodiscard]] std::filesystem::path stage(const std::filesystem::path& path);

    /// The same, for a file that several instances of one filter write in turn. The last one's content counts.
    [[nodiscard]] std::filesystem::path stage_again(const std::filesystem::path& path);

    /// Moves every file to its final name. If one cannot be moved, the others are put back.
    void commit();

    /// The files that were reserved and never staged.
    [[nodiscard]] std::vector<std::filesystem::path> unwritten() const;

private:
    struct File {
        std::filesystem::path draft;
        std::filesystem::path target;
        bool replaces = false;  ///< Whether there was a file of that name.
    };

    /// For a descriptor that leads to a file. Opening that anew would empty what `>>` adds to.
    struct HeldOutput {
        int descriptor = 0;
        io::TemporaryFile content;
    };

    /// Where the content must end up, or nothing if it is written directly. It must not be among the `taken`.
    [[nodiscard]] std::filesystem::path claim(const std::filesystem::path& path,
                                              std::set<std::filesystem::path>& taken) const;

    void settle_index(const std::filesystem::path& target) const;

    std::vector<std::filesystem::path> inputs_;
    std::set<std::filesystem::path> reserved_;
    std::set<std::filesystem::path> staged_;
    std::vector<File> files_;
    std::list<HeldOutput> held_outputs_;
    std::map<std::filesystem::path, std::filesystem::path> shared_drafts_;
};

/// Removes what has not been committed, for a process that is about to end without its destructors.
void remove_drafts();

}  // namespace dulse::host

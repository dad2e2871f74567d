// Outputs are written beside their final names, and moved into place only when the whole run has succeeded.
#pragma once

#include <filesystem>
#include <optional>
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

    /// Moves every file to its final name.
    void commit();

private:
    struct File {
        std::filesystem::path draft;
        std::filesystem::path target;
    };

    /// Where the content must end up, or nothing if it is written directly. It must not be among the `taken`.
    [[nodiscard]] std::filesystem::path claim(const std::filesystem::path& path,
                                              std::set<std::filesystem::path>& taken) const;

    std::vector<std::filesystem::path> inputs_;
    std::set<std::filesystem::path> reserved_;
    std::set<std::filesystem::path> staged_;
    std::vector<File> files_;
    std::optional<io::TemporaryFile> held_output_;  ///< For standard output, unless that is written directly.
};

}  // namespace dulse::host

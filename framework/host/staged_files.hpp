// Outputs are written beside their final names, and moved into place only when the whole run has succeeded.
#pragma once

#include <filesystem>
#include <list>
#include <mutex>
#include <string>
#include <vector>

namespace dulse::host {

/// Whatever has not been committed is removed: by the destructor, or when a signal such as Ctrl-C ends the process.
/// Any thread may call it. Failures are thrown, as one line that names the file.
class StagedFiles {
public:
    StagedFiles() = default;
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;
    ~StagedFiles();

    /// From now on, this file is refused as an output, under whatever name.
    void protect(const std::filesystem::path& input);

    /// Fails as `stage` would, but makes nothing.
    void check(const std::filesystem::path& path) const;

    /// The path to write in place of `path`. It stays valid as long as this object.
    /// Standard output ("-"), pipes and devices are written as they are.
    [[nodiscard]] const char* stage(const std::filesystem::path& path);

    /// Moves every file to its final name.
    void commit();

private:
    struct File {
        std::filesystem::path target;  ///< Empty if it is written as it is.
        std::string written;
    };

    [[nodiscard]] std::filesystem::path checked_target(const std::filesystem::path& path) const;

    mutable std::mutex mutex_;
    std::vector<std::filesystem::path> inputs_;
    std::list<File> files_;
};

}  // namespace dulse::host

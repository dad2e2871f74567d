// Scratch space under $TMPDIR, for what must not be written beside an input.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace dulse::io {

/// It has no name in any folder, so not even a kill leaves it behind.
class TemporaryFile {
public:
    TemporaryFile();
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    /// Opens the file anew, within this process.
    [[nodiscard]] std::filesystem::path path() const;

    void append(std::string_view bytes) const;

private:
    int descriptor_;
};

/// For the small files and links that htslib finds by name.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    /// Makes `target` known as `name` in the folder, and returns that path.
    std::filesystem::path link(std::string_view name, const std::filesystem::path& target) const;

private:
    std::string path_;
};

/// Throws an InputError with the cause in `errno`.
[[noreturn]] void fail_to_write_temporary();

}  // namespace dulse::io

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <dulse/io/text/handles.hpp>

namespace dulse::io {

/// Writes a file from start to end. A failure is thrown, as one line.
class TextWriter {
public:
    /// `name` is what the user calls the file. If it ends in .gz, the text is compressed as by bgzip.
    TextWriter(const std::filesystem::path& path, std::string name);

    void write(std::string_view text);

    /// Without it, a failure of the last writes would go unseen.
    void close();

private:
    void check(bool has_succeeded) const;

    int descriptor_;  ///< The stream owns it.
    std::string name_;
    Owned<BGZF> stream_;
};

}  // namespace dulse::io

#pragma once

#include <string>
#include <string_view>

#include "support/scratch.hpp"

namespace dulse::test {

/// A copy of a sample, in which tests type commands as a user would. `dulse` is on the path, and $SOURCE and $BUILD
/// name the project's folders. Each gene that goes to a GFF3 file has its invariants checked.
class Workspace : public Scratch {
public:
    explicit Workspace(std::string_view sample = "fungus");

    struct Reply {
        int status = 0;  ///< As the shell gives it: 128 + N for the signal N.
        std::string output;
        std::string errors;
        long peak_megabytes = 0;
    };

    /// Runs bash, which stops at the first command that fails.
    Reply attempt(const std::string& commands) const;

    /// The same, but a failure ends the test.
    Reply run(const std::string& commands) const;

    /// Checks that the commands end with this status and one line that has these words, and leave nothing behind.
    void check_refusal(const std::string& commands, int status, std::string_view words) const;

    /// Writes proteins.faa, with the proteins of the sample's reference.
    void make_proteins() const;

    /// Writes long.fq, with three flawless reads of each of the sample's first twenty queries.
    void make_long_reads() const;

    /// Every file, hidden ones too, with its size.
    [[nodiscard]] std::string listing() const;

    [[nodiscard]] std::string read(std::string_view name) const { return read_file(*this / name); }
};

[[nodiscard]] inline bool has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// Flags that write every format into a folder.
[[nodiscard]] std::string every_format(std::string_view folder);

}  // namespace dulse::test

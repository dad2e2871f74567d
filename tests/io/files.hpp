// Real files in the forms that people have them, for the readers' tests.
#pragma once

#include <filesystem>
#include <functional>
#include <random>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include <dulse/io/queries/query.hpp>
#include <dulse/io/sequences/genome.hpp>

#include "support/scratch.hpp"

namespace dulse::test {

using Path = std::filesystem::path;

/// A scratch folder, seeded randomness and a record of warnings.
struct Files : Scratch {
    [[nodiscard]] int pick(int least, int most);
    [[nodiscard]] std::string random_letters(std::size_t length);

    /// By htslib's mode: "wg" for gzip, "w" for bgzip.
    Path write_compressed(std::string_view name, std::string_view content, const char* mode) const;

    /// From SAM text, as BAM or CRAM by the name's extension. CRAM is written against `fasta`, in small slices.
    Path write_alignments(std::string_view name, std::string_view sam, const Path& fasta = {}) const;

    /// The warnings since the last call, a line each.
    [[nodiscard]] std::string take_warnings() { return std::exchange(warnings, ""); }

    std::mt19937 random{20};
    std::string warnings;
    io::Warn warn = [this](const std::string& message) { warnings += message + '\n'; };
};

/// The reading end of a pipe that a thread fills.
class Pipe {
public:
    explicit Pipe(std::string content);
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe();

    [[nodiscard]] Path path() const { return "/dev/fd/" + std::to_string(descriptor_); }

private:
    int descriptor_;
    std::thread writer_;
};

/// BAI or CRAI, or CSI if `bin_shift` is positive.
void index_alignments(const Path& path, int bin_shift = 0);

/// Makes a file an hour older than it is.
void backdate(const Path& path);

[[nodiscard]] std::string replaced(std::string text, std::string_view from, std::string_view to);
[[nodiscard]] std::string wrapped(std::string_view letters, std::size_t width);
[[nodiscard]] std::string turned(std::string_view letters);

/// Of Latin-1 text, with a byte-order mark.
[[nodiscard]] std::string as_utf16(std::string_view text, bool big_endian = false);

[[nodiscard]] std::string letters_of(const io::Genome& genome, const io::Region& region);
[[nodiscard]] std::vector<io::Query> drain(const std::unique_ptr<io::QuerySource>& source);

/// Checks that `text` holds `part`.
void check_says(const std::string& text, std::string_view part);

/// Checks that `action` throws an InputError of one line that holds `part`.
void check_refused(const std::function<void()>& action, std::string_view part);

}  // namespace dulse::test

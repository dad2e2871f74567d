// Indexing a tidy FASTA file in parallel. Each chunk sums up the lines that begin in it as runs of like lines; the
// runs are then joined in order. Anything unusual ends the scan, and is left to the reader that can name its line.
#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/fasta_index.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

constexpr std::int64_t chunk_bytes = 2 << 20;
constexpr std::int64_t window_bytes = 64 << 10;
constexpr std::size_t header_limit = 4096;

/// A header, or consecutive lines of one shape.
struct LineRun {
    std::string name;  ///< Only a header has one.
    std::int64_t end = 0;
    std::int64_t bases = 0;
    std::int64_t bytes = 0;
    std::int64_t count = 1;
};

class ChunkScanner {
public:
    ChunkScanner(const SeekableFile& file, std::int64_t begin)
        : file_(file), offset_(begin), end_(begin + chunk_bytes) {}

    /// Returns false if the chunk is not tidy.
    bool scan(std::vector<LineRun>& runs) {
        if (offset_ > 0) skip_foreign_line();
        // Of a tidy record, a chunk sees at most its full lines, a shorter one, and blank ones.
        int runs_in_record = 0;
        while (offset_ < end_ && !ahead(1).empty()) {
            const std::int64_t start = offset_;
            if (window_.front() == '>') {
                std::string name = read_header();
                if (name.empty()) return false;
                runs.push_back({.name = std::move(name), .end = offset_});
                runs_in_record = 0;
                continue;
            }
            const std::int64_t bases = skip_letters();
            if (!skip_line_end()) return false;
            if (runs_in_record > 0 && runs.back().bases == bases && runs.back().bytes == offset_ - start) {
                ++runs.back().count;
                continue;
            }
            if (++runs_in_record > 3) return false;
            runs.push_back({.bases = bases, .bytes = offset_ - start});
        }
        return true;
    }

private:
    /// The bytes from the current offset on: at least `wanted`, unless the file ends.
    std::string_view ahead(std::size_t wanted) {
        if (window_.size() < wanted && offset_ + std::ssize(window_) < file_.size()) {
            window_ = file_.read(offset_, window_bytes, buffer_);
        }
        return window_;
    }

    void skip(std::size_t count) {
        window_.remove_prefix(count);
        offset_ += static_cast<std::int64_t>(count);
    }

    /// The line that runs into the chunk belongs to an earlier one.
    void skip_foreign_line() {
        --offset_;
        while (offset_ < end_ && !ahead(1).empty()) {
            const std::size_t line_end = window_.find('\n');
            if (line_end != std::string_view::npos) return skip(line_end + 1);
            skip(window_.size());
        }
    }

    /// The name, or nothing if the header needs decoding.
    std::string read_header() {
        const std::size_t line_end = ahead(header_limit).substr(0, header_limit).find('\n');
        if (line_end == std::string_view::npos) return {};
        std::string_view header = window_.substr(1, line_end - 1);
        skip(line_end + 1);
        if (header.ends_with('\r')) header.remove_suffix(1);
        if (header.find_first_of(std::string_view("\r\0", 2)) != std::string_view::npos) return {};
        const std::string_view name = take_word(header);
        const auto is_printable = [](char byte) { return byte > ' ' && byte <= '~'; };
        return std::string(std::all_of(name.begin(), name.end(), is_printable) ? name : "");
    }

    std::int64_t skip_letters() {
        const std::int64_t start = offset_;
        do skip(count_leading_nucleotides(window_));
        while (window_.empty() && !ahead(1).empty());
        return offset_ - start;
    }

    bool skip_line_end() {
        if (ahead(2).empty()) return true;
        const std::size_t length = window_.front() == '\n' ? 1 : window_.starts_with("\r\n") ? 2 : 0;
        skip(length);
        return length > 0;
    }

    const SeekableFile& file_;
    std::int64_t offset_;
    std::int64_t end_;
    std::string buffer_;
    std::string_view window_;
};

std::optional<FastaIndex> join(std::vector<std::vector<LineRun>>& chunks) {
    FastaIndex index;
    bool record_ended = true;
    for (std::vector<LineRun>& runs : chunks) {
        for (LineRun& run : runs) {
            if (!run.name.empty()) {
                index.push_back({.name = std::move(run.name), .offset = run.end});
                record_ended = false;
            } else if (run.bases == 0) {
                record_ended = true;
            } else {
                if (record_ended) return std::nullopt;
                FastaEntry& entry = index.back();
                if (entry.length == 0) {
                    entry.line_bases = run.bases;
                    entry.line_bytes = std::max(run.bytes, run.bases + 1);
                }
                record_ended = run.bases != entry.line_bases || run.bytes != entry.line_bytes;
                if (record_ended && (run.count > 1 || run.bases > entry.line_bases)) return std::nullopt;
                entry.length += run.bases * run.count;
            }
        }
    }
    if (index.empty()) return std::nullopt;
    return index;
}

}  // namespace

std::optional<FastaIndex> scan_fasta(const SeekableFile& file) {
    std::vector<std::vector<LineRun>> chunks((file.size() + chunk_bytes - 1) / chunk_bytes);
    std::atomic<bool> tidy = true;
    tbb::parallel_for(std::int64_t{0}, std::ssize(chunks), [&](std::int64_t chunk) {
        if (tidy && !ChunkScanner(file, chunk * chunk_bytes).scan(chunks[chunk])) tidy = false;
    });
    return tidy ? join(chunks) : std::nullopt;
}

}  // namespace dulse::io

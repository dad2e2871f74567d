// The envelope of shards and of temporary runs: blocks of bytes, none of which can change or go missing unnoticed.
//
// A block is its length (4 bytes), a checksum (8 bytes) and its content; numbers are little-endian. The checksum is
// XXH3, seeded with the checksum before it. An empty block ends the file.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace dulse::host {

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

class BlockWriter {
public:
    /// `name` is for messages. The file stays the caller's.
    BlockWriter(std::FILE* file, std::string name) : file_(file), name_(std::move(name)) {}

    /// Only `finish` may write an empty block.
    void write(std::string_view content);

    /// Ends the file, and flushes it.
    void finish();

private:
    std::FILE* file_;
    std::string name_;
    std::uint64_t checksum_ = 0;
};

class BlockReader {
public:
    /// Reads from where the file stands. One that can seek is refused at once if it has been cut short.
    BlockReader(File file, std::string name);

    /// Empty at the end. The view lasts until the next call.
    [[nodiscard]] std::string_view next();

    /// Throws an error that names the file.
    [[noreturn]] void fail(std::string_view cause) const;

private:
    void read(char* bytes, std::size_t count);

    File file_;
    std::string name_;
    std::string content_;
    std::uint64_t checksum_ = 0;
};

}  // namespace dulse::host

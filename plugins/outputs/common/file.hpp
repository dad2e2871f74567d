#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include <dulse/outputs/text.hpp>
#include <dulse/sdk/output.hpp>

struct BGZF;
struct hFILE;

namespace dulse::outputs {

/// In capitals or not, since the host chooses an output by either.
[[nodiscard]] bool has_ending(std::string_view path, std::string_view ending);

/// A parameter of the formats whose specification forbids common letters in a sequence's name.
constexpr sdk::Parameter keep_names = {
    "keep_names", DULSE_PARAMETER_BOOLEAN, "false",
    "Write sequence names as the genome has them, even with letters that the format would escape."};

/// How the names of sequences are written, and what users can do about a name that this changes.
struct Naming {
    std::string (*encode)(std::string_view) = word;
    std::string cure = "rename them";

    /// By the format's specification, unless the plugin's `keep_names` asks for the loose way.
    [[nodiscard]] static Naming of(const sdk::Setup& setup, std::string_view plugin, decltype(encode) strict);
};

/// The place of an output: the name that the user chose, and the staged file that stands in for it.
class Destination {
public:
    Destination(sdk::Host host, std::string path);

    /// The caller closes the stream.
    [[nodiscard]] hFILE* open() const;

    /// Whether an index can lie beside it, as it cannot beside a pipe.
    [[nodiscard]] bool is_regular_file() const;

    /// The destination of its index.
    [[nodiscard]] Destination with_suffix(std::string_view suffix) const;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const std::string& staged_path() const { return staged_path_; }

    /// Throws, with the cause that errno gives, unless a call that writes has succeeded.
    void check(bool succeeded) const;

    /// The name to write. Warns of the first that the format cannot hold as it is.
    [[nodiscard]] std::string sequence_name(std::string_view name, const Naming& naming);

private:
    sdk::Host host_;
    std::string path_;
    std::string staged_path_;
    bool warned_ = false;
};

/// A text file, bgzipped if its name ends in ".gz".
class TextFile {
public:
    TextFile(sdk::Host host, const std::string& path);

    void write(const auto&... pieces) {
        append(buffer_, pieces...);
        if (buffer_.size() >= buffer_size) flush();
    }

    /// BGZF's virtual offset of the next byte.
    [[nodiscard]] std::uint64_t tell();

    void close();

    [[nodiscard]] Destination& destination() { return destination_; }
    [[nodiscard]] bool is_compressed() const { return has_ending(destination_.path(), ".gz"); }

private:
    static constexpr std::size_t buffer_size = 1 << 16;

    void flush();

    Destination destination_;
    std::unique_ptr<BGZF, int (*)(BGZF*)> stream_;
    std::string buffer_;
};

/// The base of an output that is one text file.
class TextOutput {
public:
    explicit TextOutput(const sdk::Setup& setup) : host_(setup.host()) {}
    virtual ~TextOutput() = default;

    virtual void begin(const std::string& path, const sdk::Run& run) {
        file_ = std::make_unique<TextFile>(host_, path);
        run_ = run;
    }

    virtual void finish() { file_->close(); }

protected:
    void write(const auto&... pieces) { file_->write(pieces...); }
    [[nodiscard]] const dulse_sequence& sequence_of(const sdk::Gene& gene) const {
        return run_.sequences[gene.sequence];
    }
    [[nodiscard]] const sdk::Run& run() const { return run_; }

private:
    sdk::Host host_;
    sdk::Run run_{};
    std::unique_ptr<TextFile> file_;
};

}  // namespace dulse::outputs

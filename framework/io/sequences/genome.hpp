// Random access to a FASTA file, in memory that does not follow its size.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

struct SequenceInfo {
    std::string name;
    std::int64_t length = 0;
};

/// Every const member may be called from several threads at once. Nothing is ever written beside the input.
class Genome {
public:
    /// Indexes the file, on the threads of the current TBB arena.
    Genome(const std::filesystem::path& path, const Warn& warn);
    Genome(Genome&&) noexcept;
    Genome& operator=(Genome&&) noexcept;
    ~Genome();

    /// In the file's order.
    [[nodiscard]] const std::vector<SequenceInfo>& sequences() const;
    [[nodiscard]] std::optional<std::int32_t> find(std::string_view name) const;

    /// Replaces `out` with the region's forward strand. The region must lie within its sequence.
    void fetch(const Region& region, Bases& out) const;

    /// Replaces `out` with the region's runs of lower-case letters, by which repeats are soft-masked. They are sorted.
    void fetch_mask(const Region& region, std::vector<Span>& out) const;

    /// As it was given.
    [[nodiscard]] const std::filesystem::path& path() const;

    /// The path of a FASTA file with these sequences and an index beside it, for htslib to decode CRAM against.
    /// It is made in a temporary folder at the first call, and lasts as long as the genome.
    [[nodiscard]] std::filesystem::path indexed_fasta() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// For a message: that the genome has no such sequence, and what it calls it if that is plain ("chr1" for "1").
[[nodiscard]] std::string describe_unknown_sequence(std::string_view name, const Genome& genome);

}  // namespace dulse::io

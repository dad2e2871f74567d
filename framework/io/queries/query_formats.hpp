// The readers behind `open_queries`, and what they share.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <dulse/io/queries/query.hpp>
#include <dulse/io/text/byte_source.hpp>

namespace dulse::io {

/// A file's records as they are; `open_queries` adds the checks that hold for every format.
class RecordSource {
public:
    virtual ~RecordSource() = default;

    /// Fills a fresh query and returns the record's length, or nothing at the end. A record past
    /// `query_length_limit` need not be filled with all its bases.
    [[nodiscard]] virtual std::optional<std::int64_t> read(Query& query) = 0;

    /// Of the record last read, for messages: "file:line", or the file alone.
    [[nodiscard]] virtual std::string place() const = 0;
};

[[nodiscard]] std::unique_ptr<RecordSource> open_alignment_records(const std::filesystem::path& path, ByteSource source,
                                                                   const Genome& genome,
                                                                   std::span<const Region> regions, const Warn& warn);

enum class Description { product, whole_header };

/// A record's length counts three positions for each residue, and three for the stop.
[[nodiscard]] std::unique_ptr<RecordSource> open_protein_records(ByteSource source, Description description,
                                                                 const Warn& warn);

/// The defect of a "protein" that is DNA or RNA.
inline constexpr std::string_view nucleotides_as_protein = "is made of nucleotides, not of amino acids";

/// How the defect of a "protein" begins that is some other text. What is wrong with it follows.
inline constexpr std::string_view text_as_protein = "is no protein: ";

[[nodiscard]] std::unique_ptr<RecordSource> open_reference_records(const std::filesystem::path& fasta,
                                                                   const std::filesystem::path& genes,
                                                                   const Warn& warn);

}  // namespace dulse::io

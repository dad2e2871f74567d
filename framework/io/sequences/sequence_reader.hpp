// FASTA and FASTQ, from start to end.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <dulse/io/text/byte_source.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {

/// Proteins may have any letter, stops and the gaps of an alignment.
enum class Alphabet { nucleotides, amino_acids };

/// A sequence comes in pieces, so one of any length takes little memory.
class SequenceReader {
public:
    /// Fails unless the file begins like FASTA or FASTQ.
    explicit SequenceReader(ByteSource source, Alphabet alphabet = Alphabet::nucleotides);

    [[nodiscard]] bool is_fastq() const { return header_mark_ == '@'; }

    /// The first word of the next header, or nothing at the file's end. The record before must have been read whole.
    [[nodiscard]] std::optional<std::string> next_name();

    /// What follows the name in the header last read.
    [[nodiscard]] const std::string& comment() const { return comment_; }

    /// More of the record's letters, all of them in the alphabet; empty after the last.
    [[nodiscard]] std::string_view next_letters();

    /// In FASTQ, after the letters: more of their qualities; empty after the last.
    [[nodiscard]] std::string_view next_qualities();

    [[nodiscard]] const LineReader& lines() const { return lines_; }

private:
    [[nodiscard]] bool advance();
    [[nodiscard]] std::size_t count_leading_letters(std::string_view text) const;
    [[noreturn]] void refuse_letter(std::string_view from_letter) const;

    LineReader lines_;
    Alphabet alphabet_;
    char header_mark_ = '>';
    std::string name_;
    std::string comment_;
    std::string_view rest_;  ///< What is left of the current piece.
    bool starts_line_ = false;
    std::int64_t unmatched_letters_ = 0;  ///< Those of the record that have no quality yet.
};

}  // namespace dulse::io

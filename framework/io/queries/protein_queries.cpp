// Proteins from FASTA, as databases, gene finders and aligners write them.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

constexpr std::int64_t codon_length = 3;

/// Some programs write "." for a stop. Taking it for a gap then costs one codon, while the reverse could cost many.
bool is_gap(char letter) { return letter == '-' || letter == '.' || letter == '~'; }

bool is_letter(char character) { return (character | 0x20) >= 'a' && (character | 0x20) <= 'z'; }

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

class ProteinRecords final : public RecordSource {
public:
    ProteinRecords(ByteSource source, Description description, Warn warn)
        : reader_(std::move(source), Alphabet::amino_acids), description_(description), warn_(std::move(warn)) {
        if (reader_.is_fastq()) {
            throw InputError(reader_.lines().name() + " is FASTQ, not protein FASTA; reads go in --queries");
        }
    }

    std::optional<std::int64_t> read(Query& query) override {
        std::optional<std::string> name = reader_.next_name();
        if (!name) return std::nullopt;
        query.name = std::move(*name);
        query.description = description_ == Description::product ? product_name(reader_.comment()) : reader_.comment();
        header_line_ = reader_.lines().line_number();

        Oddities odd;
        const std::int64_t count = read_residues(query, odd);
        if (count == 0) query.defect = "has no residues";
        if (count > residue_limit) {
            query.defect = fmt::format("has {} residues, and the limit is {}", count, residue_limit);
        }
        if (spells_nucleotides(query.residues)) query.defect = nucleotides_as_protein;
        if (odd.has_header || odd.strays * residues_per_stray > count) {
            query.defect = std::string(text_as_protein) + odd.first;
            if (odd.has_header) query.defect += "; were files joined without a line end between them?";
        }
        if (query.defect.empty() && !odd.first.empty() && !std::exchange(has_warned_, true)) {
            warn_(odd.first + "; it is read as X, and so is any other such letter in the file");
        }
        return codon_length * (std::min(count, residue_limit) + 1);
    }

    [[nodiscard]] std::string place() const override {
        return fmt::format("{}:{}", reader_.lines().name(), header_line_);
    }

private:
    static constexpr std::int64_t residue_limit = query_length_limit / codon_length - 1;

    /// A record with more digits, punctuation and the like than one in so many is some other text.
    static constexpr std::int64_t residues_per_stray = 10;

    /// What a record has that is neither a letter, nor a stop, nor a gap.
    struct Oddities {
        std::string first;        ///< For a message, with its place.
        std::int64_t strays = 0;  ///< All but "_", which some databases write for an unknown residue.
        bool has_header = false;  ///< The next record begins in the middle of a line.
    };

    void note_oddity(std::string_view from, const std::string& name, Oddities& odd) const {
        if (from.front() != '_') ++odd.strays;
        if (from.front() == '>' && !std::exchange(odd.has_header, true)) odd.first.clear();
        if (!odd.first.empty()) return;
        const std::string_view character(from.begin(),
                                         std::find_if_not(from.begin() + 1, from.end(), continues_character));
        odd.first = fmt::format("{}:{}: {} in sequence {} is not an amino acid", reader_.lines().name(),
                                reader_.lines().line_number(), quote(character), quote(name));
    }

    /// Returns their number, though it keeps none past the limit. Stops at the end go, and inner ones become X.
    std::int64_t read_residues(Query& query, Oddities& odd) {
        std::string& residues = query.residues;
        std::int64_t count = 0;
        std::int64_t final_stops = 0;
        for (std::string_view letters; !(letters = reader_.next_letters()).empty();) {
            for (std::size_t at = 0; at < letters.size(); ++at) {
                const char letter = letters[at];
                if (!is_letter(letter)) {
                    if (is_gap(letter) || continues_character(letter)) continue;
                    if (letter != '*' && letter != '?') note_oddity(letters.substr(at), query.name, odd);
                }
                final_stops = letter == '*' ? final_stops + 1 : 0;
                if (++count <= residue_limit) residues += is_letter(letter) ? static_cast<char>(letter & ~0x20) : 'X';
            }
        }
        count -= final_stops;
        residues.resize(std::min(count, residue_limit));
        return count;
    }

    /// All four bases must be there, since some real proteins have little but alanine, glycine or threonine.
    static bool spells_nucleotides(std::string_view residues) {
        constexpr std::int64_t fewest_letters = 12;
        constexpr double least_share_of_all = 0.95;
        constexpr double least_share_of_each = 0.02;
        const auto count = [&](char letter) { return static_cast<double>(std::ranges::count(residues, letter)); };
        const double counts[] = {count('A'), count('C'), count('G'), count('T') + count('U')};
        const double known = counts[0] + counts[1] + counts[2] + counts[3];
        return known >= fewest_letters &&
               known + count('N') >= least_share_of_all * static_cast<double>(residues.size()) &&
               std::ranges::min(counts) >= least_share_of_each * known;
    }

    SequenceReader reader_;
    Description description_;
    Warn warn_;
    std::int64_t header_line_ = 0;
    bool has_warned_ = false;
};

}  // namespace

std::unique_ptr<RecordSource> open_protein_records(ByteSource source, Description description, const Warn& warn) {
    if (source.holds_alignments()) source.fail("these are alignments, not protein FASTA; give them as --bam");
    return std::make_unique<ProteinRecords>(std::move(source), description, warn);
}

}  // namespace dulse::io

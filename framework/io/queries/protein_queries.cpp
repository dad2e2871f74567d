// Proteins from FASTA, as databases, gene finders and aligners write them.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>

namespace dulse::io {
namespace {

constexpr std::int64_t codon_length = 3;

/// Some programs write "." for a stop. Taking it for a gap then costs one codon, while the reverse could cost many.
bool is_gap(char letter) { return letter == '-' || letter == '.' || letter == '~'; }

class ProteinRecords final : public RecordSource {
public:
    explicit ProteinRecords(ByteSource source) : reader_(std::move(source), Alphabet::amino_acids) {
        if (reader_.is_fastq()) {
            throw InputError(reader_.lines().name() + " is FASTQ, not protein FASTA; reads go in --queries");
        }
    }

    std::optional<std::int64_t> read(Query& query) override {
        std::optional<std::string> name = reader_.next_name();
        if (!name) return std::nullopt;
        query.name = std::move(*name);
        query.description = product_name(reader_.comment());
        header_line_ = reader_.lines().line_number();

        const std::int64_t count = read_residues(query.residues);
        if (count == 0) query.defect = "has no residues";
        if (count > residue_limit) {
            query.defect = fmt::format("has {} residues, and the limit is {}", count, residue_limit);
        }
        if (spells_nucleotides(query.residues)) query.defect = nucleotides_as_protein;
        return codon_length * (std::min(count, residue_limit) + 1);
    }

    [[nodiscard]] std::string place() const override {
        return fmt::format("{}:{}", reader_.lines().name(), header_line_);
    }

private:
    static constexpr std::int64_t residue_limit = query_length_limit / codon_length - 1;

    /// Returns their number, though it keeps none past the limit. Stops at the end go, and inner ones become X.
    std::int64_t read_residues(std::string& residues) {
        std::int64_t count = 0;
        std::int64_t final_stops = 0;
        for (std::string_view letters; !(letters = reader_.next_letters()).empty();) {
            for (const char letter : letters) {
                if (is_gap(letter)) continue;
                final_stops = letter == '*' ? final_stops + 1 : 0;
                const bool is_unknown = letter == '*' || letter == '?';
                if (++count <= residue_limit) residues += is_unknown ? 'X' : static_cast<char>(letter & ~0x20);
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
    std::int64_t header_line_ = 0;
};

}  // namespace

std::unique_ptr<RecordSource> open_protein_records(ByteSource source) {
    if (source.holds_alignments()) source.fail("these are alignments, not protein FASTA; give them as --bam");
    return std::make_unique<ProteinRecords>(std::move(source));
}

}  // namespace dulse::io

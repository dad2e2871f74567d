// GFF3 and GTF, a line at a time. Each line tells its own dialect.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/annotation/attributes.hpp>
#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {

enum class FeatureKind : std::uint8_t {
    exon,
    coding,
    stop_codon,
    start_codon,
    untranslated,
    transcript,  ///< An mRNA, or one that is only called a transcript.
    rna,         ///< A transcript of another type.
    gene,        ///< Pseudogenes too.
    protein,
    sequence,  ///< A whole chromosome or contig.
    other,
};

/// Keeps one copy of the few words that millions of lines repeat.
class Words {
public:
    /// The view lasts as long as this, also if it is moved.
    [[nodiscard]] std::string_view keep(std::string_view word);

private:
    std::set<std::string, std::less<>> words_;
};

struct Line {
    std::string_view sequence;
    std::string_view source;
    std::string_view type;
    std::string_view score = ".";
    Span span;
    FeatureKind kind = FeatureKind::other;
    Strand strand = Strand::unknown;
    std::int8_t phase = -1;
    bool is_gtf = false;
    std::int64_t number = 0;  ///< In the file, for messages.
    std::string id;
    std::string attributes;             ///< The ninth column, as written.
    std::vector<std::int32_t> parents;  ///< Among the lines of its gene; for each parent, the first of its lines.

    /// Whether it is one of the lines that make up a transcript.
    [[nodiscard]] bool is_part() const { return kind < FeatureKind::transcript; }
    [[nodiscard]] bool is_transcript() const { return kind == FeatureKind::transcript || kind == FeatureKind::rna; }
    [[nodiscard]] std::optional<std::string> find(std::string_view key) const {
        return find_attribute(attributes, key);
    }

    /// Whether it belongs to a feature whose pieces need not lie in order, or on one strand or sequence.
    [[nodiscard]] bool is_trans_spliced() const;
};

/// A line, and what it calls its parents. Of GTF it says what GFF3 would: a part's parent is its transcript_id.
struct Record {
    Line line;
    std::vector<std::string> parents;
    std::string gene_id;  ///< As GTF repeats it on every line.
};

/// The next record, or nothing at the file's end or its FASTA section.
[[nodiscard]] std::optional<Record> read_record(LineReader& lines, Words& words);

/// Whether a line of data is GFF or GTF, rather than BED.
[[nodiscard]] bool looks_like_gff(std::string_view line);

}  // namespace dulse::io

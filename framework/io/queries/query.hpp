// The transcripts, proteins or reads to be placed, one at a time, from whichever kind of file holds them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

/// The longest known transcripts have a tenth of this.
inline constexpr std::int64_t query_length_limit = 1'000'000;

/// An ungapped piece of an alignment.
struct Block {
    std::int64_t genome_begin = 0;
    std::int32_t query_begin = 0;  ///< Counted on the query as it lies on the genome's forward strand.
    std::int32_t length = 0;

    friend bool operator==(const Block&, const Block&) = default;
};

/// Where an aligner has put a query already.
struct Placement {
    std::int32_t sequence = 0;
    Strand strand = Strand::forward;    ///< The genome strand that the query's bases read along.
    std::vector<Block> blocks;          ///< In genome order, within the sequence; not empty.
    std::int32_t mapping_quality = 60;  ///< The aligner's, or 60 if it gave none or more.

    friend bool operator==(const Placement&, const Placement&) = default;
};

/// A codon that the reference reads otherwise than its genetic code does.
struct Recoding {
    std::int32_t position = 0;  ///< In the query, of the codon's first base.
    char residue = 'X';         ///< 'U' for selenocysteine; '*' for a stop, which the poly-A tail may have to complete.

    friend bool operator==(const Recoding&, const Recoding&) = default;
};

/// A place where the ribosome changes frame.
struct Slip {
    std::int32_t position = 0;  ///< In the query, the end of what is read before it.
    std::int32_t shift = 0;     ///< Reading goes on at `position + shift`; -1 reads a base twice.

    friend bool operator==(const Slip&, const Slip&) = default;
};

/// What the related genome's annotation says of a query.
struct ReferenceGene {
    std::string gene_id;
    std::string gene_name;              ///< Empty if it has none.
    std::vector<std::int32_t> introns;  ///< The number of query bases before each, ascending.
    std::optional<Span> coding;         ///< In the query, from the first whole codon, stop codon included.

    std::vector<Recoding> recodings;  ///< Ascending.
    std::vector<Slip> slips;          ///< Ascending. With these, or a cut stop, `coding` is no whole codons.
    std::int32_t genetic_code = 0;    ///< NCBI's number, or 0 if the annotation names none.
    bool has_start = false;           ///< `coding` begins with the start codon, whichever triplet that is.
    bool is_noncoding = false;        ///< An RNA gene or a pseudogene, which must not be given a CDS.
    bool has_strand = true;           ///< If not, the query may be the transcript's reverse complement.

    friend bool operator==(const ReferenceGene&, const ReferenceGene&) = default;
};

struct Query {
    std::string name;
    Bases bases;            ///< As sequenced.
    std::string qualities;  ///< Phred+33, or empty.
    std::optional<Placement> placement;
    std::optional<ReferenceGene> reference;

    /// Empty, or why the record cannot be aligned ("has no bases"). It then has neither bases nor residues.
    std::string defect;

    /// Of a protein: upper-case amino acids, without a final stop. Its `bases` are empty until the aligner, which knows
    /// the genetic code, has back-translated it.
    std::string residues;
    std::string description;

    friend bool operator==(const Query&, const Query&) = default;
};

class QuerySource {
public:
    virtual ~QuerySource() = default;

    /// Nothing, at the end.
    [[nodiscard]] virtual std::optional<Query> next() = 0;

    /// Whether these are a sequencer's reads, going by the file's format and the first names.
    [[nodiscard]] virtual bool holds_reads() const { return false; }
};

/// FASTA, FASTQ, SAM, BAM or CRAM, told by content; of alignments, the primary records. Unless `regions` (sorted and
/// merged) is empty, alignments are taken only if they overlap one. The genome must outlive the source.
[[nodiscard]] std::unique_ptr<QuerySource> open_queries(const std::filesystem::path& path, const Genome& genome,
                                                        std::span<const Region> regions, const Warn& warn);

/// Protein FASTA. Each query's description is the product that its header names.
[[nodiscard]] std::unique_ptr<QuerySource> open_proteins(const std::filesystem::path& path, const Warn& warn);

/// The spliced transcripts of a genome's GFF3 or GTF annotation, named by their IDs, in that genome's order.
[[nodiscard]] std::unique_ptr<QuerySource> open_reference_queries(const std::filesystem::path& fasta,
                                                                  const std::filesystem::path& genes, const Warn& warn);

}  // namespace dulse::io

// A genome with its annotation, and how that says each transcript is to be read.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <dulse/io/annotation/annotation.hpp>
#include <dulse/io/annotation/location.hpp>
#include <dulse/io/sequences/genome.hpp>

namespace dulse::io {

/// A codon that is read otherwise than the genetic code says.
struct RecodedCodon {
    Piece first_base;
    char residue = 'X';  ///< '*' for a stop, which may be one or two bases that the poly-A tail completes.
};

struct TranscriptShape {
    Location exons;
    Location coding;         ///< With the stop codon. Where the ribosome slips, its pieces overlap or leave a base out.
    std::int32_t phase = 0;  ///< The bases of `coding` before its first whole codon.

    friend bool operator==(const TranscriptShape&, const TranscriptShape&) = default;
};

struct ReferenceTranscript : TranscriptShape {
    std::vector<RecodedCodon> recoded;
    std::int32_t genetic_code = 0;  ///< 0 if the annotation names none.
    bool has_start = false;
    bool is_colinear = true;  ///< Its exons follow each other on one strand of one sequence.
};

/// The text within each `pos:` of a `transl_except` or `anticodon` attribute.
[[nodiscard]] std::vector<std::string_view> find_positions(std::string_view value);

class Reference {
public:
    /// Fails if the two do not belong together.
    Reference(const std::filesystem::path& fasta, const std::filesystem::path& genes, const Warn& warn);

    [[nodiscard]] const Genome& genome() const { return genome_; }
    [[nodiscard]] const Annotation& annotation() const { return annotation_; }
    [[nodiscard]] bool is_circular(std::int32_t sequence) const { return circular_[sequence]; }

    /// Why the line has no place on the genome, such as "ends at 401, but ..."; or empty. What follows needs sound
    /// ones.
    [[nodiscard]] std::string defect_of(const Line& line) const;

    [[nodiscard]] Piece piece_of(const Line& line) const;
    [[nodiscard]] Excerpt excerpt(const Region& region) const;

    /// `bases` is any excerpt of the genome; one that holds the transcript is fastest.
    [[nodiscard]] ReferenceTranscript transcript(const AnnotatedGene& gene, const AnnotatedTranscript& transcript,
                                                 const Excerpt& bases) const;

private:
    Genome genome_;
    Annotation annotation_;
    std::vector<bool> circular_;
};

}  // namespace dulse::io

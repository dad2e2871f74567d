// One transcript of the reference at its gene's locus: as it is if that fits, else mended, else reported.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/genes/lift/carry/frame.hpp>
#include <dulse/genes/lift/carry/mender.hpp>

namespace dulse::genes::lift {

/// From best to worst.
enum class Status : std::uint8_t { intact, mended, partial, broken };

[[nodiscard]] std::string_view name_of(Status status);

/// The note on a transcript that may be a selenoprotein which the reference does not mark, or in another code.
inline constexpr std::string_view inherited_stop = "inner stop codon as in the reference";

struct LiftedTranscript {
    io::TranscriptShape shape;  ///< It has no exons if nothing of it is at the locus.
    Status status = Status::intact;
    bool is_image = true;  ///< The shape is the reference's, piece by piece.
    bool has_frameshift = false;
    Likeness likeness;
    Translation translation;
    double protein_identity = -1;    ///< Negative if it does not code.
    std::vector<std::string> notes;  ///< What is wrong with it, or was changed.

    [[nodiscard]] bool has_in_exon(const io::Piece& piece) const;
};

/// All that it is given must outlive it.
class TranscriptCarrier {
public:
    TranscriptCarrier(const ReferenceGene& gene, std::int32_t index, const GeneMap& map, const Excerpts& bases,
                      const Sources& sources);

    /// Whether every exon and the frame carry over as they are.
    [[nodiscard]] bool fits() const;

    /// Whether a mender might change it.
    [[nodiscard]] bool needs_mending() const;

    /// Without a mender, it keeps the structure that it aligns with.
    [[nodiscard]] LiftedTranscript carry(const Mender* mender, double min_coverage) const;

private:
    [[nodiscard]] bool keeps_introns(const io::Location& own, const io::Location& image) const;
    [[nodiscard]] bool keeps_frame() const;
    [[nodiscard]] bool is_cut(const io::Location& own) const;
    [[nodiscard]] bool is_fair(const io::TranscriptShape& repair, const std::vector<Lesion>& lesions) const;
    [[nodiscard]] io::Location exons_around(const io::Location& coding) const;
    void note_insertions(LiftedTranscript& lifted) const;
    void carry_noncoding(LiftedTranscript& lifted) const;
    [[nodiscard]] bool is_repairable() const;
    [[nodiscard]] std::int64_t gained_room() const;
    void take_earlier_start(LiftedTranscript& lifted, const Mender& mender) const;
    void carry_failed_frame(LiftedTranscript& lifted, const Mender* mender) const;
    [[nodiscard]] std::vector<std::string> describe_changes(const io::TranscriptShape& shape) const;

    const io::ReferenceTranscript& own_;
    const GeneMap& map_;
    const Excerpts& bases_;
    const io::Genome& genome_;
    const SplicedAlignment* alignment_;  ///< Null if there is none, or if the lines leave no room for another shape.
    io::TranscriptShape image_;
    std::optional<Frame> frame_;
};

}  // namespace dulse::genes::lift

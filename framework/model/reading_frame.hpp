// How bases are read as protein: open frames, translation, and every exception to the genetic code's table.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <dulse/io/queries/query.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse {

/// Whole codons from a stop codon, or the 5' end, up to and with the next stop codon, or to the 3' end.
struct OpenFrame {
    io::Span span;
    std::optional<std::int64_t> start;  ///< Its first ATG.

    [[nodiscard]] bool begins_at_edge() const { return span.begin < 3; }
};

/// Those of at least so many bases: by frame, and then from 5' to 3'.
[[nodiscard]] std::vector<OpenFrame> find_open_frames(std::span<const io::Base> bases, const GeneticCode& code,
                                                      std::int64_t least_length);

/// Where the CDS in these codons of an open frame ends. That is their own end, but under codes 27, 28 and 31 a frame
/// that runs off its transcript may end at a codon that has a sense further inside.
[[nodiscard]] std::int64_t coding_end(std::span<const io::Base> bases, io::Span codons, const GeneticCode& code);

/// Whether a codon is a start, given that it is aligned with a relative's start codon, which is null if unknown.
/// Other starts than ATG are common by chance, so they count only where the relative or the code makes them likely.
[[nodiscard]] bool inherits_start(const io::Base* codon, const io::Base* relatives, const GeneticCode& code);

/// Whether the residue is selenocysteine or pyrrolysine, which take a stop codon for their own.
[[nodiscard]] constexpr bool borrows_stop(char residue) { return residue == 'U' || residue == 'O'; }

/// Whether a codon can stand for a residue of a protein, be it a borrowed one.
[[nodiscard]] bool encodes(const io::Base* codon, char residue, const GeneticCode& code);

/// Reads each stop among these codons as selenocysteine, if it can be that.
[[nodiscard]] std::vector<io::Recoding> selenocysteines_in(std::span<const io::Base> bases, io::Span codons,
                                                           const GeneticCode& code);

/// A transcript's codons, as one gene reads them. A codon is named by the position of its first base.
class CodonReader {
public:
    /// The first base has the position `origin`. The bases and the code must outlive it.
    CodonReader(std::span<const io::Base> bases, const GeneticCode& code, std::vector<io::Recoding> recodings = {},
                std::int64_t origin = 0)
        : bases_(bases), code_(code), recodings_(std::move(recodings)), origin_(origin) {}

    /// '*' for a stop, and 'X' if a base is unknown or missing.
    [[nodiscard]] char residue(std::int64_t codon) const {
        for (const io::Recoding& recoding : recodings_) {
            if (recoding.position == codon) return recoding.residue;
        }
        return has(codon) ? code_.translate(at(codon)) : 'X';
    }

    [[nodiscard]] bool is_start(std::int64_t codon) const { return has(codon) && GeneticCode::is_start(at(codon)); }
    [[nodiscard]] bool is_stop(std::int64_t codon) const { return residue(codon) == '*'; }
    [[nodiscard]] bool is_open(std::int64_t codon) const { return !is_stop(codon) && residue(codon) != 'X'; }

    /// Whether it is one of those codons of codes 27, 28 and 31 that have a sense, but end a CDS too.
    [[nodiscard]] bool stops_only_at_end(std::int64_t codon) const {
        return has(codon) && code_.may_end(at(codon)) && !code_.is_stop(at(codon));
    }

    /// Whether the codons from `begin` to `end` have a stop among them.
    [[nodiscard]] bool has_stop(std::int64_t begin, std::int64_t end) const;

    /// Any start codon is M, and the stop codon is left out. Only that one may be short of bases, which the poly-A tail
    /// then gives; else what follows the last whole codon is not read.
    [[nodiscard]] std::string translate(io::Span codons, bool begins_with_start, bool ends_with_stop) const;

private:
    [[nodiscard]] bool has(std::int64_t codon) const {
        return codon >= origin_ && codon + 3 <= origin_ + std::ssize(bases_);
    }
    [[nodiscard]] const io::Base* at(std::int64_t codon) const { return &bases_[codon - origin_]; }

    std::span<const io::Base> bases_;
    const GeneticCode& code_;
    std::vector<io::Recoding> recodings_;
    std::int64_t origin_;
};

}  // namespace dulse

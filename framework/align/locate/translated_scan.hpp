// A window of the genome, in its six frames, against the index of the queries' translated seeds.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/locate/seed_index.hpp>
#include <dulse/align/locate/translated_seed.hpp>
#include <dulse/align/query/peptide.hpp>

namespace dulse::align {

struct TranslatedQuery {
    const Peptide* peptide = nullptr;
    Position length = 0;    ///< Of the whole query, in bases.
    bool reversed = false;  ///< The peptide lies on its reverse complement.
    const AminoAcid* residues =
        peptide != nullptr ? peptide->residues().data() : nullptr;  ///< At hand, to be prefetched.
};

/// Which of a peptide's words serve as seeds.
class SeedChoice {
public:
    SeedChoice(const TranslatedShape& shape, const Composition& genome);

    void list_seeds(const Peptide& peptide, std::vector<QuerySeed>& seeds) const;

private:
    TranslatedShape shape_;
    std::array<Points, 16> surprise_{};  // of each letter in the genome, beyond what a seed needs
};

/// One for each thread. What it finds for a query depends only on that query and the window.
class TranslatedScanner {
public:
    TranslatedScanner(const SeedIndex& index, std::span<const TranslatedQuery> queries, const TranslatedShape& shape,
                      const GeneticCodes& codes);

    /// `bases` are those of `window`. The result lasts until the next call.
    [[nodiscard]] std::span<const FoundAnchor> scan(const io::Region& window, std::span<const io::Base> bases);

private:
    struct Probe {
        Seed seed;
        Position codon = 0;  ///< The seed's first, in the frame in hand.
    };

    /// A probe and an entry whose contexts are alike.
    struct Hit {
        const Probe* probe = nullptr;
        const SeedIndex::Entry* entry = nullptr;
    };

    /// A query's latest anchors in the frame in hand, so that their other seeds are passed over.
    struct History {
        static constexpr std::size_t depth = 3;
        std::uint32_t frame_number = 0;
        std::int32_t extended = 0;
        std::array<Position, depth> diagonals{};
        std::array<Position, depth> reaches{};
    };

    void scan_frame(const CodonTable& amino_acids, const CodonTable& letters);
    [[nodiscard]] std::span<const Probe> probe(Position begin, Position end);
    void compare(const Probe& probe, std::span<const SeedIndex::Entry> entries);
    void extend_hits();
    void extend(const SeedIndex::Entry& entry, const Probe& probe);

    const SeedIndex& index_;
    std::span<const TranslatedQuery> queries_;
    TranslatedShape shape_;
    const GeneticCodes& codes_;

    io::Region window_;
    io::Strand strand_ = io::Strand::forward;
    std::uint32_t frame_number_ = 0;
    io::Bases bases_;
    Position frame_ = 0;
    std::vector<AminoAcid> codons_;
    std::vector<Letter> letters_;  ///< The same, between two paddings.
    std::vector<Probe> probes_;
    std::vector<Hit> hits_;
    std::vector<History> histories_;
    std::vector<FoundAnchor> found_;
};

}  // namespace dulse::align

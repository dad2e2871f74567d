// Amino acid scores, a base at a time. Each place of a codon scores the odds of its base, given the residue and the
// codon's bases before it, against chance. The three add up to the odds of the whole codon, and a codon that an intron
// parts still scores by what can be seen of it.
#include <algorithm>
#include <map>
#include <mutex>

#include <dulse/sdk/scorer.hpp>

#include "amino_acid_matrix.hpp"
#include "codon_model.hpp"

namespace {

using namespace dulse;
using namespace dulse::sdk;
using namespace dulse::scorers;

constexpr int symbol_count = DULSE_BASE_COUNT * DULSE_BASE_COUNT * DULSE_BASE_COUNT;

// The table's columns: a base outside the CDS, then the three places of each of these residues.
constexpr std::string_view residues = "ARNDCQEGHILKMFPSTWYVBZJUO*X";
constexpr int column_count = DULSE_BASE_COUNT + 3 * residues.size();

constexpr int identity_steps = 10;  // tables are made for whole tenths of identity
constexpr int gc_steps = 20;        // and for twentieths of GC content

/// Anchors are the best-kept parts of a gene, while the doubtful parts are what the scores decide.
constexpr double doubtful_divergence = 1.8;
constexpr double most_kept = 0.75;  // the share of residues beyond the matrix's own that never change

/// Closer proteins have fewer gaps. Each halving of the divergence between these two makes opening one dearer.
constexpr double usual_divergence = 0.3;
constexpr double least_divergence = 0.02;
constexpr double gap_bits_per_halving = 2;

using CodonOdds = std::array<double, codon_count>;

/// What a letter of a protein may stand for.
std::string_view meanings_of(const char& residue) {
    switch (residue) {
        case 'B':
            return "ND";
        case 'Z':
            return "QE";
        case 'J':
            return "IL";
        case 'U':
            return "C";
        case 'O':
            return "K";
        case 'X':
            return blosum62::letters;
        default:
            return {&residue, 1};
    }
}

/// The sum of `odds` over the codons that fit each triplet, in which N stands for any base.
std::array<double, symbol_count> sum_by_triplet(const CodonOdds& odds) {
    std::array<double, symbol_count> sums{};
    for (int codon = 0; codon < codon_count; ++codon) {
        for (const int first : {+base_of(codon, 0), int{DULSE_N}}) {
            for (const int second : {+base_of(codon, 1), int{DULSE_N}}) {
                for (const int third : {+base_of(codon, 2), int{DULSE_N}})
                    sums[25 * first + 5 * second + third] += odds[codon];
            }
        }
    }
    return sums;
}

class Protein {
public:
    static constexpr const char* name = "protein";
    static constexpr const char* summary =
        "Scores codons by an amino acid matrix, fitted to each locus's divergence and GC content.";
    static constexpr Parameter parameters[] = {
        {"matrix", DULSE_PARAMETER_INPUT_PATH, "", "A matrix in NCBI's layout, in any unit; by default BLOSUM62."},
        {"stop", DULSE_PARAMETER_REAL, "18", "The cost of a stop codon inside the reading frame.", 0, 200},
        {"gap_opening", DULSE_PARAMETER_REAL, "7", "The cost of opening a gap, in polish only.", 0, 200},
        {"gap_extension", DULSE_PARAMETER_REAL, "0.125", "The cost of each base of a gap.", 0, 200},
        {"frameshift", DULSE_PARAMETER_REAL, "20", "The further cost of a gap that breaks the frame, in polish only.",
         0, 200},
    };

    explicit Protein(const Setup& setup) : host_(setup.host()), stop_cost_(setup.real("stop")) {
        const std::string path = setup.text("matrix");
        const AminoAcidMatrix scores = read_amino_acid_matrix(host_, path);
        try {
            changes_ = to_probabilities(scores);
        } catch (const std::runtime_error& fault) {
            throw std::runtime_error(path + ": " + fault.what());
        }
        blank_.word_length = 3;
        blank_.column_count = column_count;
        blank_.denominator = 16;
        const double extension = setup.real("gap_extension");
        blank_.set_gaps({extension, extension, setup.real("gap_opening"), setup.real("frameshift")});
    }

    [[nodiscard]] Table table(const Query& query) const {
        Table table = blank_;
        table.scores = scores_for(query);
        const double closeness =
            std::log2(usual_divergence / std::clamp(1 - query.identity, least_divergence, usual_divergence));
        table.gap_opening += table.scaled(gap_bits_per_halving * closeness);
        table.columns.assign(query.bases, query.bases + query.length);
        const std::string_view given = query.residues;
        for (std::int64_t at = query.coding.begin; at + 3 <= query.coding.end; at += 3) {
            const Base* codon = query.bases + at;
            const char residue =
                at / 3 < std::ssize(given) ? given[at / 3] : host_.translate(codon[0], codon[1], codon[2]);
            const auto known = static_cast<std::uint32_t>(std::min(residues.find(residue), residues.size() - 1));
            for (int place = 0; place < 3; ++place) table.columns[at + place] = DULSE_BASE_COUNT + 3 * known + place;
        }
        return table;
    }

private:
    using Scores = std::shared_ptr<const std::vector<std::int32_t>>;

    [[nodiscard]] Scores scores_for(const Query& query) const {
        const double identity = std::max(1 - (1 - query.identity) * doubtful_divergence, 0.0);
        const std::pair steps(std::lround(identity * identity_steps),
                              std::clamp<long>(std::lround(query.gc_content * gc_steps), 2, gc_steps - 2));
        const std::scoped_lock lock(lock_);
        Scores& scores = made_[steps];
        if (!scores) {
            scores = make_scores(static_cast<double>(steps.first) / identity_steps,
                                 static_cast<double>(steps.second) / gc_steps);
        }
        return scores;
    }

    [[nodiscard]] char translate(int codon) const {
        return host_.translate(base_of(codon, 0), base_of(codon, 1), base_of(codon, 2));
    }

    /// The probability of each codon opposite a residue. An amino acid's codons share its probability as chance would.
    [[nodiscard]] CodonOdds expect(char residue, double kept, const CodonOdds& chance) const {
        constexpr int opal = 56;            // TGA, which selenocysteine is read from
        constexpr int amber = 50;           // TAG, for pyrrolysine
        constexpr double lost_stop = 0.02;  // how often the genome's gene goes on where the query ends
        std::map<char, double> by_chance;
        for (int codon = 0; codon < codon_count; ++codon) by_chance[translate(codon)] += chance[codon];
        CodonOdds odds{};
        for (int codon = 0; codon < codon_count; ++codon) {
            const char found = translate(codon);
            if (residue == '*') {
                odds[codon] = chance[codon] * (found == '*' ? 1 / by_chance[found] : lost_stop);
            } else if (found == '*') {
                const bool recoded = (residue == 'U' && codon == opal) || (residue == 'O' && codon == amber);
                odds[codon] = recoded ? 1 : chance[codon] * std::exp2(-stop_cost_);
            } else {
                const std::string_view meanings = meanings_of(residue);
                for (const char meant : meanings) {
                    const double changed = changes_[blosum62::letters.find(meant)][blosum62::letters.find(found)];
                    odds[codon] += (meant == found ? kept : 0) + (1 - kept) * changed;
                }
                odds[codon] *= chance[codon] / by_chance[found] / static_cast<double>(meanings.size());
            }
        }
        return odds;
    }

    [[nodiscard]] Scores make_scores(double identity, double gc_content) const {
        double own_identity = 0;
        for (std::size_t one = 0; one < amino_acid_count; ++one)
            own_identity += blosum62::frequencies[one] * changes_[one][one];
        const double kept = std::clamp((identity - own_identity) / (1 - own_identity), 0.0, most_kept);
        const auto frequency = [gc_content](Base base) {
            return (base == DULSE_C || base == DULSE_G ? gc_content : 1 - gc_content) / 2;
        };
        CodonOdds chance;
        for (int codon = 0; codon < codon_count; ++codon) {
            chance[codon] = frequency(base_of(codon, 0)) * frequency(base_of(codon, 1)) * frequency(base_of(codon, 2));
        }

        std::vector<std::int32_t> scores(std::size_t{symbol_count} * column_count);
        const auto by_chance = sum_by_triplet(chance);
        for (std::size_t residue = 0; residue < residues.size(); ++residue) {
            const auto expected = sum_by_triplet(expect(residues[residue], kept, chance));
            std::array<std::int32_t, symbol_count> odds{};
            for (int triplet = 0; triplet + 1 < symbol_count; ++triplet)
                odds[triplet] = blank_.scaled(std::log2(expected[triplet] / by_chance[triplet]));
            for (int symbol = 0; symbol < symbol_count; ++symbol) {
                // The codon so far, with N for the places to come.
                const std::array seen{25 * (symbol % 5) + 24, 5 * (symbol % 25) + 4, symbol};
                const std::array before{symbol_count - 1, 25 * (symbol / 5 % 5) + 24, symbol - symbol % 5 + 4};
                for (int place = 0; place < 3; ++place) {
                    scores[symbol * column_count + DULSE_BASE_COUNT + 3 * residue + place] =
                        symbol % 5 == DULSE_N ? blank_.scaled(unknown_base_bits)
                                              : odds[seen[place]] - odds[before[place]];
                }
            }
        }
        for (int symbol = 0; symbol < symbol_count; ++symbol) {
            for (Base wanted = 0; wanted < DULSE_BASE_COUNT; ++wanted) {
                scores[symbol * column_count + wanted] =
                    blank_.scaled(base_bits(untranslated_identity, symbol % 5, wanted));
            }
        }
        return std::make_shared<const std::vector<std::int32_t>>(std::move(scores));
    }

    static constexpr double untranslated_identity = 0.8;  // of a transcript's UTRs

    Host host_;
    double stop_cost_;
    AminoAcidMatrix changes_{};
    Table blank_;

    // A run needs few of the tables, so each is made when it is first asked for.
    mutable std::mutex lock_;
    mutable std::map<std::pair<long, long>, Scores> made_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Protein>())

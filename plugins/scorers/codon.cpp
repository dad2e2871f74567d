// Codon scores without a codon recurrence. A genome symbol is the triplet that ends at a base. The first two places of
// a query codon score their base alone, and the third adds whatever is missing to the score of the whole codon.
#include <dulse/sdk/scorer.hpp>

#include "codon_model.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::scorers;

constexpr int symbol_count = DULSE_BASE_COUNT * DULSE_BASE_COUNT * DULSE_BASE_COUNT;

// The table's columns: a base outside the CDS, a base in the first two places of a codon, and a whole codon.

constexpr int coding_base_column = DULSE_BASE_COUNT;
constexpr int codon_column = 2 * DULSE_BASE_COUNT;
constexpr int column_count = codon_column + codon_count;

/// A matrix is made for each of these identities, and a query takes the nearest.
constexpr double identities[] = {0.995, 0.95, 0.9, 0.84, 0.77, 0.7, 0.62};

class Codon {
public:
    static constexpr const char* name = "codon";
    static constexpr const char* summary =
        "Scores codons by their amino acids under the run's genetic code, fitted to each query's divergence.";
    static constexpr Parameter parameters[] = {
        {"identity", DULSE_PARAMETER_REAL, "0", "The share of identical bases to expect; 0 fits it to each locus.", 0,
         1},
        {"stop", DULSE_PARAMETER_REAL, "12", "The cost of a stop codon inside the reading frame.", 0, 200},
        {"gap_opening", DULSE_PARAMETER_REAL, "8", "The cost of opening a gap, in polish only.", 0, 200},
        {"gap_extension", DULSE_PARAMETER_REAL, "0.5", "The cost of each base of a gap.", 0, 200},
        {"frameshift", DULSE_PARAMETER_REAL, "8", "The further cost of a gap that breaks the frame, in polish only.", 0,
         200},
    };

    explicit Codon(const Setup& setup) : fixed_identity_(setup.real("identity")) {
        blank_.word_length = 3;
        blank_.column_count = column_count;
        blank_.denominator = 16;
        const double extension = setup.real("gap_extension");
        blank_.set_gaps({extension, extension, setup.real("gap_opening"), setup.real("frameshift")});
        for (const double identity : identities) {
            matrices_.push_back(make_matrix(identity, setup.real("stop"), setup.host()));
        }
    }

    [[nodiscard]] Table table(const Query& query) const {
        Table table = blank_;
        const std::size_t level = nearest_level(query.identity);
        table.scores = matrices_[level];
        if (level == 0) {
            // Where hardly a base differs, gaps are rarer too, and are errors of reading that care for no frame.
            table.gap_opening *= 2;
            table.frameshift = 0;
        }
        table.columns.assign(query.bases, query.bases + query.length);
        for (std::int64_t at = query.coding.begin; at + 3 <= query.coding.end; at += 3) {
            const Base* codon = query.bases + at;
            for (int place = 0; place < 3; ++place) table.columns[at + place] += coding_base_column;
            if ((codon[0] | codon[1] | codon[2]) < DULSE_N) {
                table.columns[at + 2] = codon_column + 16 * codon[0] + 4 * codon[1] + codon[2];
            }
        }
        return table;
    }

private:
    using Matrix = std::shared_ptr<const std::vector<std::int32_t>>;

    [[nodiscard]] std::size_t nearest_level(double anchored_identity) const {
        // Anchors are the best-kept parts of a gene, while the doubtful parts are what the scores decide.
        const double identity = fixed_identity_ > 0 ? fixed_identity_ : 1 - (1 - anchored_identity) * 1.1;
        std::size_t level = 0;
        while (level + 1 < std::size(identities) &&
               1 - identity > std::sqrt((1 - identities[level]) * (1 - identities[level + 1])))
            ++level;
        return level;
    }

    [[nodiscard]] Matrix make_matrix(double identity, double stop_cost, const Host& host) const {
        const CodonScores scores = codon_scores(identity, host);

        // Outside a CDS, bases change faster. Inside, the single bases count only where a gap or an intron parts a
        // codon.
        const double free_identity = identity - (1 - identity) / 4;
        const double coding_identity = std::min(identity, 0.8);
        auto matrix = std::make_shared<std::vector<std::int32_t>>();
        for (int symbol = 0; symbol < symbol_count; ++symbol) {
            const std::array<Base, 3> triplet{static_cast<Base>(symbol / 25), static_cast<Base>(symbol / 5 % 5),
                                              static_cast<Base>(symbol % 5)};
            const char amino_acid = host.translate(triplet[0], triplet[1], triplet[2]);
            for (const double expected : {free_identity, coding_identity}) {
                for (Base wanted = 0; wanted < DULSE_BASE_COUNT; ++wanted) {
                    matrix->push_back(blank_.scaled(base_bits(expected, triplet[2], wanted)));
                }
            }
            for (int codon = 0; codon < codon_count; ++codon) {
                const auto place_score = [&](int place) {
                    return base_bits(coding_identity, triplet[place], base_of(codon, place));
                };
                double score = place_score(2);
                if (amino_acid != 'X') {
                    const bool wants_stop =
                        host.translate(base_of(codon, 0), base_of(codon, 1), base_of(codon, 2)) == '*';
                    const double whole = amino_acid == '*' && !wants_stop
                                             ? -stop_cost
                                             : scores[codon][16 * triplet[0] + 4 * triplet[1] + triplet[2]];
                    score = whole - place_score(0) - place_score(1);
                }
                matrix->push_back(blank_.scaled(score));
            }
        }
        return matrix;
    }

    double fixed_identity_;
    Table blank_;
    std::vector<Matrix> matrices_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Codon>())

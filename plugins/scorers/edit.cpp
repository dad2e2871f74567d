#include <algorithm>
#include <numeric>

#include <dulse/sdk/scorer.hpp>

namespace {

using namespace dulse::sdk;

class Edit {
public:
    static constexpr const char* name = "edit";
    static constexpr const char* summary = "A reward for a match, and exact rational costs for each kind of edit.";
    static constexpr Parameter parameters[] = {
        {"match", DULSE_PARAMETER_RATIONAL, "3/2", "The reward for equal bases. N equals nothing.", 0, DULSE_MAX_SCORE},
        {"substitution", DULSE_PARAMETER_RATIONAL, "3/2", "The cost of unequal bases.", 0, DULSE_MAX_SCORE},
        {"insertion", DULSE_PARAMETER_RATIONAL, "9/4", "The cost of a query base alone.", 0, DULSE_MAX_SCORE},
        {"deletion", DULSE_PARAMETER_RATIONAL, "9/4", "The cost of a genome base alone.", 0, DULSE_MAX_SCORE},
        {"gap_opening", DULSE_PARAMETER_RATIONAL, "0", "The further cost of each run of either, in polish only.", 0,
         DULSE_MAX_SCORE},
        {"free_unknown", DULSE_PARAMETER_BOOLEAN, "false",
         "Whether a pair with an N costs nothing, instead of a substitution."},
    };

    explicit Edit(const Setup& setup) {
        for (const Parameter& parameter : parameters) {
            if (parameter.type != DULSE_PARAMETER_RATIONAL) continue;
            const std::int64_t own = setup.rational(parameter.name).denominator;
            if (own > DULSE_MAX_SCORE || std::lcm(denominator_, own) > DULSE_MAX_SCORE) throw too_fine();
            denominator_ = std::lcm(denominator_, own);
        }
        for (const Parameter& parameter : parameters) {
            if (parameter.type != DULSE_PARAMETER_RATIONAL) continue;
            const Rational value = setup.rational(parameter.name);
            if (value.numerator * (denominator_ / value.denominator) > DULSE_MAX_SCORE) throw too_fine();
        }
        free_unknown_ = setup.boolean("free_unknown");
        match_ = setup.real("match");
        substitution_ = setup.real("substitution");
        gaps_ = {setup.real("insertion"), setup.real("deletion"), setup.real("gap_opening")};
        codon_table_ = make_codon_table(setup.host());
    }

    /// Exact, because every score is a whole number of the common denominator's parts.
    [[nodiscard]] Table table(const Query& query) const {
        if (*query.residues != '\0') return protein_table(query);
        const auto score = [this](Base genome, Base wanted) {
            if (genome == DULSE_N || wanted == DULSE_N) return free_unknown_ ? 0 : -substitution_;
            return genome == wanted ? match_ : -substitution_;
        };
        return substitution_table(query, gaps_, score, static_cast<std::int32_t>(denominator_));
    }

private:
    static constexpr std::string_view residues = "XARNDCQEGHILKMFPSTWYV*";  // X scores 0, as a codon's first bases do

    /// A codon is scored at its last base: as three matches if it has the query's amino acid, else as one substitution.
    [[nodiscard]] Table make_codon_table(const Host& host) const {
        constexpr int symbol_count = DULSE_BASE_COUNT * DULSE_BASE_COUNT * DULSE_BASE_COUNT;
        Table table{
            .word_length = 3, .column_count = residues.size(), .denominator = static_cast<std::int32_t>(denominator_)};
        table.set_gaps(gaps_);
        const std::int32_t same = std::min(3 * table.scaled(match_), DULSE_MAX_SCORE);
        const std::int32_t other = table.scaled(-substitution_);
        auto scores = std::make_shared<std::vector<std::int32_t>>(symbol_count * residues.size());
        for (int symbol = 0; symbol < symbol_count; ++symbol) {
            const char found = host.translate(symbol / 25, symbol / 5 % 5, symbol % 5);
            if (found == 'X' && free_unknown_) continue;
            for (std::size_t column = 1; column < residues.size(); ++column) {
                (*scores)[symbol * residues.size() + column] = residues[column] == found ? same : other;
            }
        }
        table.scores = std::move(scores);
        return table;
    }

    [[nodiscard]] Table protein_table(const Query& query) const {
        Table table = codon_table_;
        table.columns.resize(query.length);
        const std::string_view given = query.residues;
        for (std::size_t codon = 0; codon < table.columns.size() / 3; ++codon) {
            const std::size_t column = residues.find(codon < given.size() ? given[codon] : '*');
            table.columns[3 * codon + 2] = column < residues.size() ? column : 0;
        }
        return table;
    }

    static std::range_error too_fine() {
        return std::range_error("the scores' common denominator, and each numerator over it, must be at most " +
                                std::to_string(DULSE_MAX_SCORE) + "; use rounder numbers");
    }

    std::int64_t denominator_ = 1;
    bool free_unknown_ = false;
    double match_ = 0;
    double substitution_ = 0;
    GapCosts gaps_;
    Table codon_table_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Edit>())

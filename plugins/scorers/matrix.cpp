// The file is laid out as NCBI's and EMBOSS's matrices are: a line of letters that name the columns, then a line for
// each row with its letter and its scores. Rows are the genome's bases, and columns the query's.
#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include <dulse/sdk/scorer.hpp>

#include "../common/fields.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::plugins;

constexpr std::string_view base_letters = "ACGTN";

/// Nothing for the other ambiguity codes, which Dulse reads as N.
std::optional<Base> base_named(std::string_view field) {
    const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(field.front())));
    if (field.size() != 1 || std::string_view("ACGTUNRYSWKMBDHVX*").find(letter) == std::string_view::npos) {
        throw std::runtime_error('"' + std::string(field.substr(0, 40)) +
                                 "\" is no nucleotide; rows and columns are named A, C, G, T and N");
    }
    const std::size_t base = base_letters.find(letter == 'U' ? 'T' : letter);
    return base == std::string_view::npos ? std::nullopt : std::optional(static_cast<Base>(base));
}

class Matrix {
public:
    static constexpr const char* name = "matrix";
    static constexpr const char* summary = "Scores bases by a substitution matrix from a file.";
    static constexpr Parameter parameters[] = {
        {"file", DULSE_PARAMETER_INPUT_PATH, nullptr,
         "The matrix, in NCBI's layout: genome bases down, query bases across."},
        {"scale", DULSE_PARAMETER_REAL, "1", "The bits for each unit of the matrix.", 0.001, 100},
        {"insertion", DULSE_PARAMETER_REAL, "2.25", "The cost of a query base alone.", 0, 200},
        {"deletion", DULSE_PARAMETER_REAL, "2.25", "The cost of a genome base alone.", 0, 200},
        {"gap_opening", DULSE_PARAMETER_REAL, "0", "The further cost of each run of either, in polish only.", 0, 200},
    };

    explicit Matrix(const Setup& setup)
        : scale_(setup.real("scale")),
          gaps_{setup.real("insertion"), setup.real("deletion"), setup.real("gap_opening")} {
        const std::string path = setup.text("file");
        read_fields(setup.host(), path, [this](const std::vector<std::string_view>& fields) { add(fields); });
        for (Base row = 0; row < DULSE_N; ++row) {
            for (Base column = 0; column < DULSE_N; ++column) {
                const std::optional<double> score = scores_[row][column];
                if (!score) {
                    throw std::runtime_error(path + ": it has no score for " + base_letters[row] + " against " +
                                             base_letters[column]);
                }
                lowest_ = std::min(lowest_, *score);
            }
        }
    }

    /// If the matrix leaves N out, N scores as the worst pair does.
    [[nodiscard]] Table table(const Query& query) const {
        return substitution_table(
            query, gaps_, [this](Base genome, Base wanted) { return scores_[genome][wanted].value_or(lowest_); }, 400);
    }

private:
    void add(const std::vector<std::string_view>& fields) {
        if (columns_.empty()) {
            for (const std::string_view field : fields) columns_.push_back(base_named(field));
            return;
        }
        if (fields.size() != 1 + columns_.size()) {
            throw std::runtime_error("expected a base and " + std::to_string(columns_.size()) + " scores");
        }
        const std::optional<Base> row = base_named(fields[0]);
        for (std::size_t index = 0; index < columns_.size(); ++index) {
            const double score = scale_ * to_real(fields[1 + index]);
            if (std::abs(score) > 200) {
                throw std::runtime_error("a score is beyond 200 bits; give the scorer a smaller scale");
            }
            if (!row || !columns_[index]) continue;
            std::optional<double>& cell = scores_[*row][*columns_[index]];
            if (cell && *cell != score) throw std::runtime_error("a pair of bases has two different scores");
            cell = score;
        }
    }

    double scale_;
    GapCosts gaps_;
    std::vector<std::optional<Base>> columns_;
    std::array<std::array<std::optional<double>, DULSE_BASE_COUNT>, DULSE_BASE_COUNT> scores_;
    double lowest_ = 0;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Matrix>())

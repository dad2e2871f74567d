#include <dulse/sdk/scorer.hpp>

namespace {

using namespace dulse::sdk;

/// An added exon never lowers this score, so it suits strictly filtered candidates only.
struct Lcs {
    static constexpr const char* name = "lcs";
    static constexpr const char* summary = "The longest common subsequence: 1 for a match, and no costs.";

    [[nodiscard]] Table table(const Query& query) const {
        const auto score = [](Base genome, Base wanted) { return genome == wanted && genome != DULSE_N ? 1 : 0; };
        return substitution_table(query, GapCosts{}, score, 1);
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Lcs>())

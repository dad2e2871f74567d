// A scorer says what each genome base is worth against each query base, in bits. Change `score` to make it yours.
#include <dulse/sdk/scorer.hpp>

namespace {

using namespace dulse::sdk;

class Scorer {
public:
    static constexpr const char* name = "new-plugin";
    static constexpr const char* summary = "A reward for a match, and a cost for a mismatch.";
    static constexpr Parameter parameters[] = {
        // Name, type, default, summary, minimum, maximum.
        {"match", DULSE_PARAMETER_REAL, "1.5", "The reward for equal bases.", 0, 100},
        {"mismatch", DULSE_PARAMETER_REAL, "1.5", "The cost of unequal bases.", 0, 100},
    };

    explicit Scorer(const Setup& setup) : match_(setup.real("match")), mismatch_(setup.real("mismatch")) {}

    // Many threads call this at once, so it must not change the scorer.
    [[nodiscard]] Table table(const Query& query) const {
        const auto score = [this](Base genome, Base wanted) {
            return genome == wanted && genome != DULSE_N ? match_ : -mismatch_;
        };
        return substitution_table(query, GapCosts{.insertion = 2.25, .deletion = 2.25, .opening = 4}, score);
    }

private:
    double match_;
    double mismatch_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::scorer<Scorer>())

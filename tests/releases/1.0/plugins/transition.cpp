// A scorer for which a transition (A and G, or C and T) costs less than a transversion, as it is the likelier change.
#include <dulse/sdk/scorer.hpp>

using namespace dulse::sdk;

struct Transition {
    static constexpr const char* name = "transition";
    static constexpr const char* summary = "Transitions cost less than transversions.";
    static constexpr Parameter parameters[] = {
        {"match", DULSE_PARAMETER_REAL, "1.5", "The reward for equal bases.", 0, 100},
        {"transition", DULSE_PARAMETER_REAL, "1", "The cost of A against G, or C against T.", 0, 100},
        {"transversion", DULSE_PARAMETER_REAL, "2.5", "The cost of any other pair.", 0, 100},
    };

    explicit Transition(const Setup& setup)
        : match(setup.real("match")), transition(setup.real("transition")), transversion(setup.real("transversion")) {}

    [[nodiscard]] Table table(const Query& query) const {
        const auto is_purine = [](Base base) { return base == DULSE_A || base == DULSE_G; };
        const auto score = [&](Base genome, Base wanted) {
            if (genome == DULSE_N || wanted == DULSE_N) return -transversion;
            if (genome == wanted) return match;
            return is_purine(genome) == is_purine(wanted) ? -transition : -transversion;
        };
        return substitution_table(query, GapCosts{.insertion = 1.5, .deletion = 1.5, .opening = 6}, score);
    }

    double match, transition, transversion;
};

DULSE_EXPORT(scorer<Transition>())

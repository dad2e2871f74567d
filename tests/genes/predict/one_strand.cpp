#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

struct OneStrand {
    static constexpr const char* name = "one-strand";
    static constexpr const char* summary = "Marks down each model, and drops those on the reverse strand.";

    void weigh_model(const PlacedModel& model, Verdict& verdict) const {
        verdict.weight -= 3;
        if (model.strand == DULSE_REVERSE) verdict.dropped = true;
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<OneStrand>())

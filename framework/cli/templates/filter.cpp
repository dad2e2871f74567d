// A filter drops or weighs sites, exons, introns, codons or whole models. <dulse/sdk/filter.hpp> lists what it may
// have.
#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

class Filter {
public:
    static constexpr const char* name = "new-plugin";
    static constexpr const char* summary = "A cost for short exons.";
    static constexpr Parameter parameters[] = {
        // Name, type, default, summary, minimum, maximum.
        {"shorter_than", DULSE_PARAMETER_LENGTH, "10", "An exon below this length is short.", 1, 1e6},
        {"cost", DULSE_PARAMETER_REAL, "5", "What a short exon costs, in bits.", 0, 1000},
    };

    explicit Filter(const Setup& setup)
        : shorter_than_(setup.integer("shorter_than")), cost_(static_cast<float>(setup.real("cost"))) {}

    // Many threads call this at once, so it must not change the filter. `verdict.dropped = true` would drop the exon.
    void weigh_exon(const Locus& /*locus*/, const ExonCandidate& exon, Verdict& verdict) const {
        if (exon.span.end - exon.span.begin < shorter_than_) verdict.weight -= cost_;
    }

    // A finished alignment, or a predicted transcript. This one drops those that are no longer than a short exon.
    void weigh_model(const PlacedModel& model, Verdict& verdict) const {
        if (model.exons[model.exon_count - 1].span.end - model.exons[0].span.begin < shorter_than_) {
            verdict.dropped = true;
        }
    }

private:
    std::int64_t shorter_than_;
    float cost_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<Filter>())

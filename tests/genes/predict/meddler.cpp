#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

class Meddler {
public:
    static constexpr const char* name = "meddler";
    static constexpr const char* summary =
        "On the forward strand: objects to the introns of one donor, and votes for one gene.";
    static constexpr Parameter parameters[] = {
        {"intron", DULSE_PARAMETER_INTEGER, "-1", "Where the introns begin."},
        {"cost", DULSE_PARAMETER_REAL, "0", "Their cost; without one they are dropped."},
        {"begin", DULSE_PARAMETER_INTEGER, "0", "Where the gene begins."},
        {"end", DULSE_PARAMETER_INTEGER, "0", "Where it ends."},
    };

    explicit Meddler(const Setup& setup)
        : intron_(setup.integer("intron")),
          cost_(static_cast<float>(setup.real("cost"))),
          gene_{setup.integer("begin"), setup.integer("end")} {}

    void weigh_junction(const Locus& locus, const Span& intron, Verdict& verdict) const {
        if (locus.strand != DULSE_FORWARD || locus.span.begin + intron.begin != intron_) return;
        verdict.weight -= cost_;
        if (cost_ == 0) verdict.dropped = true;
    }

    void add_votes(const Locus& locus, std::vector<Vote>& votes) const {
        if (locus.strand != DULSE_FORWARD || gene_.end == 0 || gene_.begin < locus.span.begin ||
            gene_.end > locus.span.end)
            return;
        votes.push_back({{{gene_.begin - locus.span.begin, gene_.end - locus.span.begin}}, 0, true, true});
    }

private:
    std::int64_t intron_;
    float cost_;
    Span gene_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<Meddler>())

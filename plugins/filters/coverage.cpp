#include <cmath>

#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

/// Where there are no reads, both sides of a site are alike, so a gene that is not expressed loses nothing.
class Coverage {
public:
    static constexpr const char* name = "coverage";
    static constexpr const char* summary =
        "Rewards splice sites where the read depth falls, and marks down introns that covering reads lack.";
    static constexpr Parameter parameters[] = {
        {"weight", DULSE_PARAMETER_REAL, "1", "The bits for each halving of the depth across a site.", 0, 10},
        {"limit", DULSE_PARAMETER_REAL, "2", "The most that a site or an intron can gain or lose.", 0, 200},
    };

    explicit Coverage(const Setup& setup) : weight_(setup.real("weight")), limit_(setup.real("limit")) {}

    void weigh_site(const Locus& locus, const Site& site, Verdict& verdict) const {
        if (locus.coverage == nullptr || site.position < 2 || site.position + 2 > locus.span.end - locus.span.begin) {
            return;
        }
        // Reads often overhang a site by a base that happens to match, so the second base on each side is taken.
        const double before = locus.coverage[site.position - 2];
        const double after = locus.coverage[site.position + 1];
        if (before == after) return;
        const double fall = std::log2((before + doubt) / (after + doubt)) * (site.kind == DULSE_DONOR ? 1 : -1);
        verdict.weight += static_cast<float>(std::clamp(weight_ * fall, -limit_, limit_));
    }

    /// Where reads cover an exon and yet none has this intron, they speak against it.
    void weigh_junction(const Locus& locus, const Span& intron, Verdict& verdict) const {
        if (locus.coverage == nullptr || intron.begin == 0 || intron.end == locus.span.end - locus.span.begin) return;
        if (reads_with(locus, intron) > 0) return;
        const double depth = std::max(locus.coverage[intron.begin - 1], locus.coverage[intron.end]);
        verdict.weight -= static_cast<float>(std::min(weight_ * std::log2(1 + depth / doubt), limit_));
    }

private:
    static constexpr double doubt = 2;  // reads added to both sides, since one read that ends proves little

    double weight_;
    double limit_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<Coverage>())

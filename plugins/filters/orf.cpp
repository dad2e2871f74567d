#include <array>

#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

class Orf {
public:
    static constexpr const char* name = "orf";
    static constexpr const char* summary =
        "Marks down or drops coding exons that have a stop codon in every reading frame.";
    static constexpr Parameter parameters[] = {
        {"stop_cost", DULSE_PARAMETER_REAL, "10", "The cost of each stop in the exon's most open frame.", 0, 200},
        {"require", DULSE_PARAMETER_BOOLEAN, "false", "Whether to drop such exons instead."},
    };

    explicit Orf(const Setup& setup)
        : host_(setup.host()), stop_cost_(setup.real("stop_cost")), required_(setup.boolean("require")) {}

    void weigh_exon(const Locus& locus, const ExonCandidate& exon, Verdict& verdict) const {
        // What may be UTR, and the gene's own stop codon, are left out.
        const Span coding = locus.query->coding;
        const std::int64_t begin = exon.span.begin + std::max<std::int64_t>(coding.begin - exon.query.begin, 0);
        const std::int64_t end = exon.span.end - std::max<std::int64_t>(exon.query.end - (coding.end - 3), 0);
        if (coding.begin == coding.end) return;
        std::array<int, 3> stops{};
        for (std::int64_t at = begin; at + 3 <= end; ++at) {
            if (host_.translate(locus.bases[at], locus.bases[at + 1], locus.bases[at + 2]) == '*') ++stops[at % 3];
        }
        const int fewest = std::ranges::min(stops);
        if (fewest > 0 && required_) verdict.dropped = true;
        verdict.weight -= static_cast<float>(std::min(stop_cost_ * fewest, 1000.0));
    }

private:
    Host host_;
    double stop_cost_;
    bool required_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<Orf>())

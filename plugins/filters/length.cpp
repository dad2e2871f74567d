#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

class Length {
public:
    static constexpr const char* name = "length";
    static constexpr const char* summary = "Drops exons outside a range of lengths, and marks down very short ones.";
    static constexpr Parameter parameters[] = {
        {"min_exon", DULSE_PARAMETER_LENGTH, "3", "The shortest exon, except at an end of the query.", 1, 1e9},
        {"max_exon", DULSE_PARAMETER_LENGTH, "1000000", "The longest exon.", 1, 1e9},
        {"short_exon", DULSE_PARAMETER_LENGTH, "20", "Exons shorter than this are rare, and are marked down.", 1, 1e9},
        {"short_cost", DULSE_PARAMETER_REAL, "4", "The cost of an exon of no length; it fades out at short_exon.", 0,
         200},
    };

    explicit Length(const Setup& setup)
        : min_exon_(setup.integer("min_exon")),
          max_exon_(setup.integer("max_exon")),
          short_exon_(setup.integer("short_exon")),
          short_cost_(setup.real("short_cost")) {
        if (min_exon_ > max_exon_) {
            throw std::invalid_argument("min_exon is above max_exon, which would drop every exon");
        }
    }

    void weigh_exon(const Locus& locus, const ExonCandidate& exon, Verdict& verdict) const {
        const std::int64_t length = exon.span.end - exon.span.begin;
        if (length > max_exon_) verdict.dropped = true;
        // A CDS or a read may begin and end anywhere in an exon, so its outer pieces say nothing of that exon's length.
        if (exon.query.begin == 0 || exon.query.end == locus.query->length) return;
        if (length < min_exon_) verdict.dropped = true;
        if (length < short_exon_) {
            verdict.weight -= static_cast<float>(short_cost_ * static_cast<double>(short_exon_ - length) /
                                                 static_cast<double>(short_exon_));
        }
    }

private:
    std::int64_t min_exon_;
    std::int64_t max_exon_;
    std::int64_t short_exon_;
    double short_cost_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<Length>())

#include <cmath>

#include <dulse/sdk/filter.hpp>

namespace {

using namespace dulse::sdk;

/// Unless support is required, it only ever rewards: a gene that is not expressed loses nothing.
class JunctionSupport {
public:
    static constexpr const char* name = "junction-support";
    static constexpr const char* summary = "Rewards the very introns that spliced reads show, or requires them.";
    static constexpr Parameter parameters[] = {
        {"reward", DULSE_PARAMETER_REAL, "12", "The reward for an intron with min_reads reads.", 0, 200},
        {"per_doubling", DULSE_PARAMETER_REAL, "2",
         "The further reward each time the reads double, up to 32 times as many.", 0, 200},
        {"min_reads", DULSE_PARAMETER_INTEGER, "1", "The fewest reads that count as support.", 1, 1e9},
        {"require", DULSE_PARAMETER_BOOLEAN, "false",
         "Whether to drop every intron without support, in a run with reads."},
    };

    explicit JunctionSupport(const Setup& setup)
        : reward_(setup.real("reward")),
          per_doubling_(setup.real("per_doubling")),
          min_reads_(setup.integer("min_reads")),
          required_(setup.boolean("require")) {}

    void weigh_junction(const Locus& locus, const Span& intron, Verdict& verdict) const {
        if (locus.coverage == nullptr) return;
        const std::int64_t reads = reads_with(locus, intron);
        if (reads >= min_reads_) {
            const double doublings = std::log2(static_cast<double>(reads) / static_cast<double>(min_reads_));
            verdict.weight += static_cast<float>(reward_ + per_doubling_ * std::min(doublings, 5.0));
        } else if (required_) {
            verdict.dropped = true;
        }
    }

private:
    double reward_;
    double per_doubling_;
    std::int64_t min_reads_;
    bool required_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<JunctionSupport>())

// A filter with each member that the C++ wrapper has for gene sets.
#include <dulse/sdk/filter.hpp>

using namespace dulse::sdk;

struct Wrapped {
    static constexpr const char* name = "wrapped";
    static constexpr const char* summary = "Keeps the forward strand.";

    void learn_genes(const Training& training) {
        reward = static_cast<float>((genes_of(training).size() + introns_of(training).size()) % 3);
    }

    void weigh_codons(const Locus& locus, std::span<float> weights) const {
        for (std::size_t at = 0; at < weights.size(); ++at) weights[at] += locus.bases[at] == DULSE_C ? 0.03125F : 0;
    }

    void weigh_start(const Locus& locus, std::int64_t position, Verdict& verdict) const {
        if (base_at(locus, position + 3) == DULSE_G) verdict.weight += reward;
    }

    void weigh_model(const PlacedModel& model, Verdict& verdict) const {
        if (model.strand == DULSE_REVERSE && !model.sequence_name.empty()) verdict.dropped = true;
    }

    float reward = 0;
};

DULSE_EXPORT(filter<Wrapped>())

#include <string>

#include <dulse/sdk/filter.hpp>

#include "network.hpp"

namespace {

using namespace dulse::sdk;

class NetworkFilter {
public:
    static constexpr const char* name = "network";
    static constexpr const char* summary =
        "Weighs splice sites, starts, stops, codons and introns by a small neural network that trains itself on the "
        "run.";
    static constexpr Parameter parameters[] = {
        {"weight", DULSE_PARAMETER_REAL, "1", "The factor on the network's scores; 0 turns it off.", 0, 10},
        {"effort", DULSE_PARAMETER_REAL, "1", "The factor on the time that it trains for.", 0, 10},
        {"model", DULSE_PARAMETER_INPUT_PATH, "", "A saved network to use, in place of training."},
        {"save", DULSE_PARAMETER_OUTPUT_PATH, "", "Where to save the network that the run used."},
    };

    explicit NetworkFilter(const Setup& setup)
        : network_(setup.host()),
          weight_(static_cast<float>(setup.real("weight"))),
          effort_(setup.text("model").empty() ? setup.real("effort") : 0),
          save_path_(setup.text("save")) {
        if (!setup.text("model").empty()) network_.load(setup.text("model"));
    }

    void learn_genes(const Training& training) {
        if (weight_ > 0 || !save_path_.empty()) network_.train(windows_of(training), effort_ * effort_of(training));
        if (training.is_last && !save_path_.empty()) network_.save(save_path_);
    }

    void weigh_bases(const Locus& locus, BaseWeights& weights) const {
        if (weight_ == 0 || !network_.is_trained()) return;
        network_.weigh({locus.bases, locus.bases + (locus.span.end - locus.span.begin)}, weight_, weights);
        weights.given = true;
    }

private:
    dulse::network::Network network_;
    float weight_;
    double effort_;
    std::string save_path_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<NetworkFilter>())

// What the filters that learn from genes share: their parameters, and when they load, train and save.
#pragma once

#include <string>

#include <dulse/sdk/filter.hpp>

#include "model_file.hpp"

namespace dulse::filters {

/// `Model` is made from a `Training`, which may be empty, and has a `format()` and its `lines()`.
template <class Model>
class TrainedFilter {
public:
    static constexpr sdk::Parameter parameters[] = {
        {"weight", DULSE_PARAMETER_REAL, "1", "The factor on the model's scores; 0 turns it off.", 0, 10},
        {"train", DULSE_PARAMETER_BOOLEAN, "true", "Whether to learn from the run's genes, if no model is given."},
        {"model", DULSE_PARAMETER_INPUT_PATH, "", "A saved model to use."},
        {"save", DULSE_PARAMETER_OUTPUT_PATH, "", "Where to save the model that the run used."},
    };

    explicit TrainedFilter(const sdk::Setup& setup)
        : weight_(static_cast<float>(setup.real("weight"))),
          model_(sdk::Training{}),
          host_(setup.host()),
          trains_(setup.boolean("train") && setup.text("model").empty()),
          save_path_(setup.text("save")) {
        if (!setup.text("model").empty()) Model::format().load(setup.text("model"), model_.lines(), host_);
    }

    void learn_genes(const sdk::Training& training) {
        if (trains_) model_ = Model(training);
        if (training.is_last && !save_path_.empty()) Model::format().save(save_path_, model_.lines(), host_);
    }

protected:
    float weight_;
    Model model_;

private:
    sdk::Host host_;
    bool trains_;
    std::string save_path_;
};

}  // namespace dulse::filters

// `dulse fit`: the weights under which the known genes of some runs are likeliest.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <dulse/genes/fit/example.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::genes::fitting {

/// The examples that one run saved.
struct ExampleFile {
    std::string name;
    std::string genome;  ///< Runs on one genome are left out together.
    std::vector<ExampleSet> sets;
};

struct Fit {
    Weights weights;
    std::map<std::string, Weights> without;  ///< For each genome, from the examples of the others.
    std::string table;                       ///< How many genes each file's examples have right, before and after.
};

struct FitChoices {
    bool leaves_genomes_out = false;
    bool is_afresh =
        false;  ///< Whether weights are drawn towards zero, and not towards those that the fit starts from.
};

/// Terms that no example has keep their weights of `start`.
[[nodiscard]] Fit fit_weights(std::vector<ExampleFile> files, const Weights& start, FitChoices choices,
                              Progress& progress);

}  // namespace dulse::genes::fitting

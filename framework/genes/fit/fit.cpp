#include <dulse/genes/fit/fit.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

#include <fmt/format.h>

#include <dulse/genes/fit/loss.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::fitting {
namespace {

constexpr double most_genes = 600;  // that one run counts for, so that no large genome outvotes the others
constexpr double usual_bits = 1.2;  // that the usual amount of a term is worth, before any example is seen
constexpr double largest_amount =
    10;                          // that counts as usual: sums along exons are larger, but differ little among rivals
constexpr double tolerance = 1;  // bits, over all examples

/// The examples of one formula, from all files.
class Problem {
public:
    explicit Problem(const Formula& formula) : formula_{formula.name, formula.network, {}, formula.manner} {}

    [[nodiscard]] const Formula& formula() const { return formula_; }

    /// Files of other releases may have other terms. The file must outlive this.
    void add(const ExampleFile& file, ExampleSet& set) {
        std::vector<std::uint32_t> numbers;
        for (const Term& term : set.formula.terms) {
            const auto known = std::ranges::find(formula_.terms, term.name, &Term::name);
            numbers.push_back(static_cast<std::uint32_t>(known - formula_.terms.begin()));
            if (known == formula_.terms.end()) formula_.terms.push_back(term);
        }
        double genes = 0;
        for (const Example& example : set.examples) genes += static_cast<double>(example.known_genes);
        for (Example& example : set.examples) {
            for (Example::Amount& amount : example.amounts) amount.term = numbers[amount.term];
            cases_.push_back({&file, &example, most_genes / std::max(genes, most_genes)});
        }
    }

    /// From the examples of all genomes but one, which may be none. An estimate without curvature gets a first one.
    void solve(std::string_view left_out, const Vector& prior, Estimate& estimate, Progress& progress) const {
        std::vector<Case> cases;
        std::ranges::copy_if(cases_, std::back_inserter(cases),
                             [&](const Case& each) { return each.file->genome != left_out; });
        const Vector stiffness = stiffness_of(cases_);
        const std::vector<Bounds> bounds = bounds_of(stiffness, estimate.point);
        if (estimate.curvature.empty()) estimate.curvature = curvature_at(estimate.point, cases, stiffness);
        const auto loss = [&](const Vector& weights) {
            progress.advance(1);
            return total_loss(weights, cases, prior, stiffness);
        };
        minimise(loss, bounds, tolerance, estimate);
    }

    /// The harmonic mean of the shares of known and of chosen genes that are right, or nothing without examples.
    [[nodiscard]] std::optional<double> f1_of(const ExampleFile& file, const Weights& all) const {
        const Vector weights = all.of(formula_.terms, formula_.network);
        GeneCounts counts;
        for (const Case& each : cases_) {
            if (each.file == &file) counts.add(*each.example, weights);
        }
        if (counts.known == 0) return {};
        return 200.0 * static_cast<double>(counts.right) / static_cast<double>(counts.known + counts.chosen);
    }

private:
    struct Case {
        const ExampleFile* file = nullptr;
        const Example* example = nullptr;
        double share = 1;
    };

    /// For each term: how hard its weight is drawn to the prior, by the size of its amounts. It is 0 if it has none.
    [[nodiscard]] Vector stiffness_of(std::span<const Case> cases) const {
        Vector sums(formula_.terms.size());
        Vector counts(sums.size());
        for (const Case& each : cases) {
            for (const auto [term, amount] : each.example->amounts) {
                const double square = double{amount} * amount;
                sums[term] += square * square;
                counts[term] += square;
            }
        }
        for (std::size_t term = 0; term < sums.size(); ++term) {
            sums[term] = counts[term] > 0 ? std::min(sums[term] / counts[term], largest_amount * largest_amount) /
                                                std::pow(usual_bits, 2)
                                          : 0;
        }
        return sums;
    }

    /// It moves the weights within them.
    [[nodiscard]] std::vector<Bounds> bounds_of(const Vector& stiffness, Vector& weights) const {
        constexpr double far = 100;
        std::vector<Bounds> all;
        for (std::size_t term = 0; term < weights.size(); ++term) {
            const Term::Sign sign = formula_.terms[term].sign;
            Bounds bounds{sign == Term::Sign::in_favour ? 0 : -far, sign == Term::Sign::against ? 0 : far};
            if (sign == Term::Sign::fixed || stiffness[term] == 0) bounds = {weights[term], weights[term]};
            weights[term] = std::clamp(weights[term], bounds.lowest, bounds.highest);
            all.push_back(bounds);
        }
        return all;
    }

    [[nodiscard]] Matrix curvature_at(const Vector& weights, std::span<const Case> cases,
                                      const Vector& stiffness) const {
        Matrix curvature(weights.size(), Vector(weights.size()));
        for (const Case& each : cases) (void)loss_of(*each.example, formula_.manner, weights, &curvature, each.share);
        for (std::size_t term = 0; term < weights.size(); ++term)
            curvature[term][term] += stiffness[term] > 0 ? stiffness[term] : 1;
        return curvature;
    }

    [[nodiscard]] Slope total_loss(const Vector& weights, std::span<const Case> cases, const Vector& prior,
                                   const Vector& stiffness) const {
        std::vector<Slope> slopes(cases.size());
        for_each_index(cases.size(), [&](std::size_t index, std::size_t) {
            slopes[index] = loss_of(*cases[index].example, formula_.manner, weights);
        });
        Slope total{0, Vector(weights.size())};
        for (std::size_t index = 0; index < cases.size(); ++index) {
            total.value += cases[index].share * slopes[index].value;
            for (std::size_t term = 0; term < weights.size(); ++term)
                total.gradient[term] += cases[index].share * slopes[index].gradient[term];
        }
        for (std::size_t term = 0; term < weights.size(); ++term) {
            const double distance = weights[term] - prior[term];
            total.value += stiffness[term] * distance * distance / 2;
            total.gradient[term] += stiffness[term] * distance;
        }
        return total;
    }

    Formula formula_;
    std::vector<Case> cases_;
};

std::vector<Problem> problems_of(std::span<ExampleFile> files) {
    std::vector<Problem> problems;
    for (ExampleFile& file : files) {
        for (ExampleSet& set : file.sets) {
            auto problem = std::ranges::find_if(problems, [&](const Problem& each) {
                return each.formula().name == set.formula.name && each.formula().network == set.formula.network;
            });
            if (problem == problems.end()) problem = problems.emplace(problem, set.formula);
            problem->add(file, set);
        }
    }
    return problems;
}

/// Of each file's first formula, which is the decoder's.
std::string table_of(std::span<const ExampleFile> files, std::span<const Problem> problems, const Weights& start,
                     const Fit& fit) {
    std::string table = fmt::format("{:32} {:>8} {:>8}{}\n", "F1 of the examples in", "before", "fitted",
                                    fit.without.empty() ? "" : " left out");
    for (const ExampleFile& file : files) {
        for (const Problem& problem : problems) {
            const std::optional<double> before = problem.f1_of(file, start);
            if (!before || problem.formula().name != file.sets.front().formula.name) continue;
            table += fmt::format("{:32} {:8.1f} {:8.1f}", file.name, *before, *problem.f1_of(file, fit.weights));

            if (!fit.without.empty())
                table += fmt::format(" {:8.1f}", *problem.f1_of(file, fit.without.at(file.genome)));
            table += '\n';
        }
    }
    return table;
}

}  // namespace

Fit fit_weights(std::vector<ExampleFile> files, const Weights& start, FitChoices choices, Progress& progress) {
    const std::vector<Problem> problems = problems_of(files);
    Fit fit{start};
    for (const ExampleFile& file : files) {
        if (choices.leaves_genomes_out) fit.without[file.genome] = start;
    }
    progress.begin("fitting", 0, "passes");
    for (const Problem& problem : problems) {
        const Formula& formula = problem.formula();
        Estimate best{start.of(formula.terms, formula.network)};
        const Vector prior = choices.is_afresh ? Vector(best.point.size()) : best.point;
        problem.solve({}, prior, best, progress);
        fit.weights.set(formula.terms, formula.network, best.point);
        for (auto& [genome, weights] : fit.without) {
            Estimate others{best.point};
            problem.solve(genome, prior, others, progress);
            weights.set(formula.terms, formula.network, others.point);
        }
    }
    fit.table = table_of(files, problems, start, fit);
    return fit;
}

}  // namespace dulse::genes::fitting

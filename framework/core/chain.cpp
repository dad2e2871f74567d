#include <dulse/core/chain.hpp>

#include <string>

#include <dulse/core/general_search.hpp>

namespace dulse::core {

struct ChainSolver::Workspace {
    ChainOptions options;
    KernelWork work;
    Layout layout;
    Layout mirror;
    GeneralSearch general{layout, mirror};

    Chain solve(const ChainProblem& problem, Margins* margins) {
        layout.assign(problem);
        mirror.mirror(layout, problem);
        const std::size_t bytes = Pass::bytes_needed(layout) + (margins != nullptr ? Pass::bytes_needed(mirror) : 0);
        if (bytes > options.memory_limit) {
            throw ProblemTooLarge(std::to_string(problem.candidates.size()) + " candidates against a query of " +
                                  std::to_string(problem.query.query_length()) + " need " +
                                  std::to_string(bytes >> 20) + " MB, more than the limit");
        }
        work.sweep_cells += layout.grid.text.size();
        Chain chain = margins != nullptr ? general.solve(*margins) : general.solve();
        if (chain.score != impossible) chain.score -= Score{problem.query.insertion} * problem.query.query_length();
        return chain;
    }
};

ChainSolver::ChainSolver(ChainOptions options) : workspace_(std::make_unique<Workspace>()) {
    workspace_->options = options;
}
ChainSolver::ChainSolver(ChainSolver&&) noexcept = default;
ChainSolver& ChainSolver::operator=(ChainSolver&&) noexcept = default;
ChainSolver::~ChainSolver() = default;

Chain ChainSolver::solve(const ChainProblem& problem) { return workspace_->solve(problem, nullptr); }

Chain ChainSolver::solve(const ChainProblem& problem, Margins& margins) {
    if (!problem.junctions) throw std::invalid_argument("margins need a list of junctions");
    return workspace_->solve(problem, &margins);
}

KernelWork ChainSolver::work() const { return workspace_->work; }

}  // namespace dulse::core

#include <dulse/core/chain.hpp>

#include <bit>

#include <dulse/core/problem/refusal.hpp>
#include <dulse/core/search/general_search.hpp>
#include <dulse/core/search/lcs_search.hpp>

namespace dulse::core {
namespace {

/// Up to this size, score vectors are not worth packing.
constexpr std::size_t unpacked_bytes = std::size_t{32} << 20;

}  // namespace

struct ChainSolver::Workspace {
    ChainOptions options;
    KernelWork work;
    Side forward;
    Side backward;
    GeneralSearch general{forward, backward};
    LcsSearch lcs{forward, backward};
    bool measured = false;  ///< Whether the sides know the blow-up.

    Chain solve(const ChainProblem& problem, Margins* margins) {
        forward.layout.assign(problem);
        backward.layout.mirror(forward.layout, problem);
        measured = false;
        const bool in_bits = forward.layout.is_plain() && LcsSearch::suits(forward.layout, blow_up());
        plan(forward, in_bits ? Arithmetic::bits : Arithmetic::integers);
        if (margins != nullptr) plan(backward, Arithmetic::integers);

        const auto has_bundles = [&] {
            return !forward.plan.bundles().empty() || (margins != nullptr && !backward.plan.bundles().empty());
        };
        const auto bytes_needed = [&](int step_bits) {
            if (in_bits) return lcs.bytes_needed();
            const std::size_t comb_bytes = has_bundles() ? 2 * Comber::bytes_needed(forward.layout.grid, blow_up()) : 0;
            return comb_bytes + general.bytes_needed(step_bits, margins != nullptr);
        };
        int step_bits = VectorStore::unpacked;
        if (bytes_needed(step_bits) > std::min(unpacked_bytes, options.memory_limit)) step_bits = least_step_bits();
        if (options.kernel == Kernel::automatic && has_bundles() && bytes_needed(step_bits) > options.memory_limit) {
            for (Side* side : {&forward, &backward}) side->plan.clear(side->layout);  // The sweep needs less.
        }
        require_memory(bytes_needed(step_bits), options.memory_limit, problem.candidates.size(), problem.query);

        if (has_bundles() && !in_bits) {
            for (Side* side : {&forward, &backward}) side->comber.reset(side->layout.grid, blow_up());
        }
        const KernelWork planned = forward.plan.work();
        work.seaweed_cells += planned.seaweed_cells;
        work.sweep_cells += planned.sweep_cells;
        Chain chain = in_bits ? lcs.solve() : general.solve(step_bits, margins);
        if (chain.score != impossible) chain.score -= Score{problem.query.insertion} * problem.query.query_length();
        return chain;
    }

    /// Reading a position-specific table can take longer than a narrow band does, so it is put off until needed.
    BlowUp blow_up() {
        const Grid& grid = forward.layout.grid;
        if (!measured) forward.blow_up = backward.blow_up = BlowUp::of(grid, grid.alphabet());
        measured = true;
        return forward.blow_up;
    }

    void plan(Side& side, Arithmetic arithmetic) {
        if (options.kernel == Kernel::sweep) return side.plan.clear(side.layout);
        side.plan.split(side.layout);
        if (options.kernel == Kernel::seaweed) return blow_up().require(side.layout.grid);
        side.plan.keep_profitable(BlowUp{}, arithmetic);
        if (side.plan.bundles().empty()) return;
        if (!blow_up().fits(side.layout.grid)) return side.plan.clear(side.layout);
        side.plan.keep_profitable(blow_up(), arithmetic);
    }

    /// Where nothing but the table depends on the query position, no step of a vector exceeds the greatest gain.
    int least_step_bits() {
        if (!forward.layout.is_uniform()) return VectorStore::unpacked;
        return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(blow_up().factor * blow_up().unit)));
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

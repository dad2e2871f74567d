// Sparse spliced alignment: the chain of candidate substrings of a text that matches a query best.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <dulse/core/limits.hpp>
#include <dulse/core/scores.hpp>

namespace dulse::core {

/// The score of what cannot happen. It is far enough from the type's end to be added to.
inline constexpr Score impossible = std::numeric_limits<Score>::min() / 4;

enum class Kernel { automatic, seaweed, sweep };

struct Candidate {
    Interval text;  ///< Not empty.
    Score weight = 0;
};

/// Lets any candidate that ends at `donor` be followed by any that begins at `acceptor`.
struct Junction {
    Position donor = 0;
    Position acceptor = 0;  ///< At least `donor`.
    Score weight = 0;
};

/// The query positions `first` to `last`, both included, that an alignment may stand at.
struct Bound {
    Position first = 0;
    Position last = 0;
};

/// A chain's score is that of its alignment, plus its candidates' weights, plus its junctions' weights.
struct ChainProblem {
    Symbols text;
    ScoreTable query;
    std::span<const Candidate> candidates;

    /// The junctions that a chain may use, each pair once. Without a list, any candidate may follow any that ends
    /// at or before its start, at no weight.
    std::optional<std::span<const Junction>> junctions;

    /// Empty, or for each query position 0..n a reward, not negative, for a junction there. Query positions may be
    /// inserted at a junction; it then earns the best reward among those that it passes.
    std::span<const Score> junction_rewards;

    /// Empty, or for each text position 0..m where an alignment may stand while inside a candidate or at its ends.
    /// Neither `first` nor `last` decreases along the text, and neighbouring bounds share a position.
    std::span<const Bound> bounds;

    /// Both empty: the whole query is aligned, and the empty chain counts. Else, for each query position 0..n, the
    /// score of beginning and of ending the alignment there, and a chain has at least one candidate.
    std::span<const Score> opening;
    std::span<const Score> closing;
};

struct Chain {
    Score score = impossible;             ///< Stays so if there is no chain.
    std::vector<std::size_t> candidates;  ///< Indices into the problem's candidates, in text order.
};

/// How the chains that lost compare with the best one. It takes a second, backward pass.
struct Margins {
    /// For each candidate of the problem, the best score less that of the best chain with it.
    std::vector<Score> candidates;
    /// For each junction of the best chain, the best score less that of the best chain without it.
    std::vector<Score> junctions;
};

/// The cells within bounds, before any blow-up, of the candidates that each kernel has answered for.
struct KernelWork {
    std::uint64_t seaweed_cells = 0;
    std::uint64_t sweep_cells = 0;
};

struct ChainOptions {
    Kernel kernel = Kernel::automatic;
    std::size_t memory_limit = default_memory_limit;  ///< In bytes.
};

/// Owns the buffers of the search, so keep one for each thread.
///
/// Every kernel gives the same chain. Chains of equal score are compared from their last candidates backwards, and
/// at the first difference the winner is the chain that has run out, else the one whose candidate ends first, else
/// starts last, else is listed first. A problem that breaks the rules above throws std::invalid_argument;
/// one past the memory limit, or past the blow-up limit with the seaweed kernel forced, throws ProblemTooLarge.
class ChainSolver {
public:
    explicit ChainSolver(ChainOptions options = {});
    ChainSolver(ChainSolver&&) noexcept;
    ChainSolver& operator=(ChainSolver&&) noexcept;
    ~ChainSolver();

    [[nodiscard]] Chain solve(const ChainProblem& problem);

    /// Also fills `margins`; the problem must list its junctions. Where no rival chain exists, a margin is at least
    /// `-impossible / 2`.
    [[nodiscard]] Chain solve(const ChainProblem& problem, Margins& margins);

    /// Summed over all calls so far.
    [[nodiscard]] KernelWork work() const;

private:
    struct Workspace;
    std::unique_ptr<Workspace> workspace_;
};

}  // namespace dulse::core

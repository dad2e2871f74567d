// The introns that filters learn from.
#pragma once

#include <array>
#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

struct Example {
    using Context = std::array<io::Base, std::size_t{2} * DULSE_EXAMPLE_FLANK>;

    std::int32_t sequence = 0;
    io::Span span;  ///< On the genome, to tell repeats of one intron.
    Context around_donor{};
    Context around_acceptor{};

    friend auto operator<=>(const Example&, const Example&) = default;
};

/// The introns that lead from one trunk to the next with no gap near them.
[[nodiscard]] std::vector<Example> find_examples(Aligner& aligner);

/// Shows each distinct intron to the filters.
void teach(Filters& filters, std::vector<Example> examples);

}  // namespace dulse::align

#include <dulse/core/seaweed/blow_up.hpp>

#include <numeric>
#include <string>

namespace dulse::core {

BlowUp BlowUp::of(const Grid& grid, const Alphabet& symbols) {
    Score divisor = 0;
    Score highest = 0;
    for (std::size_t symbol = 0; symbol < symbols.size(); ++symbol) {
        if (!symbols[symbol]) continue;
        for (std::size_t column = 0; column < grid.column_count; ++column) {
            const Score gain = grid.gain(static_cast<Symbol>(symbol), column);
            if (divisor == 0 || gain % divisor != 0) divisor = std::gcd(divisor, gain);
            highest = std::max(highest, gain);
        }
    }
    return highest == 0 ? BlowUp{} : BlowUp{highest / divisor, divisor};
}

bool BlowUp::fits(const Grid& grid) const {
    return factor <= max_blow_up &&
           factor * (Score{grid.height()} + grid.query_length()) < std::numeric_limits<Position>::max();
}

void BlowUp::require(const Grid& grid) const {
    if (fits(grid)) return;
    const std::string needed = "these scores need a blow-up of " + std::to_string(factor);
    if (factor > max_blow_up) {
        throw ProblemTooLarge(needed + ", and the seaweed kernel's limit is " + std::to_string(max_blow_up) +
                              "; use rounder scores, or the sweep kernel");
    }
    throw ProblemTooLarge(needed + ", which makes more than 2^31 seaweeds of " + std::to_string(grid.height()) +
                          " by " + std::to_string(grid.query_length()) + " symbols; use the sweep kernel");
}

}  // namespace dulse::core

#include <dulse/core/seaweed/vector_product.hpp>

#include <bit>

#include <dulse/core/seaweed/monotone_product.hpp>

namespace dulse::core {

void VectorProduct::multiply(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                             std::vector<Score>& product) {
    if (!try_monotone_product(scores, braid, blow_up, bound, exits_, product)) {
        multiply_by_bids(scores, braid, blow_up, bound, product);
    }
}

void VectorProduct::multiply_by_bids(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                                     std::vector<Score>& product) {
    const auto parts = static_cast<Seaweed>(blow_up.factor);
    const Score full_gain = blow_up.factor * blow_up.unit;
    const std::size_t newest = scores.size() - 1;
    const std::size_t skipped = bound.first - braid.first;
    const std::size_t column_count = bound.last - braid.first;
    bidders_.clear(scores.size());
    leads_.resize(scores.size());
    product.resize(width(bound));

    const Seaweed* origin = braid.origins.data();
    Seaweed harmless = 0;  // Seaweeds up to this one are known to start before the first bidder.
    Score best = product[0] = scores[0];
    for (std::size_t column = 0; column < column_count; ++column) {
        best += full_gain;
        if (column < newest) {
            const Score lead = leads_[column] = scores[column] + full_gain - scores[column + 1];
            bidders_.set(column, lead > 0);
            if (lead < 0) best += pass_back(column);
        }
        for (const Seaweed* const end = origin + parts; origin != end; ++origin) {
            if (*origin <= harmless) continue;
            if (*origin <= newest * parts) {
                const std::size_t bidder = bidders_.last_up_to((*origin - 1) / parts);
                if (bidder == Bidders::none) {
                    harmless = *origin;
                    continue;
                }
                const Score lead = leads_[bidder] -= blow_up.unit;
                bidders_.set(bidder, lead > 0);
                if (lead < 0) best += pass_back(bidder);
            }
            best -= blow_up.unit;
        }
        if (column + 1 >= skipped) product[column + 1 - skipped] = best;
    }
}

inline Score VectorProduct::pass_back(std::size_t bidder) {
    for (Score lead = leads_[bidder]; lead < 0;) {
        bidder = bidders_.last_up_to(bidder);
        if (bidder == Bidders::none) return -lead;
        lead = leads_[bidder] += lead;
        bidders_.set(bidder, lead > 0);
    }
    return 0;
}

void VectorProduct::Bidders::clear(std::size_t size) {
    depth_ = 0;
    do {
        size = (size + 63) / 64;
        levels_[depth_++].assign(size, 0);
    } while (size > 1);
}

/// Whether a bidder stays in is hard to predict, so nothing here branches on it.
inline void VectorProduct::Bidders::set(std::size_t bidder, bool in) {
    for (std::size_t level = 0; level < depth_; ++level, bidder /= 64) {
        std::uint64_t& word = levels_[level][bidder / 64];
        word = (word & ~(std::uint64_t{1} << bidder % 64)) | std::uint64_t{in} << bidder % 64;
        in = word != 0;
    }
}

inline std::size_t VectorProduct::Bidders::last_up_to(std::size_t bidder) const {
    for (std::size_t level = 0;; ++level, bidder = bidder / 64 - 1) {
        if (const std::uint64_t word = levels_[level][bidder / 64] << (63 - bidder % 64); word != 0) {
            bidder -= std::countl_zero(word);
            while (level-- > 0) bidder = bidder * 64 + 63 - std::countl_zero(levels_[level][bidder]);
            return bidder;
        }
        if (bidder < 64) return none;
    }
}

}  // namespace dulse::core

#include <dulse/core/vector_product.hpp>

#include <bit>

namespace dulse::core {

void VectorProduct::multiply(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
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
    Score best = product[0] = scores[0];
    for (std::size_t column = 0; column < column_count; ++column) {
        best += full_gain;
        if (column < newest) {
            leads_[column] = scores[column] + full_gain - scores[column + 1];
            bidders_.insert(column);
            best += drop_overtaken(column);
        }
        for (const Seaweed* const end = origin + parts; origin != end; ++origin) {
            if (*origin > newest * parts) {
                best -= blow_up.unit;
            } else if (*origin > 0) {
                const std::size_t bidder = bidders_.last_up_to((*origin - 1) / parts);
                if (bidder == Bidders::none) continue;
                leads_[bidder] -= blow_up.unit;
                best += drop_overtaken(bidder) - blow_up.unit;
            }
        }
        if (column + 1 >= skipped) product[column + 1 - skipped] = best;
    }
}

inline Score VectorProduct::drop_overtaken(std::size_t bidder) {
    while (leads_[bidder] <= 0) {
        const Score lead = leads_[bidder];
        bidders_.erase(bidder);
        if (lead == 0) break;
        bidder = bidders_.last_up_to(bidder);
        if (bidder == Bidders::none) return -lead;
        leads_[bidder] += lead;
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

inline void VectorProduct::Bidders::insert(std::size_t bidder) {
    for (std::size_t level = 0; level < depth_; ++level, bidder /= 64) {
        std::uint64_t& word = levels_[level][bidder / 64];
        const bool known_above = word != 0;
        word |= std::uint64_t{1} << bidder % 64;
        if (known_above) break;
    }
}

inline void VectorProduct::Bidders::erase(std::size_t bidder) {
    for (std::size_t level = 0; level < depth_; ++level, bidder /= 64) {
        if ((levels_[level][bidder / 64] &= ~(std::uint64_t{1} << bidder % 64)) != 0) break;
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

#include <dulse/align/locus/slips.hpp>

#include <bit>
#include <cstring>
#include <optional>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

constexpr Position least_match = tuning::least_slip_match;

/// A walk away from an anchor: forward if `step` is 1, and backward if it is -1. Its cells count from the anchor.
template <Position step>
struct Walk {
    const io::Base* genome;  ///< The first bases ahead.
    const io::Base* query;
    Cell room;

    /// One comparison, which nearly always fails, where a loop over bases would be mispredicted.
    [[nodiscard]] bool may_match(Cell from) const {
        if (from.genome + least_match > room.genome || from.query + least_match > room.query) return false;
        constexpr Position lowest = step > 0 ? 0 : 1 - least_match;
        return std::memcmp(&genome[step * from.genome + lowest], &query[step * from.query + lowest], least_match) == 0;
    }

    [[nodiscard]] Position match_length(Cell from) const {
        const Position most = std::min(room.genome - from.genome, room.query - from.query);
        Position length = 0;
        while (length < most && same_base(genome[step * (from.genome + length)], query[step * (from.query + length)])) {
            ++length;
        }
        return length;
    }

    /// The nearest match that is too long for chance. The more places were tried before it, the longer it must be.
    [[nodiscard]] std::optional<Diagonal> next_match(Cell from) const {
        for (Position skip = 0; skip <= tuning::longest_skip; ++skip) {
            for (Position tried = 0; tried <= 2 * tuning::longest_slip; ++tried) {
                const Position slip = (tried + 1) / 2;
                const Cell begin{from.genome + skip + slip * (tried % 2), from.query + skip + slip * (1 - tried % 2)};
                if (!may_match(begin)) continue;
                const Position length = match_length(begin);
                const auto places = static_cast<unsigned>((1 + skip) * (1 + tried));
                if (length >= least_match + static_cast<Position>(std::bit_width(places)) / 2) {
                    return Diagonal{begin, length};
                }
            }
        }
        return std::nullopt;
    }

    template <class Visitor>
    void for_each_match(Visitor visit) const {
        for (std::optional match = next_match({}); match; match = next_match(match->end())) visit(*match);
    }
};

}  // namespace

std::vector<Diagonal> follow_slips(std::span<const Diagonal> anchors, std::span<const io::Base> genome,
                                   std::span<const io::Base> query) {
    std::vector<Diagonal> all;
    for (std::size_t next = 0; next <= anchors.size(); ++next) {
        const bool is_last = next == anchors.size();
        const Cell to = is_last ? Cell{static_cast<Position>(genome.size()), static_cast<Position>(query.size())}
                                : anchors[next].begin;
        const auto reached = [&] { return all.empty() ? Cell{} : all.back().end(); };
        const auto room = [&] { return Cell{to.genome - reached().genome, to.query - reached().query}; };
        const auto has_room = [&] { return std::min(room().genome, room().query) > 0; };
        if (const Cell from = reached(); next > 0 && has_room()) {
            Walk<1>{&genome[from.genome], &query[from.query], room()}.for_each_match([&](Diagonal match) {
                all.push_back({{from.genome + match.begin.genome, from.query + match.begin.query}, match.length});
            });
        }
        if (is_last) break;
        if (const auto known = std::ssize(all); has_room()) {
            Walk<-1>{&genome[to.genome - 1], &query[to.query - 1], room()}.for_each_match([&](Diagonal match) {
                all.push_back({{to.genome - match.end().genome, to.query - match.end().query}, match.length});
            });
            std::reverse(all.begin() + known, all.end());
        }
        all.push_back(anchors[next]);
    }
    return all;
}

}  // namespace dulse::align

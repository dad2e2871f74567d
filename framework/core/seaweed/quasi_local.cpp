// The paper's Algorithm 1.
#include <dulse/core/quasi_local.hpp>

#include <bit>
#include <map>
#include <numeric>

#include <dulse/core/problem/refusal.hpp>
#include <dulse/core/seaweed/text_comber.hpp>

namespace dulse::core {
namespace {

/// Up to this many blown-up rows, combing them in vectors costs less than one product.
constexpr Score most_rows_combed = 2048;

/// A substring is a prescribed point (begin, end). A block holds those with their begin in (corner.begin - height,
/// corner.begin] and their end in [corner.end, corner.end + width), so that all of them contain its corner.
struct PointBlock {
    Interval corner;
    Position height = 0;
    Position width = 0;
    std::span<std::size_t> points;

    /// That of the corner; none while the block straddles the diagonal, and the corner's end lies before its begin.
    const ImplicitMatrix* matrix = nullptr;
};

class Recursion {
public:
    Recursion(Symbols text, const ScoreTable& query, std::span<const Interval> substrings)
        : comber_(text, query), substrings_(substrings), empty_(comber_.identity()) {
        for (const Interval substring : substrings) {
            if (substring.begin < 0 || substring.length() < 0 ||
                static_cast<std::size_t>(substring.end) > text.size()) {
                throw std::invalid_argument("a prescribed substring lies outside the text");
            }
            reach_ = std::max(reach_, substring.end);
            longest_ = std::max(longest_, substring.length());
        }
        if (reach_ >= 1 << 30) throw ProblemTooLarge("a prescribed substring ends past position 2^30");
    }

    /// For the canonical matrices, those on one path of the recursion, and the scratch of a product.
    [[nodiscard]] std::size_t bytes_needed() const {
        std::size_t covered = 0;
        for (const Interval substring : substrings_) covered += substring.length();
        covered = std::min<std::size_t>(covered, reach_);
        std::size_t seaweeds = (2 * std::bit_width<std::size_t>(longest_) + 24) * comber_.seaweed_count(longest_);
        for (Position length = 1; length <= longest_; length *= 2) {
            if (is_short(2 * Score{length})) continue;
            seaweeds += covered / length * comber_.seaweed_count(length);
        }
        return seaweeds * sizeof(Seaweed);
    }

    [[nodiscard]] std::size_t bytes_of_indexes() const {
        std::size_t bytes = 0;
        for (const Interval substring : substrings_) {
            const std::size_t seaweeds = comber_.seaweed_count(substring.length());
            bytes += sizeof(SemiLocal) + std::bit_width(seaweeds) * (seaweeds / 32 + 1) * 8;
        }
        return bytes;
    }

    void run(const MatrixVisitor& visit) {
        std::vector<std::size_t> points(substrings_.size());
        std::iota(points.begin(), points.end(), 0);
        const auto size = static_cast<Position>(std::bit_ceil(reach_ + 1U));
        const auto later =
            std::partition(points.begin(), points.end(), [&](auto i) { return substrings_[i].begin == 0; });
        descend({{0, 0}, size, size, {points.begin(), later}}, visit);
        descend({{size, 0}, size, size, {later, points.end()}}, visit);
    }

private:
    [[nodiscard]] bool is_short(Score length) const { return length * comber_.blow_up() <= most_rows_combed; }

    /// The first phase, done on demand: a canonical interval is the concatenation of its halves.
    const ImplicitMatrix& canonical(Interval rows) {
        if (const auto known = canonical_.find(rows); known != canonical_.end()) return known->second;
        const Position middle = rows.begin + rows.length() / 2;
        ImplicitMatrix matrix = is_short(rows.length())
                                    ? comber_.append(empty_, rows)
                                    : canonical({rows.begin, middle}).followed_by(canonical({middle, rows.end}));
        return canonical_.emplace(rows, std::move(matrix)).first->second;
    }

    ImplicitMatrix prepend(Interval rows, const ImplicitMatrix& matrix) {
        return is_short(rows.length()) ? comber_.prepend(rows, matrix) : canonical(rows).followed_by(matrix);
    }

    ImplicitMatrix append(const ImplicitMatrix& matrix, Interval rows) {
        return is_short(rows.length()) ? comber_.append(matrix, rows) : matrix.followed_by(canonical(rows));
    }

    /// The second phase. Halving a block's height and then its width gives the paper's four subblocks. One half keeps
    /// the corner, and the other's corner is longer by a canonical interval.
    void descend(PointBlock block, const MatrixVisitor& visit) {
        if (block.points.empty()) return;
        if (block.corner.length() == 0) block.matrix = &empty_;
        if (block.width == 1) {
            for (const std::size_t point : block.points) visit(point, *block.matrix);
            return;
        }
        const bool prepends = block.height == block.width;
        (prepends ? block.height : block.width) /= 2;
        PointBlock longer = block;
        if (prepends) {
            longer.corner.begin -= block.height;
        } else {
            longer.corner.end += block.width;
        }
        const auto split = std::partition(block.points.begin(), block.points.end(), [&](std::size_t point) {
            return substrings_[point].begin <= longer.corner.begin && longer.corner.end <= substrings_[point].end;
        });
        longer.points = {block.points.begin(), split};
        block.points = {split, block.points.end()};

        descend(block, visit);
        if (longer.points.empty() || block.matrix == nullptr) return descend(longer, visit);
        const ImplicitMatrix matrix = prepends ? prepend({longer.corner.begin, block.corner.begin}, *block.matrix)
                                               : append(*block.matrix, {block.corner.end, longer.corner.end});
        longer.matrix = &matrix;
        descend(longer, visit);
    }

    TextComber comber_;
    std::span<const Interval> substrings_;
    ImplicitMatrix empty_;
    Position reach_ = 0;
    Position longest_ = 0;
    std::map<Interval, ImplicitMatrix> canonical_;
};

}  // namespace

void visit_substrings(Symbols text, const ScoreTable& query, std::span<const Interval> substrings,
                      const MatrixVisitor& visit, std::size_t memory_limit) {
    Recursion recursion(text, query, substrings);
    require_memory(recursion.bytes_needed(), memory_limit, substrings.size(), query);
    recursion.run(visit);
}

QuasiLocal::QuasiLocal(Symbols text, const ScoreTable& query, std::span<const Interval> substrings,
                       std::size_t memory_limit) {
    Recursion recursion(text, query, substrings);
    require_memory(recursion.bytes_needed() + recursion.bytes_of_indexes(), memory_limit, substrings.size(), query);
    places_.resize(substrings.size());
    matrices_.reserve(substrings.size());
    recursion.run([&](std::size_t substring, const ImplicitMatrix& matrix) {
        places_[substring] = matrices_.size();
        matrices_.emplace_back(matrix);
    });
}

}  // namespace dulse::core

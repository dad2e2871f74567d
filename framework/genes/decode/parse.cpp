#include <dulse/genes/decode/parse.hpp>

#include <algorithm>
#include <tuple>

namespace dulse::genes::decoding {
namespace {

constexpr std::int32_t none = -1;

/// The best parse that ends with some exon.
struct Path {
    double score = impossible;
    std::int32_t last = none;

    void offer(double other_score, std::int32_t other_last) {
        last = other_score > score ? other_last : last;
        score = std::max(score, other_score);
    }
};

/// The paths that wait in an intron of one joint.
class OpenIntrons {
public:
    /// Positions ascend, here and in `close`.
    void open(Position position, Path path) {
        if (first_near_ == donors_.size() || donors_.back().position != position) donors_.push_back({position, {}});
        donors_.back().path.offer(path.score, path.last);
    }

    /// Where longer introns score no better, a donor can never again beat a later one that is as good.
    Path close(Position position, const IntronLengths& lengths) {
        if (position == closed_at_) return closed_;
        const Position far = std::max(IntronLengths::falling_from, lengths.shortest);
        for (; first_near_ < donors_.size() && position - donors_[first_near_].position >= far; ++first_near_) {
            const Donor donor = donors_[first_near_];
            while (far_end_ > first_far_ && donors_[far_end_ - 1].path.score <= donor.path.score) --far_end_;
            donors_[far_end_++] = donor;
        }
        while (first_far_ < far_end_ && position - donors_[first_far_].position > lengths.longest) ++first_far_;
        const std::span all(donors_);
        Path best;
        for (const std::span donors : {all.subspan(first_near_), all.first(far_end_).subspan(first_far_)}) {
            for (const auto& [begin, path] : donors)
                best.offer(path.score + lengths.score(position - begin), path.last);
        }
        closed_at_ = position;
        return closed_ = best;
    }

private:
    struct Donor {
        Position position = 0;
        Path path;
    };

    std::vector<Donor> donors_;  ///< The far ones that could still win, some that are spent, and all the near ones.
    std::size_t first_far_ = 0;
    std::size_t far_end_ = 0;
    std::size_t first_near_ = 0;
    Position closed_at_ = std::numeric_limits<Position>::min();
    Path closed_;
};

template <class Visitor>
void for_each_bit(Joint joint, Visitor visit) {
    for (; joint != 0; joint &= joint - 1) visit(std::countr_zero(joint));
}

struct Sweep {
    std::vector<Path> before;  ///< For each exon: the best path that leads to it.
    Path best;
};

Sweep sweep(std::span<const Exon> exons, std::vector<FavouredIntron> introns, const IntronLengths& lengths,
            std::span<const std::int32_t> by_begin, std::span<const std::int32_t> by_end) {
    std::ranges::stable_sort(introns, {}, [](const FavouredIntron& intron) { return intron.span.end; });
    const auto end_of = [&](std::int32_t index) { return exons[index].span.end; };
    Sweep result{.before = std::vector<Path>(exons.size()), .best = {0, none}};
    const auto through = [&](std::int32_t index) { return result.before[index].score + exons[index].score; };
    Joint used = 0;
    for (const Exon& exon : exons) used |= exon.entry | exon.exit;
    std::vector<OpenIntrons> open(std::bit_width(used));

    auto ended = by_end.begin();
    const auto end_exons_until = [&](Position position) {
        for (; ended != by_end.end() && end_of(*ended) <= position; ++ended) {
            const Path path{through(*ended), *ended};
            if (exons[*ended].exit == gene_end) result.best.offer(path.score, path.last);
            for_each_bit(exons[*ended].exit, [&](int bit) { open[bit].open(end_of(*ended), path); });
        }
    };
    std::vector<std::span<const std::int32_t>> exons_before;  // each favoured intron
    exons_before.reserve(introns.size());
    for (const FavouredIntron& intron : introns) {
        exons_before.emplace_back(std::ranges::equal_range(by_end, intron.span.begin, {}, end_of));
    }
    auto favoured = introns.begin();
    for (const std::int32_t index : by_begin) {
        const Exon& exon = exons[index];
        end_exons_until(exon.span.begin);
        Path& path = result.before[index];
        if (exon.entry == gene_end) path = result.best;
        for_each_bit(exon.entry, [&](int bit) {
            const Path closed = open[bit].close(exon.span.begin, lengths);
            path.offer(closed.score, closed.last);
        });
        while (favoured != introns.end() && favoured->span.end < exon.span.begin) ++favoured;
        for (auto intron = favoured; intron != introns.end() && intron->span.end == exon.span.begin; ++intron) {
            const double score = lengths.score(intron->span.length()) + intron->bonus;
            for (const std::int32_t left : exons_before[intron - introns.begin()]) {
                if ((exons[left].exit & exon.entry) != 0) path.offer(through(left) + score, left);
            }
        }
    }
    end_exons_until(std::numeric_limits<Position>::max());
    return result;
}

class Parser {
public:
    Parser(const Lattice& lattice, const IntronLengths& lengths)
        : lattice_(lattice),
          lengths_(lengths),
          by_begin_(sorted_by(&Interval::begin)),
          by_end_(sorted_by(&Interval::end)),
          forward_(sweep(lattice.exons, lattice.introns, lengths, by_begin_, by_end_)) {}

    [[nodiscard]] std::vector<ParsedGene> trace() const {
        std::vector<ParsedGene> genes;
        for (std::int32_t index = forward_.best.last; index != none; index = forward_.before[index].last) {
            const Exon& exon = lattice_.exons[index];
            if (exon.exit == gene_end) genes.push_back({.score = forward_.before[index].score + exon.score});
            genes.back().exons.push_back(index);
            if (exon.entry != gene_end) continue;
            genes.back().score -= forward_.before[index].score;
            std::ranges::reverse(genes.back().exons);
        }
        std::ranges::reverse(genes);
        return genes;
    }

    /// Tries each rival exon in a gene's span, skipping each exon, and no gene. Rivals outside the span are not seen.
    void add_margins(std::vector<ParsedGene>& genes) const {
        std::vector<bool> is_chosen(lattice_.exons.size());
        for (ParsedGene& gene : genes) {
            gene.margins.assign(gene.exons.size(), gene.score);
            for (const std::int32_t index : gene.exons) is_chosen[index] = true;
            for (std::size_t at = 1; at + 1 < gene.exons.size(); ++at) {
                const auto [left, middle, right] = std::tuple(gene.exons[at - 1], gene.exons[at], gene.exons[at + 1]);
                const double with = join(left, middle) + lattice_.exons[middle].score + join(middle, right);
                gene.margins[at] = std::min(gene.margins[at], with - join(left, right));
            }
        }
        const auto end_of = [&](std::int32_t index) { return lattice_.exons[index].span.end; };
        const Sweep backward = sweep_backward();
        auto first = genes.begin();
        for (const std::int32_t index : by_begin_) {
            const Exon& rival = lattice_.exons[index];
            while (first != genes.end() && end_of(first->exons.back()) <= rival.span.begin) ++first;
            if (is_chosen[index]) continue;
            const double loss =
                forward_.best.score - (forward_.before[index].score + rival.score + backward.before[index].score);
            for (auto gene = first; gene != genes.end(); ++gene) {
                if (lattice_.exons[gene->exons.front()].span.begin >= rival.span.end) break;
                const auto next = std::ranges::upper_bound(gene->exons, rival.span.begin, {}, end_of);
                double& margin = gene->margins[next - gene->exons.begin()];
                margin = std::min(margin, loss);
            }
        }
    }

private:
    [[nodiscard]] std::vector<std::int32_t> sorted_by(Position Interval::* side) const {
        std::vector<Position> positions(lattice_.exons.size());
        std::ranges::transform(lattice_.exons, positions.begin(), [&](const Exon& exon) { return exon.span.*side; });
        return ascending_order(positions);
    }

    /// The same sweep on the mirror image.
    [[nodiscard]] Sweep sweep_backward() const {
        Lattice mirror = lattice_;
        for (Exon& exon : mirror.exons) exon = {{-exon.span.end, -exon.span.begin}, exon.exit, exon.entry, exon.score};
        for (FavouredIntron& intron : mirror.introns) intron.span = {-intron.span.end, -intron.span.begin};
        return sweep(mirror.exons, std::move(mirror.introns), lengths_, std::vector(by_end_.rbegin(), by_end_.rend()),
                     std::vector(by_begin_.rbegin(), by_begin_.rend()));
    }

    [[nodiscard]] double join(std::int32_t left, std::int32_t right) const {
        if ((lattice_.exons[left].exit & lattice_.exons[right].entry) == 0) return impossible;
        const Interval span{lattice_.exons[left].span.end, lattice_.exons[right].span.begin};
        const auto favoured = std::ranges::lower_bound(lattice_.introns, span, {}, &FavouredIntron::span);
        const bool has_bonus = favoured != lattice_.introns.end() && favoured->span == span;
        return lengths_.score(span.length()) + (has_bonus ? favoured->bonus : 0);
    }

    const Lattice& lattice_;
    const IntronLengths& lengths_;
    std::vector<std::int32_t> by_begin_;
    std::vector<std::int32_t> by_end_;
    Sweep forward_;
};

}  // namespace

std::vector<ParsedGene> parse(const Lattice& lattice, const IntronLengths& lengths, Margins margins) {
    const Parser parser(lattice, lengths);
    std::vector<ParsedGene> genes = parser.trace();
    if (margins == Margins::found && !genes.empty()) parser.add_margins(genes);
    return genes;
}

}  // namespace dulse::genes::decoding

#include <dulse/genes/lattice/sweep.hpp>

#include <functional>
#include <queue>

namespace dulse::genes::decoding {
namespace {

/// The parses that wait in an intron of one joint.
class OpenIntrons {
public:
    /// Positions ascend, here and in `close`.
    void open(Position position, double score) {
        if (first_near_ == donors_.size() || donors_.back().position != position) donors_.push_back({position});
        donors_.back().score = std::max(donors_.back().score, score);
    }

    /// Where longer introns score no better, a donor can never again beat a later one that is as good.
    double close(Position position, const IntronLengths& lengths) {
        if (position == closed_at_) return closed_;
        const Position far = std::max(IntronLengths::falling_from, lengths.shortest);
        for (; first_near_ < donors_.size() && position - donors_[first_near_].position >= far; ++first_near_) {
            const Donor donor = donors_[first_near_];
            while (far_end_ > first_far_ && donors_[far_end_ - 1].score <= donor.score) --far_end_;
            donors_[far_end_++] = donor;
        }
        while (first_far_ < far_end_ && position - donors_[first_far_].position > lengths.longest) ++first_far_;
        const std::span all(donors_);
        double best = impossible;
        for (const std::span donors : {all.subspan(first_near_), all.first(far_end_).subspan(first_far_)}) {
            for (const auto& [begin, score] : donors) best = std::max(best, score + lengths.score(position - begin));
        }
        closed_at_ = position;
        return closed_ = best;
    }

private:
    struct Donor {
        Position position = 0;
        double score = impossible;
    };

    std::vector<Donor> donors_;  ///< The far ones that could still win, some that are spent, and all the near ones.
    std::size_t first_far_ = 0;
    std::size_t far_end_ = 0;
    std::size_t first_near_ = 0;
    Position closed_at_ = std::numeric_limits<Position>::min();
    double closed_ = impossible;
};

/// The parses after which a gene of one strand may begin.
class EndedGenes {
public:
    void add(Position from, double score) {
        if (score > best_) waiting_.emplace(from, score);
    }

    /// Positions ascend.
    double best_at(Position position) {
        for (; !waiting_.empty() && waiting_.top().first <= position; waiting_.pop()) {
            best_ = std::max(best_, waiting_.top().second);
        }
        return best_;
    }

private:
    using Ending = std::pair<Position, double>;

    std::priority_queue<Ending, std::vector<Ending>, std::greater<>> waiting_;
    double best_ = 0;
};

template <class Visitor>
void for_each_bit(Joint joint, Visitor visit) {
    for (; joint != 0; joint &= joint - 1) visit(std::countr_zero(joint));
}

std::vector<std::int32_t> sorted_by(Position Interval::* side, std::span<const Exon> exons) {
    std::vector<Position> positions(exons.size());
    std::ranges::transform(exons, positions.begin(), [&](const Exon& exon) { return exon.span.*side; });
    return ascending_order(positions);
}

}  // namespace

Sweep sweep_forward(const Lattice& lattice) {
    const std::span<const Exon> exons = lattice.exons;
    const std::vector<std::int32_t> by_end = sorted_by(&Interval::end, exons);
    std::vector<FavouredIntron> favoured = lattice.favoured;
    std::ranges::sort(favoured, {}, [](const FavouredIntron& each) { return each.intron.span.end; });
    const auto end_of = [&](std::int32_t index) { return exons[index].span.end; };
    std::vector<std::span<const std::int32_t>> exons_before;  // each favoured intron
    exons_before.reserve(favoured.size());
    for (const auto& [intron, bonus] : favoured) {
        exons_before.emplace_back(std::ranges::equal_range(by_end, intron.span.begin, {}, end_of));
    }

    Sweep sweep{.until = std::vector(exons.size(), impossible)};
    const auto through = [&](std::int32_t index) { return sweep.until[index] + exons[index].score; };
    std::array<OpenIntrons, std::numeric_limits<Joint>::digits> open;
    std::array<EndedGenes, 2> ended;  // by the strand of the next
    auto next_end = by_end.begin();
    auto next_favoured = favoured.begin();
    for (const std::int32_t index : sorted_by(&Interval::begin, exons)) {
        const Exon& exon = exons[index];
        const Position begin = exon.span.begin;
        for (; end_of(*next_end) <= begin; ++next_end) {
            for_each_bit(exons[*next_end].exit,
                         [&](int bit) { open[bit].open(end_of(*next_end), through(*next_end)); });
        }
        double& best = sweep.until[index];
        if (exon.entry == gene_end) best = ended[exon.is_reverse ? 1 : 0].best_at(begin);
        for_each_bit(exon.entry, [&](int bit) { best = std::max(best, open[bit].close(begin, lattice.lengths)); });
        while (next_favoured != favoured.end() && next_favoured->intron.span.end < begin) ++next_favoured;
        for (auto each = next_favoured; each != favoured.end() && each->intron.span.end == begin; ++each) {
            if (each->intron.is_reverse != exon.is_reverse) continue;
            const double score = lattice.lengths.score(each->intron.span.length()) + each->bonus;
            for (const std::int32_t left : exons_before[each - favoured.begin()]) {
                if ((exons[left].exit & exon.entry) != 0) best = std::max(best, through(left) + score);
            }
        }
        if (exon.exit != gene_end) continue;
        for (const bool reverse : {false, true}) ended[reverse ? 1 : 0].add(exon.frees(reverse), through(index));
        sweep.best = std::max(sweep.best, through(index));
    }
    return sweep;
}

Sweep sweep_backward(const Lattice& lattice) {
    Position length = 0;
    for (const Exon& exon : lattice.exons) length = std::max(length, exon.span.end);
    Lattice mirror = lattice;
    for (Exon& exon : mirror.exons) {
        exon.span = exon.span.mirrored(length);
        std::swap(exon.entry, exon.exit);
    }
    for (FavouredIntron& each : mirror.favoured) each.intron.span = each.intron.span.mirrored(length);
    return sweep_forward(mirror);
}

}  // namespace dulse::genes::decoding

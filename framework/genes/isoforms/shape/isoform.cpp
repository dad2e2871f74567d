#include <dulse/genes/isoforms/shape/isoform.hpp>

#include <algorithm>
#include <tuple>

namespace dulse::genes::isoforms {
namespace {

/// The span that the exons cover, less up to `slack` bases of each outer one.
Span core_of(std::span<const Span> exons, std::int64_t slack) {
    return {std::min(exons.front().begin + slack, exons.front().end - 1),
            std::max(exons.back().end - slack, exons.back().begin + 1)};
}

bool has_all_introns_that_it_reaches(std::span<const Span> exons, std::span<const Span> other, std::int64_t slack) {
    const std::vector<Span> own = introns_of(exons);
    const Span core = core_of(exons, slack);
    return std::ranges::all_of(introns_of(other), [&](Span intron) {
        return !intron.overlaps(core) || std::ranges::binary_search(own, intron);
    });
}

}  // namespace

bool share_splice_site(std::span<const Span> one, std::span<const Span> other) {
    return std::ranges::any_of(introns_of(one), [&](Span intron) {
        return std::ranges::binary_search(other.first(other.size() - 1), intron.begin, {}, &Span::end) ||
               std::ranges::binary_search(other.subspan(1), intron.end, {}, &Span::begin);
    });
}

bool agree(std::span<const Span> one, std::span<const Span> other, std::int64_t slack) {
    return has_all_introns_that_it_reaches(one, other, slack) && has_all_introns_that_it_reaches(other, one, slack);
}

void sort_by_place(std::vector<Isoform>& isoforms) {
    std::ranges::stable_sort(isoforms, {},
                             [](const Isoform& each) { return std::tie(each.sequence, each.exons, each.strand); });
}

void sort_by_support(std::vector<Isoform>& isoforms) {
    std::ranges::stable_sort(isoforms, std::greater{}, &Isoform::support);
}

void join_equal_chains(std::vector<Isoform>& isoforms) {
    sort_by_support(isoforms);
    std::map<std::vector<Span>, std::size_t> places;
    std::vector<Isoform> distinct;
    for (Isoform& isoform : isoforms) {
        const std::vector<Span> key = isoform.is_spliced() ? introns_of(isoform.exons) : std::vector{isoform.cds.span};
        const auto [place, is_new] = places.try_emplace(key, distinct.size());
        if (is_new) {
            distinct.push_back(std::move(isoform));
        } else {
            distinct[place->second].long_reads += isoform.long_reads;
            distinct[place->second].short_depth += isoform.short_depth;
        }
    }
    isoforms = std::move(distinct);
}

}  // namespace dulse::genes::isoforms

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

std::vector<Span> introns_of(std::span<const Span> exons) {
    std::vector<Span> introns;
    for (std::size_t at = 1; at < exons.size(); ++at) introns.push_back({exons[at - 1].end, exons[at].begin});
    return introns;
}

Exons exons_between(Span span, std::span<const Span> introns) {
    Exons exons{span};
    for (const Span intron : introns) {
        exons.back().end = intron.begin;
        exons.push_back({intron.end, span.end});
    }
    return exons;
}

std::int64_t length_of(std::span<const Span> exons) {
    std::int64_t length = 0;
    for (const Span exon : exons) length += exon.length();
    return length;
}

Exons clipped(std::span<const Span> exons, Span span) {
    Exons parts;
    for (const Span exon : exons) {
        const Span part{std::max(exon.begin, span.begin), std::min(exon.end, span.end)};
        if (part.length() > 0) parts.push_back(part);
    }
    return parts;
}

std::int64_t bases_in_both(std::span<const Span> one, std::span<const Span> other) {
    std::int64_t bases = 0;
    while (!one.empty() && !other.empty()) {
        bases += std::max<std::int64_t>(0, std::min(one[0].end, other[0].end) - std::max(one[0].begin, other[0].begin));
        std::span<const Span>& behind = one[0].end < other[0].end ? one : other;
        behind = behind.subspan(1);
    }
    return bases;
}

bool share_splice_site(std::span<const Span> one, std::span<const Span> other) {
    return std::ranges::any_of(introns_of(one), [&](Span intron) {
        return std::ranges::binary_search(other.first(other.size() - 1), intron.begin, {}, &Span::end) ||
               std::ranges::binary_search(other.subspan(1), intron.end, {}, &Span::begin);
    });
}

bool agree(std::span<const Span> one, std::span<const Span> other, std::int64_t slack) {
    return has_all_introns_that_it_reaches(one, other, slack) && has_all_introns_that_it_reaches(other, one, slack);
}

bool retains_intron(std::span<const Span> one, std::span<const Span> other) {
    return std::ranges::any_of(introns_of(other), [&](Span intron) {
        const auto exon = std::ranges::upper_bound(one, intron.end, {}, &Span::end);
        return exon != one.end() && exon->begin < intron.begin;
    });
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
        const std::vector<Span> key =
            isoform.is_spliced() ? introns_of(isoform.exons) : std::vector{isoform.frame.span};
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

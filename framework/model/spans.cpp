#include <dulse/model/spans.hpp>

#include <algorithm>

namespace dulse {

std::vector<io::Span> introns_of(std::span<const io::Span> exons) {
    std::vector<io::Span> introns;
    for (std::size_t at = 1; at < exons.size(); ++at) introns.push_back({exons[at - 1].end, exons[at].begin});
    return introns;
}

Exons exons_between(io::Span span, std::span<const io::Span> introns) {
    Exons exons{span};
    for (const io::Span intron : introns) {
        exons.back().end = intron.begin;
        exons.push_back({intron.end, span.end});
    }
    return exons;
}

std::int64_t length_of(std::span<const io::Span> spans) {
    std::int64_t length = 0;
    for (const io::Span span : spans) length += span.length();
    return length;
}

std::vector<io::Span> clipped(std::span<const io::Span> spans, io::Span window) {
    std::vector<io::Span> parts;
    for (const io::Span span : spans) {
        const io::Span part{std::max(span.begin, window.begin), std::min(span.end, window.end)};
        if (part.length() > 0) parts.push_back(part);
    }
    return parts;
}

std::int64_t shared_bases(std::span<const io::Span> one, std::span<const io::Span> other) {
    std::int64_t bases = 0;
    while (!one.empty() && !other.empty()) {
        bases += std::max<std::int64_t>(0, std::min(one[0].end, other[0].end) - std::max(one[0].begin, other[0].begin));
        std::span<const io::Span>& behind = one[0].end < other[0].end ? one : other;
        behind = behind.subspan(1);
    }
    return bases;
}

bool retains_intron(std::span<const io::Span> one, std::span<const io::Span> other) {
    return std::ranges::any_of(introns_of(other), [&](io::Span intron) {
        const auto exon = std::ranges::upper_bound(one, intron.end, {}, &io::Span::end);
        return exon != one.end() && exon->begin < intron.begin;
    });
}

}  // namespace dulse

#include <dulse/model/repeats.hpp>

#include <algorithm>
#include <array>

namespace dulse {

std::string_view name_of(RepeatKind kind) {
    constexpr std::array<std::string_view, 4> names{"given", "interspersed", "tandem", "low_complexity"};
    return names.at(static_cast<std::size_t>(kind));
}

Repeats joined(std::vector<Repeat> repeats) {
    std::ranges::sort(repeats, {}, &Repeat::span);
    Repeats fewer;
    for (const Repeat& repeat : repeats) {
        if (fewer.empty() || fewer.back().kind != repeat.kind || fewer.back().span.end < repeat.span.begin) {
            fewer.push_back(repeat);
        }
        fewer.back().span.end = std::max(fewer.back().span.end, repeat.span.end);
        fewer.back().copies = std::max(fewer.back().copies, repeat.copies);
    }
    return fewer;
}

Repeats clipped(std::span<const Repeat> repeats, io::Span span) {
    if (span.length() == 0) return {};
    const auto first = std::ranges::partition_point(repeats, [&](auto& each) { return each.span.end <= span.begin; });
    const auto last = std::ranges::partition_point(repeats, [&](auto& each) { return each.span.begin < span.end; });
    Repeats within(first, last);
    if (within.empty()) return within;
    within.front().span.begin = std::max(within.front().span.begin, span.begin);
    within.back().span.end = std::min(within.back().span.end, span.end);
    return within;
}

Repeats overlay(std::span<const Repeat> upper, std::span<const Repeat> lower) {
    Repeats all;
    auto next = upper.begin();
    for (Repeat rest : lower) {
        for (;; all.push_back(*next++)) {
            if (!all.empty()) rest.span.begin = std::max(rest.span.begin, all.back().span.end);
            const bool is_interrupted = next != upper.end() && next->span.begin < rest.span.end;
            Repeat part = rest;
            if (is_interrupted) part.span.end = next->span.begin;
            if (part.span.length() > 0) all.push_back(part);
            if (!is_interrupted) break;
        }
    }
    all.insert(all.end(), next, upper.end());
    return all;
}

}  // namespace dulse

#include <dulse/match/base_map.hpp>

#include <algorithm>

namespace dulse::match {

void BaseMap::append(MappedBlock block) {
    if (!blocks_.empty()) {
        const MappedBlock& last = blocks_.back();
        const auto overlap = std::max<std::int64_t>({last.from_end() - block.from, last.to_end() - block.to, 0});
        block = {block.from + overlap, block.to + overlap, block.length - overlap};
    }
    if (block.length <= 0) return;
    if (!blocks_.empty() && blocks_.back().from_end() == block.from && blocks_.back().to_end() == block.to) {
        blocks_.back().length += block.length;
    } else {
        blocks_.push_back(block);
    }
}

void BaseMap::append(std::span<const MappedBlock> blocks) {
    for (const MappedBlock& block : blocks) append(block);
}

std::vector<MappedBlock>::const_iterator BaseMap::reaching(std::int64_t position) const {
    return std::ranges::upper_bound(blocks_, position, {}, &MappedBlock::from_end);
}

std::vector<MappedBlock> BaseMap::within(io::Span span) const {
    std::vector<MappedBlock> cut;
    for (auto block = reaching(span.begin); block != blocks_.end() && block->from < span.end; ++block) {
        const std::int64_t begin = std::max(block->from, span.begin);
        const std::int64_t length = std::min(block->from_end(), span.end) - begin;
        if (length > 0) cut.push_back({begin, begin + block->diagonal(), length});
    }
    return cut;
}

std::optional<io::Span> BaseMap::carry(io::Span span) const {
    const std::vector<MappedBlock> cut = within(span);
    if (cut.empty()) return std::nullopt;
    return io::Span{cut.front().to, cut.back().to_end()};
}

void BaseMap::shift(std::int64_t distance) {
    for (MappedBlock& block : blocks_) block.to += distance;
}

void BaseMap::slide_gap_onto(io::Span intron) {
    constexpr std::int64_t longest_slide = 20;
    auto left = std::ranges::lower_bound(blocks_, intron.begin - longest_slide, {}, &MappedBlock::from_end);
    for (; blocks_.end() - left >= 2 && left->from_end() <= intron.begin + longest_slide; ++left) {
        MappedBlock& right = left[1];
        const std::int64_t slide = intron.begin - left->from_end();
        const bool is_lost = left->to_end() == right.to && right.from - left->from_end() == intron.length();
        if (!is_lost || left->length + slide <= 0 || right.length - slide <= 0) continue;
        left->length += slide;
        right = {right.from + slide, right.to + slide, right.length - slide};
        return;
    }
}

}  // namespace dulse::match

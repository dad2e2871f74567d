#include <dulse/io/annotation/regions.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <dulse/io/annotation/bed.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {
namespace {

/// Gathers regions, and clips them to their sequences.
class RegionList {
public:
    explicit RegionList(const Genome& genome) : genome_(genome) {}

    /// Without an end, the region runs to that of its sequence.
    void add(std::string_view name, std::int64_t begin, std::optional<std::int64_t> end, const std::string& place) {
        const std::optional<std::int32_t> sequence = genome_.find(name);
        if (!sequence) throw InputError(fmt::format("{}: {}", place, describe_unknown_sequence(name, genome_)));
        const std::int64_t length = genome_.sequences()[*sequence].length;
        if (end.value_or(begin + 1) > length && clipped_++ == 0) {
            first_clipped_ = fmt::format("{}: {} has only {} bases", place, quote(name), length);
        }
        const Span span{begin, std::min(end.value_or(length), length)};
        if (span.length() > 0) regions_.push_back({*sequence, span});
    }

    std::vector<Region> finish(const std::string& source, const Warn& warn) {
        if (regions_.empty()) {
            throw InputError(clipped_ > 0 ? first_clipped_ + ", so no region is left"
                                          : source + ": there is no region in it");
        }
        if (clipped_ > 0) {
            warn(fmt::format("{}, so the region is clipped{}", first_clipped_,
                             clipped_ > 1 ? fmt::format(", as are {} more", clipped_ - 1) : ""));
        }
        std::sort(regions_.begin(), regions_.end());
        std::vector<Region> merged;
        for (const Region& region : regions_) {
            if (merged.empty() || merged.back().sequence != region.sequence ||
                merged.back().span.end < region.span.begin) {
                merged.push_back(region);
            }
            merged.back().span.end = std::max(merged.back().span.end, region.span.end);
        }
        return merged;
    }

private:
    const Genome& genome_;
    std::vector<Region> regions_;
    std::int64_t clipped_ = 0;
    std::string first_clipped_;
};

void add_text(std::string_view text, const Genome& genome, RegionList& regions) {
    const std::string place = "region " + quote(text);
    // A sequence's own name may hold a colon.
    const std::size_t colon = text.rfind(':');
    if (colon == std::string_view::npos || genome.find(text)) return regions.add(text, 0, std::nullopt, place);

    std::string_view range = text.substr(colon + 1);
    const std::optional<std::int64_t> from = parse_position(take_until(range, '-'));
    const std::optional<std::int64_t> to = parse_position(range);
    if (!from || (!to && !range.empty()))
        throw MalformedRegion(place + ": write it as chr:from-to, such as chr1:1001-2000");
    if (*from == 0) throw MalformedRegion(place + ": positions count from 1");
    if (to && *to < *from) throw MalformedRegion(place + ": its start is after its end");
    regions.add(text.substr(0, colon), *from - 1, to, place);
}

bool names_a_file(const std::string& text, const Genome& genome) {
    if (genome.find(text)) return false;
    std::error_code ignored;
    const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
    const bool looks_like_path = has("/") || has(".bed");
    return text == "-" || std::filesystem::exists(text, ignored) ||
           (looks_like_path && !genome.find(std::string_view(text).substr(0, text.rfind(':'))));
}

}  // namespace

std::vector<Region> read_regions(const std::string& text_or_path, const Genome& genome, const Warn& warn) {
    RegionList regions(genome);
    if (names_a_file(text_or_path, genome)) {
        LineReader lines(text_or_path);
        for (const BedRecord& record : read_bed(lines, BedColumns::positions)) {
            regions.add(record.sequence, record.span.begin, record.span.end,
                        fmt::format("{}:{}", lines.name(), record.line));
        }
        return regions.finish(lines.name(), warn);
    }
    for (std::string_view rest = trim(text_or_path); !rest.empty();) add_text(take_word(rest), genome, regions);
    return regions.finish(quote(text_or_path), warn);
}

}  // namespace dulse::io

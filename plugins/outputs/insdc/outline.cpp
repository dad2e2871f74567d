#include "outline.hpp"

#include <algorithm>

namespace dulse::outputs {
namespace {

constexpr std::int64_t shortest_intron = 11;

/// The offsets without the unknown letters at either end.
sdk::Span without_gaps(std::string_view letters, sdk::Span offsets) {
    while (length(offsets) > 0 && letters[offsets.begin] == 'N') ++offsets.begin;
    while (length(offsets) > 0 && letters[offsets.end - 1] == 'N') --offsets.end;
    return offsets;
}

/// Where the base lies that so many of the exons' bases come before.
std::int64_t position_after(const sdk::Model& model, std::int64_t bases) {
    for (const dulse_exon& exon : sdk::exons(model)) {
        if (bases < length(exon.span)) return exon.span.begin + bases;
        bases -= length(exon.span);
    }
    return span_of(model).end - 1;
}

/// `whole` without the bases by which `kept` is shorter than `all`. Those two are offsets in the transcript.
sdk::Span cut_like(sdk::Span whole, sdk::Span all, sdk::Span kept, const sdk::Model& model, bool is_reverse) {
    if (is_reverse) {
        const auto size = std::ssize(std::string_view(model.transcript));
        all = {size - all.end, size - all.begin};
        kept = {size - kept.end, size - kept.begin};
    }
    return {kept.begin == all.begin ? whole.begin : position_after(model, kept.begin),
            kept.end == all.end ? whole.end : position_after(model, kept.end - 1) + 1};
}

sdk::Span common(sdk::Span one, sdk::Span other) {
    return {std::max(one.begin, other.begin), std::min(one.end, other.end)};
}

std::int32_t phase_after(std::int32_t phase, std::int64_t lost_bases) {
    return static_cast<std::int32_t>((phase + codon_length - lost_bases % codon_length) % codon_length);
}

void outline_cds(Outline& outline, const sdk::Gene& gene) {
    const sdk::Model& model = *outline.model;
    const bool is_reverse = gene.strand == DULSE_REVERSE;
    const sdk::Span all = model.transcript_coding;
    const sdk::Span kept = without_gaps(model.transcript, all);
    if (length(kept) == 0) return;
    const sdk::Span coding = cut_like(coding_span_of(model), all, kept, model, is_reverse);
    for (const auto& [span, phase] : sdk::coding_parts(model)) {
        const sdk::Span part = common(span, coding);
        const std::int64_t lost = is_reverse ? span.end - part.end : part.begin - span.begin;
        if (length(part) > 0) outline.coding_parts.push_back({part, phase_after(phase, lost)});
    }

    const bool lacks_start = !model.has_start_codon || kept.begin > all.begin;
    const bool lacks_stop = !model.has_stop_codon || kept.end < all.end;
    outline.is_open_left = is_reverse ? lacks_stop : lacks_start;
    outline.is_open_right = is_reverse ? lacks_start : lacks_stop;
    if (outline.is_open_left) outline.span.begin = coding.begin;
    if (outline.is_open_right) outline.span.end = coding.end;

    const std::int64_t first_codon = all.begin + first_phase(gene, model);
    const std::int64_t first = std::max<std::int64_t>(kept.begin - first_codon + codon_length - 1, 0) / codon_length;
    std::string_view protein = model.protein;
    if (kept.end < all.end)
        protein = protein.substr(0, std::max<std::int64_t>(kept.end - first_codon, 0) / codon_length);
    outline.protein = protein.substr(std::min<std::size_t>(first, protein.size()));
}

}  // namespace

void Extent::widen(const Extent& other) {
    if (other.span.begin < span.begin) is_open_left = other.is_open_left;
    if (other.span.end > span.end) is_open_right = other.is_open_right;
    span = {std::min(span.begin, other.span.begin), std::max(span.end, other.span.end)};
}

Outline::Outline(const sdk::Gene& gene, const sdk::Model& given) : model(&given) {
    const sdk::Span all{0, std::ssize(std::string_view(given.transcript))};
    const sdk::Span kept = without_gaps(given.transcript, all);
    if (length(kept) == 0) return;
    span = cut_like(span_of(given), all, kept, given, gene.strand == DULSE_REVERSE);
    if (is_coding(given)) {
        outline_cds(*this, gene);
    } else {
        is_open_left = span.begin > span_of(given).begin;
        is_open_right = span.end < span_of(given).end;
    }
    for (const dulse_exon& exon : sdk::exons(given)) {
        if (length(common(exon.span, span)) > 0) exons.push_back(common(exon.span, span));
    }
}

bool Outline::is_mostly_gap() const {
    return exons.empty() ||
           (is_coding(*model) && (protein.empty() || 2 * std::ranges::count(protein, 'X') > std::ssize(protein)));
}

bool Outline::has_tiny_intron() const {
    const auto is_tiny = [](sdk::Span left, sdk::Span right) { return right.begin - left.end < shortest_intron; };
    return std::ranges::adjacent_find(exons, is_tiny) != exons.end();
}

}  // namespace dulse::outputs

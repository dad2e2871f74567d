#include <dulse/genes/decode/windows.hpp>

#include <algorithm>
#include <tuple>

#include <dulse/model/regions.hpp>

namespace dulse::genes::decoding {
namespace {

/// Bases on each side of an exon. Farther off, a gene that was missed grows likelier, and introns teach nothing new.
constexpr std::int64_t window_flank = 1'000;

/// In all windows: about as many as a minute of training can read.
constexpr std::int64_t most_window_bases = 24'000'000;

std::vector<io::Region> united(std::vector<io::Region> places) {
    std::ranges::sort(places);
    std::vector<io::Region> kept;
    for (const io::Region& place : places) {
        if (kept.empty() || kept.back().sequence != place.sequence || kept.back().span.end < place.span.begin) {
            kept.push_back(place);
        }
        kept.back().span.end = std::max(kept.back().span.end, place.span.end);
    }
    return kept;
}

/// An even sample of the exons' surroundings.
std::vector<io::Region> places_around(std::span<const ExonChain> genes, const io::Genome& genome) {
    std::vector<io::Region> all;
    for (const ExonChain& gene : genes) {
        const std::int64_t length = genome.sequences()[gene.sequence].length;
        for (const io::Span exon : gene.exons) {
            all.push_back(
                {gene.sequence,
                 {std::max<std::int64_t>(exon.begin - window_flank, 0), std::min(exon.end + window_flank, length)}});
        }
    }
    all = united(std::move(all));
    const double share = static_cast<double>(most_window_bases) / static_cast<double>(bases_of(all) + 1);
    std::vector<io::Region> sample;
    for (double credit = 0; const io::Region& place : all) {
        credit += share * static_cast<double>(place.span.length());
        if (credit <= 0) continue;
        credit -= static_cast<double>(place.span.length());
        sample.push_back(place);
    }
    return sample;
}

}  // namespace

TrainingWindows::TrainingWindows(std::span<const ExonChain> genes, std::span<const io::Region> unknown,
                                 const io::Genome& genome) {
    for (const io::Region& place : places_around(genes, genome)) {
        const std::vector<std::uint8_t> outside(place.span.length(), DULSE_LABEL_OUTSIDE);
        genome.fetch(place, windows_.emplace_back(Window{place, {}, outside, outside}).bases);
    }
    for (const io::Region& place : unknown) {
        for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse})
            fill(place, strand, DULSE_LABEL_UNKNOWN);
    }
    std::vector<const ExonChain*> sorted;
    for (const ExonChain& gene : genes) {
        sorted.push_back(&gene);
        // Where a gene lacks its end, what follows may well code.
        io::Span reach = gene.span();
        if (!gene.is_closed_below()) reach.begin -= window_flank;
        if (!gene.is_closed_above()) reach.end += window_flank;
        fill({gene.sequence, reach}, gene.strand, DULSE_LABEL_UNKNOWN);
    }
    std::ranges::stable_sort(
        sorted, {}, [](const ExonChain* gene) { return std::tuple(gene->sequence, gene->strand, gene->span()); });
    // One label cannot tell two genes of a strand, so where they overlap it is unknown.
    io::Region taken;
    for (io::Strand strand = io::Strand::unknown; const ExonChain* gene : sorted) {
        const io::Span span = gene->span();
        if (gene->sequence != taken.sequence || gene->strand != strand) taken = {gene->sequence, {}};
        strand = gene->strand;
        label(*gene);
        if (span.begin < taken.span.end) {
            fill({gene->sequence, {span.begin, std::min(span.end, taken.span.end)}}, strand, DULSE_LABEL_UNKNOWN);
        }
        taken.span.end = std::max(taken.span.end, span.end);
    }
    for (const Window& window : windows_) {
        views_.push_back({window.bases.data(), std::ssize(window.bases), window.forward.data(), window.reverse.data()});
    }
}

std::span<std::uint8_t> TrainingWindows::Window::labels(io::Strand strand, io::Span span) {
    const auto inside = [&](std::int64_t at) {
        return std::clamp(at, place.span.begin, place.span.end) - place.span.begin;
    };
    std::uint8_t* const all = (strand == io::Strand::reverse ? reverse : forward).data();
    return {all + inside(span.begin), all + inside(span.end)};
}

std::span<TrainingWindows::Window> TrainingWindows::overlapping(const io::Region& place) {
    const auto first = std::ranges::partition_point(windows_, [&](const Window& window) {
        return std::tuple(window.place.sequence, window.place.span.end) <= std::tuple(place.sequence, place.span.begin);
    });
    return {first, std::find_if(first, windows_.end(), [&](const Window& window) {
                return window.place.sequence != place.sequence || window.place.span.begin >= place.span.end;
            })};
}

void TrainingWindows::fill(const io::Region& place, io::Strand strand, std::uint8_t label) {
    for (Window& window : overlapping(place)) std::ranges::fill(window.labels(strand, place.span), label);
}

void TrainingWindows::label(const ExonChain& gene) {
    fill({gene.sequence, gene.span()}, gene.strand, DULSE_LABEL_INTRON);
    const std::int64_t length = gene.length();
    for (std::int64_t before = 0; const io::Span exon : gene.exons) {
        for (Window& window : overlapping({gene.sequence, exon})) {
            for (std::int64_t at = before; std::uint8_t& label : window.labels(gene.strand, exon)) {
                const std::int64_t from_start = gene.strand == io::Strand::reverse ? length - 1 - at : at;
                label = static_cast<std::uint8_t>(DULSE_LABEL_FIRST + (from_start + 3 - gene.cds.phase) % 3);
                ++at;
            }
        }
        before += exon.length();
    }
}

}  // namespace dulse::genes::decoding

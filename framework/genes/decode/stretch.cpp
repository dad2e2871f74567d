#include <dulse/genes/decode/stretch.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

std::vector<Interval> find_contigs(const io::Bases& bases) {
    std::vector<Interval> contigs;
    auto begin = bases.begin();
    while (begin != bases.end()) {
        const auto gap = std::search_n(begin, bases.end(), least_gap, io::unknown_base);
        if (gap != begin)
            contigs.push_back(
                {static_cast<Position>(begin - bases.begin()), static_cast<Position>(gap - bases.begin())});
        begin = std::find_if(gap, bases.end(), [](io::Base base) { return base != io::unknown_base; });
    }
    return contigs;
}

}  // namespace

dulse_locus bare_locus(const std::string& sequence_name, std::span<const io::Base> bases) {
    static constexpr io::Base nothing = io::unknown_base;
    static constexpr dulse_query no_query{
        .size = sizeof(dulse_query), .name = "", .bases = &nothing, .residues = "", .gc_content = 0.5};
    return {.size = sizeof(dulse_locus),
            .sequence_name = sequence_name.c_str(),
            .span = {0, std::ssize(bases)},
            .strand = DULSE_FORWARD,
            .bases = bases.data(),
            .query = &no_query};
}

Stretch::Stretch(const io::Region& place, const Sources& sources, const Filters& filters)
    : region(place), sequence(sources.genome->sequences()[place.sequence]), code(sources.codes->of(place.sequence)) {
    sources.genome->fetch(region, bases);
    for (const Repeat& repeat : sources.repeats_in(region)) {
        const Interval span = from_genome(repeat.span);
        masked.push_back({span.begin, span.end});
        is_simple_.push_back(repeat.kind == RepeatKind::tandem || repeat.kind == RepeatKind::low_complexity);
    }
    if (sources.reads != nullptr) sources.reads->collect(region, reads_);
    prepare(filters);
}

Stretch::Stretch(const Stretch& forward, const Filters& filters)
    : region(forward.region),
      strand(io::Strand::reverse),
      sequence(forward.sequence),
      code(forward.code),
      bases(forward.bases),
      masked(forward.masked.rbegin(), forward.masked.rend()),
      is_simple_(forward.is_simple_.rbegin(), forward.is_simple_.rend()),
      reads_(forward.reads_) {
    io::reverse_complement(bases);
    std::ranges::reverse(reads_.coverage);
    for (dulse_span& repeat : masked) repeat = {length() - repeat.end, length() - repeat.begin};
    prepare(filters);
}

void Stretch::prepare(const Filters& filters) {
    contigs = find_contigs(bases);
    std::map<Interval, dulse_read_junction> junctions;
    for (const io::ReadJunction& seen : reads_.junctions) {
        if (seen.strand == io::opposite(strand)) continue;
        const Interval intron = from_genome(seen.intron);
        dulse_read_junction& junction = junctions[intron];
        junction = {
            {intron.begin, intron.end}, junction.reads + seen.reads, junction.stranded || seen.strand == strand};
    }
    for (const auto& [intron, junction] : junctions) read_junctions.push_back(junction);

    const std::vector<float> weights = filters.weigh_codons(locus());
    codon_bits = {weights.size(), [&](std::size_t at) { return weights[at]; }};
    depth_doublings = {reads_.coverage.size(),
                       [&](std::size_t at) { return std::log2(1 + static_cast<float>(reads_.coverage[at])); }};
}

void Stretch::ask_network(const Filters& filters) {
    network = filters.weigh_bases(locus());
    const auto limited = [](float bits) { return std::clamp(bits, -most_base_bits, most_base_bits); };
    network_codon_bits = {network.codons.size(), [&](std::size_t at) { return limited(network.codons[at]); }};
    network_intron_bits = {network.introns.size(), [&](std::size_t at) { return limited(network.introns[at]); }};
    network_bits_for_intron = {network.introns.size(),
                               [&](std::size_t at) { return std::max(limited(network.introns[at]), 0.0F); }};
}

dulse_locus Stretch::locus() const {
    dulse_locus view = bare_locus(sequence.name, bases);
    view.span = {region.span.begin, region.span.end};
    view.strand = static_cast<std::int32_t>(strand);
    view.masked = masked.data();
    view.masked_count = masked.size();
    view.read_junctions = read_junctions.data();
    view.read_junction_count = read_junctions.size();
    view.coverage = reads_.coverage.empty() ? nullptr : reads_.coverage.data();
    return view;
}

bool Stretch::has_room_for(Interval intron) const {
    return Interval{0, length()}.contains(intron) && intron.length() >= shortest_intron;
}

bool Stretch::has_gap_in(Interval interval) const {
    const auto contig = std::ranges::upper_bound(contigs, interval.begin, {}, &Interval::end);
    return contig == contigs.end() || !contig->contains(interval);
}

Stretch::MaskedBases Stretch::masked_within(Interval interval) const {
    MaskedBases sums;
    for (auto repeat = std::ranges::upper_bound(masked, interval.begin, {}, &dulse_span::end);
         repeat != masked.end() && repeat->begin < interval.end; ++repeat) {
        (is_simple_[repeat - masked.begin()] ? sums.simple : sums.mobile) +=
            std::min(static_cast<Position>(repeat->end), interval.end) -
            std::max(static_cast<Position>(repeat->begin), interval.begin);
    }
    return sums;
}

bool Stretch::is_cut(Position contig_end) const {
    const std::int64_t place = to_genome({contig_end, contig_end}).begin;
    return (contig_end > 0 && contig_end < length()) || place == 0 || place == sequence.length;
}

Interval Stretch::from_genome(io::Span span) const {
    const io::Span moved = strand == io::Strand::reverse
                               ? io::Span{region.span.end - span.end, region.span.end - span.begin}
                               : io::Span{span.begin - region.span.begin, span.end - region.span.begin};
    return {static_cast<Position>(moved.begin), static_cast<Position>(moved.end)};
}

io::Span Stretch::to_genome(Interval interval) const {
    return strand == io::Strand::reverse
               ? io::Span{region.span.end - interval.end, region.span.end - interval.begin}
               : io::Span{region.span.begin + interval.begin, region.span.begin + interval.end};
}

}  // namespace dulse::genes::decoding

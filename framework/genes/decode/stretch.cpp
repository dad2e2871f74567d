#include <dulse/genes/decode/stretch.hpp>

#include <algorithm>
#include <array>
#include <map>

namespace dulse::genes::decoding {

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
    for (const Repeat& repeat : sources.repeats_in(region)) masked.push_back(repeat.span);
    if (sources.reads != nullptr) sources.reads->collect(region, reads_);
    prepare(filters);
}

Stretch::Stretch(const Stretch& forward, const Filters& filters)
    : region(forward.region),
      strand(io::Strand::reverse),
      sequence(forward.sequence),
      code(forward.code),
      bases(forward.bases),
      masked(forward.masked),
      reads_(forward.reads_) {
    io::reverse_complement(bases);
    std::ranges::reverse(reads_.coverage);
    prepare(filters);
}

void Stretch::prepare(const Filters& filters) {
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
    bits_before_.resize(weights.size() + 3);
    std::array<double, 3> sums{};  // in registers, where a read of the sum just stored would have to wait
    for (double* sum = bits_before_.data() + 3; const float weight : weights) {
        *sum = sums[0] + weight;
        sums = {sums[1], sums[2], *sum++};
    }
}

dulse_locus Stretch::locus() const {
    dulse_locus view = bare_locus(sequence.name, bases);
    view.span = {region.span.begin, region.span.end};
    view.strand = static_cast<std::int32_t>(strand);
    view.read_junctions = read_junctions.data();
    view.read_junction_count = read_junctions.size();
    view.coverage = reads_.coverage.empty() ? nullptr : reads_.coverage.data();
    return view;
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

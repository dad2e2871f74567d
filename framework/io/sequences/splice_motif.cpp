#include <dulse/io/sequences/splice_motif.hpp>

#include <algorithm>

#include <dulse/io/sequences/genome.hpp>

namespace dulse::io {

std::string read_motif(const Region& intron, Strand strand, const Genome& genome) {
    const auto [begin, end] = intron.span;
    const std::int64_t width = std::min<std::int64_t>(end - begin, 2);
    Bases first;
    Bases last;
    genome.fetch({intron.sequence, {begin, begin + width}}, first);
    genome.fetch({intron.sequence, {end - width, end}}, last);
    const std::string motif = decode(first) + '-' + decode(last);
    return strand == Strand::reverse ? opposite_motif(motif) : motif;
}

std::string opposite_motif(std::string_view motif) {
    Bases bases = encode(motif);
    reverse_complement(bases);
    std::string turned = decode(bases);
    turned[turned.size() / 2] = '-';
    return turned;
}

}  // namespace dulse::io

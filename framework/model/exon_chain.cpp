#include <dulse/model/exon_chain.hpp>

#include <dulse/io/sequences/genome.hpp>

namespace dulse {

ExonChain ExonChain::coding(std::int32_t sequence, io::Strand strand, Exons exons, Cds ends) {
    ends.span = {exons.front().begin, exons.back().end};
    return {sequence, strand, std::move(exons), ends};
}

io::Bases ExonChain::read(const io::Genome& genome) const {
    io::Bases bases;
    io::Bases part;
    for (const io::Span exon : exons) {
        genome.fetch({sequence, exon}, part);
        bases.insert(bases.end(), part.begin(), part.end());
    }
    if (is_reverse()) io::reverse_complement(bases);
    return bases;
}

}  // namespace dulse

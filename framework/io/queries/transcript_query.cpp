#include <dulse/io/queries/transcript_query.hpp>

#include <algorithm>
#include <utility>

namespace dulse::io {

Query query_of(const ReferenceTranscript& transcript, const Excerpt& bases) {
    Query query{.bases = bases.read(transcript.exons)};
    ReferenceGene& gene = query.reference.emplace();
    gene.has_strand = transcript.exons.front().strand != Strand::unknown;
    for (const Piece& exon : transcript.exons) {
        gene.introns.push_back((gene.introns.empty() ? 0 : gene.introns.back()) +
                               static_cast<std::int32_t>(exon.span.length()));
    }
    gene.introns.pop_back();

    std::int64_t length = -transcript.phase;
    for (const Piece& piece : transcript.coding) {
        const std::optional<std::int64_t> begin = offset_in(transcript.exons, piece);
        if (!begin) break;
        if (!gene.coding) gene.coding = Span{*begin + transcript.phase, *begin};
        const std::int64_t end = std::exchange(gene.coding->end, *begin + piece.span.length());
        if (end != *begin)
            gene.slips.push_back({static_cast<std::int32_t>(end), static_cast<std::int32_t>(*begin - end)});
        length += piece.span.length();
    }
    if (length < 3 || gene.coding->length() < 3 || gene.coding->end > std::ssize(query.bases)) {
        gene.coding.reset();
        gene.slips.clear();
        return query;
    }
    gene.genetic_code = transcript.genetic_code;
    gene.has_start = transcript.has_start;
    for (const RecodedCodon& codon : transcript.recoded) {
        const std::optional<std::int64_t> position = offset_in(transcript.exons, codon.first_base);
        if (!position || !gene.coding->contains({*position, *position + 1})) continue;
        gene.recodings.push_back({static_cast<std::int32_t>(*position), codon.residue});
    }
    std::ranges::sort(gene.recodings, {}, &Recoding::position);
    if (gene.recodings.empty() || gene.recodings.back().residue != '*') gene.coding->end -= length % 3;
    std::erase_if(gene.recodings, [&](const Recoding& each) { return each.position >= gene.coding->end; });
    return query;
}

}  // namespace dulse::io

#include <dulse/model/model.hpp>

#include <dulse/io/sequences/splice_motif.hpp>

namespace dulse {

dulse_intron& Model::add_intron(io::Span span, std::string_view motif) {
    dulse_intron& intron = introns.emplace_back(dulse_intron{.span = {span.begin, span.end}});
    motif.copy(intron.motif, sizeof intron.motif - 1);
    if (!io::is_canonical_motif(motif)) flags |= DULSE_FLAG_NONCANONICAL;
    return intron;
}

void Model::fit_cds_to_parts() {
    if (coding_parts.empty()) return;
    cds.span = {coding_parts.front().span.begin, coding_parts.back().span.end};
    cds.phase = (is_reverse() ? coding_parts.back() : coding_parts.front()).phase;
}

std::optional<ExonChain> Model::intact_cds() const {
    if (!cds.exists() || is_broken()) return {};
    ExonChain chain{sequence, strand, {}, cds};
    for (const dulse_coding_part& part : coding_parts) chain.exons.push_back(span_of(part.span));
    return chain;
}

}  // namespace dulse

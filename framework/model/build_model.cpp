#include <dulse/model/build_model.hpp>

#include <dulse/io/sequences/splice_motif.hpp>

namespace dulse {
namespace {

/// An inner TGA that is read through is selenocysteine, and any start codon is read as methionine.
std::string translate(std::span<const io::Base> bases, const Cds& cds, const GeneticCode& code) {
    std::string protein;
    for (std::int64_t at = cds.phase; at + (cds.has_stop ? 6 : 3) <= std::ssize(bases); at += 3) {
        const char residue = code.translate(&bases[at]);
        protein += residue == '*' && is_tga(&bases[at]) ? 'U' : residue;
    }
    if (cds.has_start && !protein.empty()) protein.front() = 'M';
    return protein;
}

void add_coding(Model& model, std::span<const io::Base> transcript, const GeneticCode& code) {
    const std::int64_t length = model.coding_length();
    for (std::int64_t lower = 0; const io::Span exon : model.coding_exons()) {
        const std::int64_t before = model.is_reverse() ? length - lower - exon.length() : lower;
        model.coding_parts.push_back(
            {{exon.begin, exon.end}, static_cast<std::int32_t>((model.cds.phase + 3 - before % 3) % 3)});
        lower += exon.length();
    }
    const std::int64_t below = length_of(clipped(model.exons, {0, model.cds.span.begin}));
    const std::int64_t begin = model.is_reverse() ? std::ssize(transcript) - below - length : below;
    model.transcript_coding = {begin, begin + length};
    if (!model.cds.is_complete()) model.flags |= DULSE_FLAG_PARTIAL;
    model.protein = translate(transcript.subspan(begin, length), model.cds, code);
}

}  // namespace

Model build_model(ExonChain chain, const Sources& sources) {
    Model model{std::move(chain)};
    for (const io::Span intron : introns_of(model.exons)) {
        model.add_intron(intron, io::read_motif({model.sequence, intron}, model.strand, *sources.genome));
    }
    const io::Bases transcript = model.read(*sources.genome);
    model.transcript = io::decode(transcript);
    if (model.cds.exists()) add_coding(model, transcript, sources.codes->of(model.sequence));
    return model;
}

}  // namespace dulse

#include <dulse/model/build_model.hpp>

#include <dulse/io/sequences/splice_motif.hpp>
#include <dulse/model/reading_frame.hpp>

namespace dulse {
namespace {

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
    const io::Span codons{begin + model.cds.phase, begin + length};
    const CodonReader reader(transcript, code, selenocysteines_in(transcript, codons, code));
    model.protein = reader.translate(codons, model.cds.has_start, model.cds.has_stop);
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

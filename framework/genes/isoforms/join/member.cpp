#include <dulse/genes/isoforms/join/member.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/decode/structure.hpp>

namespace dulse::genes::isoforms {
namespace {

/// What the decoder found stays, and only the shape changes.
void take_findings(Model& model, const Model& decoded) {
    model.flags |= decoded.flags;
    model.score = decoded.score;
    model.identity = decoded.identity;
    model.coverage = decoded.coverage;
    model.mapping_quality = decoded.mapping_quality;
    model.rivals = decoded.rivals;
    model.attributes = decoded.attributes;
    model.type = decoded.type;
    model.confidence = decoded.confidence;
}

}  // namespace

Member member_of(const Gene& gene, const Transcript& decoded) {
    const Model& model = decoded.model;
    Isoform isoform{model.sequence, model.strand};
    for (const dulse_exon& exon : model.exons) isoform.exons.push_back({exon.span.begin, exon.span.end});
    for (const dulse_intron& intron : model.introns)
        isoform.intron_reads[{intron.span.begin, intron.span.end}] = intron.reads;
    isoform.frame = {{model.coding_parts.front().span.begin, model.coding_parts.back().span.end},
                     model.transcript_coding.end - model.transcript_coding.begin,
                     model.has_start_codon,
                     model.has_stop_codon,
                     model.score};
    return {std::move(isoform), &gene, &decoded};
}

Model model_of(const Member& member, const Sources& sources, std::int64_t read_length) {
    const Isoform& isoform = member.isoform;
    if (isoform.support() == 0) return member.decoded->model;
    Structure coding{isoform.sequence,        isoform.strand,        member.coding_exons(), 0,
                     isoform.frame.has_start, isoform.frame.has_stop};
    if (member.decoded != nullptr) coding = *intact_structure(member.decoded->model);
    Model model = build_model(coding, sources, isoform.exons);
    model.score = isoform.frame.bits;
    if (member.decoded != nullptr) take_findings(model, member.decoded->model);
    if (member.gene != nullptr && isoform.frame.exists()) {
        const Model& relative = (member.decoded != nullptr ? *member.decoded : member.gene->transcripts.front()).model;
        model.support = relative.support;
        model.supporters = relative.supporters;
        for (dulse_intron& intron : model.introns) {
            for (const dulse_intron& known : relative.introns) {
                if (known.span.begin == intron.span.begin && known.span.end == intron.span.end) intron = known;
            }
        }
    }
    for (dulse_intron& intron : model.introns) {
        const auto known = isoform.intron_reads.find({intron.span.begin, intron.span.end});
        if (known != isoform.intron_reads.end()) intron.reads = known->second;
    }
    model.support |= DULSE_SUPPORT_READS;
    const double reads_for_depth =
        std::max(1.0, static_cast<double>(length_of(isoform.exons)) / static_cast<double>(read_length));
    model.reads = isoform.long_reads + isoform.short_depth * reads_for_depth;
    return model;
}

}  // namespace dulse::genes::isoforms

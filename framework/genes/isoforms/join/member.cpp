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

/// A frame that is open at an end of its transcript takes the last bases there too, which are no UTR.
Structure structure_of(const Isoform& isoform) {
    const Frame& frame = isoform.frame;
    Structure coding{isoform.sequence, isoform.strand, {}, 0, frame.has_start, frame.has_stop};
    if (!frame.exists()) return coding;
    const bool is_forward = isoform.strand == Strand::forward;
    const std::int64_t left = length_of(clipped(isoform.exons, {0, frame.span.begin}));
    const std::int64_t right = length_of(clipped(isoform.exons, {frame.span.end, far}));
    const bool takes_left = left < 3 && !(is_forward ? frame.has_start : frame.has_stop);
    const bool takes_right = right < 3 && !(is_forward ? frame.has_stop : frame.has_start);
    coding.exons = clipped(isoform.exons, {takes_left ? 0 : frame.span.begin, takes_right ? far : frame.span.end});
    if (is_forward ? takes_left : takes_right) coding.phase = static_cast<std::int32_t>(is_forward ? left : right);
    return coding;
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
    const Structure coding =
        member.decoded != nullptr ? *intact_structure(member.decoded->model) : structure_of(isoform);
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

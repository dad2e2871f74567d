#include <dulse/genes/isoforms/join/member.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/model/build_model.hpp>

namespace dulse::genes::isoforms {
namespace {

/// What the decoder found stays, and only the shape changes.
void take_findings(Model& model, const Model& decoded) {
    model.flags |= decoded.flags;
    model.score = decoded.score;
    model.attributes = decoded.attributes;
    model.type = decoded.type;
    model.confidence = decoded.confidence;
}

/// A frame that is open at an end of its transcript takes the last bases there too, which are no UTR.
ExonChain with_open_ends_coding(ExonChain chain) {
    if (!chain.cds.exists()) return chain;
    const std::int64_t below = length_of(clipped(chain.exons, {0, chain.cds.span.begin}));
    const std::int64_t above = length_of(clipped(chain.exons, {chain.cds.span.end, far}));
    const bool takes_below = below < 3 && !chain.is_closed_below();
    const bool takes_above = above < 3 && !chain.is_closed_above();
    if (takes_below) chain.cds.span.begin = chain.span().begin;
    if (takes_above) chain.cds.span.end = chain.span().end;
    if (chain.is_reverse() ? takes_above : takes_below) {
        chain.cds.phase = static_cast<std::int32_t>(chain.is_reverse() ? above : below);
    }
    return chain;
}

}  // namespace

Member member_of(const Gene& gene, const Transcript& decoded) {
    Isoform isoform{decoded.model};
    isoform.cds_bits = decoded.model.score;
    for (const dulse_intron& intron : decoded.model.introns) isoform.intron_reads[span_of(intron.span)] = intron.reads;
    return {std::move(isoform), &gene, &decoded};
}

Model model_of(const Member& member, const Sources& sources, std::int64_t read_length) {
    const Isoform& isoform = member.isoform;
    if (isoform.support() == 0) return member.decoded->model;
    Model model = build_model(member.decoded != nullptr ? ExonChain(isoform) : with_open_ends_coding(isoform), sources);
    model.score = isoform.cds_bits;
    if (member.decoded != nullptr) take_findings(model, member.decoded->model);
    if (member.gene != nullptr && isoform.cds.exists()) {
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

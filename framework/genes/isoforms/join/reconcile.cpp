#include <dulse/genes/isoforms/join/reconcile.hpp>

#include <algorithm>
#include <utility>

#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

constexpr Span everywhere{0, far};

/// `inner`, which goes on as `outer` does at each end that lies in one of its exons, if that reaches further.
Exons completed(Exons inner, std::span<const Span> outer) {
    const auto first = std::ranges::find_if(outer, [&](Span exon) { return exon.overlaps(inner.front()); });
    if (first != outer.end() && (first->begin <= inner.front().begin ||
                                 (first != outer.begin() && first->begin <= inner.front().begin + tuning::end_slack))) {
        inner.front().begin = first->begin;
        inner.insert(inner.begin(), outer.begin(), first);
    }
    const auto last =
        std::find_if(outer.rbegin(), outer.rend(), [&](Span exon) { return exon.overlaps(inner.back()); });
    if (last != outer.rend() && (last->end >= inner.back().end ||
                                 (last != outer.rbegin() && last->end >= inner.back().end - tuning::end_slack))) {
        inner.back().end = last->end;
        inner.insert(inner.end(), last.base(), outer.end());
    }
    return inner;
}

/// Depth does not mark where a path ends, so its outer exons often run on into an intron of the gene, as pre-mRNA
/// does. This cuts them back, unless the path's own frame ends there.
Exons without_overrun(const Isoform& isoform, std::span<const Span> gene) {
    Span span = isoform.span();
    if (isoform.long_reads >= tuning::telling_reads) return isoform.exons;
    const bool is_sure = isoform.cds.is_complete() && isoform.support() >= tuning::telling_reads;
    for (std::size_t at = 0; at < gene.size(); ++at) {
        const bool holds_frame = is_sure && gene[at].overlaps(isoform.cds.span);
        if (at > 0 && span.begin < gene[at].begin && gene[at].overlaps(isoform.exons.front()) &&
            span.begin >= gene[at - 1].end && (!holds_frame || isoform.cds.span.begin >= gene[at].begin)) {
            span.begin = gene[at].begin;
        }
        if (at + 1 < gene.size() && span.end > gene[at].end && gene[at].overlaps(isoform.exons.back()) &&
            span.end <= gene[at + 1].begin && (!holds_frame || isoform.cds.span.end <= gene[at].end)) {
            span.end = gene[at].end;
        }
    }
    return clipped(isoform.exons, span);
}

void add_support(Isoform& to, const Isoform& from) {
    to.long_reads += from.long_reads;
    to.short_depth = std::max(to.short_depth, from.short_depth);
    for (const auto& [intron, reads] : from.intron_reads) to.intron_reads[intron] = reads;
}

/// The reads of the isoform, or of its weakest coding intron that the decoded transcript lacks.
double weakest_own_support(const Isoform& isoform, const Member& decoded) {
    double weakest = isoform.support();
    for (const auto& [intron, reads] : isoform.intron_reads) {
        const bool is_coding = intron.overlaps(isoform.cds.span) || intron.overlaps(decoded.isoform.cds.span);
        if (is_coding && !decoded.isoform.intron_reads.contains(intron))
            weakest = std::min(weakest, static_cast<double>(reads));
    }
    return weakest;
}

class Reconciler {
public:
    Reconciler(std::vector<Member> decoded, const Sources& sources, const FrameScorer& score)
        : decoded_(std::move(decoded)),
          forms_(decoded_.size()),

          sources_(sources),
          score_(score) {}

    /// The best supported come first.
    void add(Isoform isoform) {
        std::vector<std::size_t> met;
        for (std::size_t at = 0; at < decoded_.size(); ++at) {
            const Isoform& gene = decoded_[at].isoform;
            if (gene.strand == isoform.strand && gene.span().overlaps(isoform.span()) &&
                shared_bases(gene.exons, isoform.exons) > 0) {
                met.push_back(at);
            }
        }
        if (met.empty()) {
            isoform.take(best_frame(isoform, sources_, score_));
            if (isoform.cds_bits < (isoform.is_spliced() ? tuning::new_gene_bits : tuning::new_unspliced_gene_bits))
                isoform.take({});
            if (isoform.is_spliced() || isoform.cds.is_complete()) others_.push_back({std::move(isoform)});
            return;
        }
        for (const std::size_t gene : met) add_to(gene, part_for(gene, isoform, met));
    }

    std::vector<Member> finish() {
        for (std::size_t at = 0; at < decoded_.size(); ++at) {
            if (forms_[at].empty()) others_.push_back(decoded_[at]);
            others_.insert(others_.end(), forms_[at].begin(), forms_[at].end());
        }
        return std::move(others_);
    }

private:
    /// A transcript that runs through several genes is cut halfway between them, and loses the introns there.
    [[nodiscard]] Isoform part_for(std::size_t gene, Isoform isoform, std::span<const std::size_t> met) const {
        const Span own = decoded_[gene].isoform.span();
        Span room = everywhere;
        for (const std::size_t other : met) {
            const Span theirs = decoded_[other].isoform.span();
            if (theirs.end <= own.begin) room.begin = std::max(room.begin, (theirs.end + own.begin) / 2);
            if (theirs.begin >= own.end) room.end = std::min(room.end, (own.end + theirs.begin) / 2);
        }
        isoform.exons = clipped(isoform.exons, room);
        if (!room.contains(isoform.cds.span)) isoform.take({});
        return isoform;
    }

    void add_to(std::size_t gene, Isoform isoform) {
        const Member& decoded = decoded_[gene];
        const Exons& coding = decoded.isoform.exons;
        isoform.exons = without_overrun(isoform, coding);
        if (agree(isoform.exons, coding, tuning::end_slack)) {
            isoform.exons = completed(isoform.exons, coding);
            if (shared_bases(isoform.exons, coding) == length_of(coding) && agree(isoform.exons, coding))
                add_form(gene, isoform);
        } else if (isoform.is_spliced()) {
            add_alternative(gene, std::move(isoform));
        }
    }

    /// The decoded CDS with these UTRs. Pieces that agree are one transcript, whose middle the reads lack.
    void add_form(std::size_t gene, Isoform isoform) {
        const Member& decoded = decoded_[gene];
        const Cds& frame = decoded.isoform.cds;
        const bool is_forward = isoform.strand == Strand::forward;
        // Nothing can lie beyond the open end of a CDS.
        isoform.exons = clipped(isoform.exons,
                                {(is_forward ? frame.has_start : frame.has_stop) ? everywhere.begin : frame.span.begin,
                                 (is_forward ? frame.has_stop : frame.has_start) ? everywhere.end : frame.span.end});
        auto form = std::ranges::find_if(forms_[gene],
                                         [&](const Member& each) { return agree(each.isoform.exons, isoform.exons); });
        if (form == forms_[gene].end()) {
            form = forms_[gene].insert(form, decoded);
        }
        form->isoform.exons = completed(form->isoform.exons, isoform.exons);
        add_support(form->isoform, isoform);
    }

    void add_alternative(std::size_t gene, Isoform isoform) {
        const Member& decoded = decoded_[gene];
        isoform.exons = completed(isoform.exons, (forms_[gene].empty() ? decoded : forms_[gene].front()).isoform.exons);
        isoform.take(best_frame(isoform, sources_, score_));
        const auto shared = static_cast<double>(shared_bases(isoform.coding_exons(), decoded.isoform.exons));
        const bool codes = isoform.cds.is_complete() && stop_to_last_intron(isoform) <= tuning::decay_distance;
        const bool is_whole =
            codes && shared >= tuning::alternative_frame_share * static_cast<double>(decoded.isoform.coding_length());
        if (!is_whole && isoform.long_reads < tuning::refuting_reads && (!codes || !forms_[gene].empty())) return;
        if (weakest_own_support(isoform, decoded) < tuning::alternative_reads) return;
        // What is left of a broken frame is no protein of this gene.
        if (!codes) isoform.take({});
        const auto has_its_chain = [&](const Member& each) {
            return each.gene == decoded.gene && introns_of(each.isoform.exons) == introns_of(isoform.exons);
        };
        if (std::ranges::none_of(others_, has_its_chain) && std::ranges::none_of(forms_[gene], has_its_chain))
            others_.push_back({std::move(isoform), decoded.gene});
    }

    std::vector<Member> decoded_;
    std::vector<std::vector<Member>> forms_;  ///< For each of those, the transcripts with its CDS that reads show.

    std::vector<Member> others_;
    const Sources& sources_;
    const FrameScorer& score_;
};

}  // namespace

std::vector<Member> reconcile(std::vector<Member> decoded, std::vector<Isoform> assembled, const Sources& sources,
                              const FrameScorer& score) {
    Reconciler reconciler(std::move(decoded), sources, score);
    sort_by_support(assembled);
    for (Isoform& isoform : assembled) reconciler.add(std::move(isoform));
    return reconciler.finish();
}

}  // namespace dulse::genes::isoforms

#include <dulse/genes/isoforms/assemble/selection.hpp>

#include <algorithm>
#include <utility>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

/// How many times the usual share a candidate needs beside a better isoform, since noise often takes its form.
double suspicion(const Isoform& candidate, const Isoform& better) {
    double times = 1;
    if (retains_intron(candidate.exons, better.exons)) times *= tuning::retention_suspicion;
    if (better.cds_bits >= tuning::sure_frame_bits) {
        const bool is_broken = stop_to_last_intron(candidate) > tuning::decay_distance ||
                               static_cast<double>(candidate.coding_length()) <
                                   tuning::broken_frame_share * static_cast<double>(better.coding_length());
        if (is_broken) times *= tuning::broken_frame_suspicion;
    }

    return times;
}

/// However many reads it has, a transcript that breaks off inside another one's frame is a piece of that one.
void fold_broken_pieces(std::vector<Isoform>& candidates) {
    for (Isoform& piece : candidates) {
        if (!piece.cds.exists() || piece.cds.is_complete()) continue;
        const auto whole = std::ranges::find_if(candidates, [&](const Isoform& other) {
            return other.strand == piece.strand && other.support() > 0 &&
                   other.coding_length() > piece.coding_length() && other.cds.span.overlaps(piece.cds.span) &&
                   other.cds_bits >= tuning::sure_frame_bits && other.exons.size() > piece.exons.size() &&
                   agree(piece.exons, other.exons, tuning::end_slack) &&
                   std::ranges::all_of(piece.intron_reads,
                                       [&](auto& intron) { return other.intron_reads.contains(intron.first); });
        });
        if (whole == candidates.end()) continue;
        whole->long_reads += std::exchange(piece.long_reads, 0);
        whole->short_depth += std::exchange(piece.short_depth, 0);
    }
    std::erase_if(candidates, [](const Isoform& each) { return each.support() == 0; });
}

/// Whether the candidate joins two genes that are commoner apart. If only one of them is commoner, it must also have
/// no frame through both, or they may be its own pieces.
bool reads_through(const Isoform& candidate, std::span<const Isoform> all) {
    std::vector<const Isoform*> parts;
    for (const Isoform& other : all) {
        if (other.support() < tuning::apart_share * candidate.support()) break;
        if (&other != &candidate && other.strand == candidate.strand && other.cds.is_complete() &&
            other.span().overlaps(candidate.span()) && share_splice_site(other.exons, candidate.exons)) {
            parts.push_back(&other);
        }
    }
    for (const Isoform* const commoner : parts) {
        if (commoner->support() < candidate.support()) break;
        for (const Isoform* const other : parts) {
            if (other->span().overlaps(commoner->span()) && share_splice_site(other->exons, commoner->exons)) continue;
            if (other->cds.span.overlaps(commoner->cds.span)) continue;
            const bool is_one_frame =
                candidate.cds.span.overlaps(commoner->cds.span) && candidate.cds.span.overlaps(other->cds.span);
            if (other->support() >= candidate.support() ||
                (!is_one_frame && other->cds_bits >= tuning::sure_frame_bits))
                return true;
        }
    }
    return false;
}

bool holds_its_own(const Isoform& candidate, std::span<const Isoform> kept, const IsoformSettings& settings) {
    std::vector<const Isoform*> kin;
    for (const Isoform& better : kept) {
        if (!better.span().overlaps(candidate.span())) continue;
        const bool is_kin = better.strand == candidate.strand && share_splice_site(better.exons, candidate.exons);
        if (is_kin) {
            kin.push_back(&better);
            const double share = std::min(1.0, settings.min_share * suspicion(candidate, better));
            if (candidate.support() < share * better.support() || candidate.support() < tuning::further_isoform_reads)
                return false;
        } else if (shared_bases(better.exons, candidate.exons) > 0 &&
                   candidate.support() < tuning::stranger_share * settings.min_share * better.support()) {
            return false;
        }
    }
    // A path is no surer than the weakest intron that is its own.
    for (const auto& [intron, reads] : candidate.intron_reads) {
        const auto has_it = [&](const Isoform* other) { return other->intron_reads.contains(intron); };
        if (!kin.empty() && candidate.long_reads == 0 && std::ranges::none_of(kin, has_it) &&
            static_cast<double>(reads) <
                std::max(tuning::further_isoform_reads, settings.min_share * kin.front()->support())) {
            return false;
        }
    }
    return std::ssize(kin) < settings.max_isoforms;
}

}  // namespace

std::vector<Isoform> select_isoforms(std::vector<Isoform> candidates, const IsoformSettings& settings) {
    sort_by_support(candidates);
    fold_broken_pieces(candidates);
    sort_by_support(candidates);
    std::vector<Isoform> kept;
    for (const Isoform& candidate : candidates) {
        if (holds_its_own(candidate, kept, settings) && !reads_through(candidate, candidates))
            kept.push_back(candidate);
    }
    return kept;
}

std::size_t drop_faint(std::vector<Isoform>& isoforms) {
    std::vector<double> supports;
    for (const Isoform& isoform : isoforms) {
        if (isoform.is_spliced() && isoform.cds.is_complete()) supports.push_back(isoform.support());
    }
    std::ranges::sort(supports);
    const double median = supports.empty() ? 0 : supports[supports.size() / 2];
    return std::erase_if(isoforms, [&](const Isoform& isoform) {
        const bool is_sure = isoform.cds.is_complete() && isoform.cds_bits >= tuning::sure_frame_bits;
        if (is_sure) return isoform.support() < tuning::faint_share * median;
        return isoform.support() < tuning::faint_doubtful_share * median ||
               isoform.long_reads / tuning::doubtful_reads + isoform.short_depth / tuning::doubtful_depth < 1;
    });
}

}  // namespace dulse::genes::isoforms

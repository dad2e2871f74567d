#include <dulse/genes/isoforms/assemble/selection.hpp>

#include <algorithm>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

/// How many times the usual share a candidate needs beside a better isoform, since noise often takes its form.
double suspicion(const Isoform& candidate, const Isoform& better) {
    double times = 1;
    if (retains_intron(candidate.exons, better.exons)) times *= tuning::retention_suspicion;
    if (better.frame.bits >= tuning::sure_frame_bits) {
        const bool is_broken = stop_to_last_intron(candidate) > tuning::decay_distance ||
                               static_cast<double>(candidate.frame.length) <
                                   tuning::broken_frame_share * static_cast<double>(better.frame.length);
        if (is_broken) times *= tuning::broken_frame_suspicion;
    }
    if (candidate.long_reads == 0) times *= tuning::path_suspicion;
    return times;
}

bool reads_through(const Isoform& candidate, std::span<const Isoform* const> kin) {
    std::int64_t first_end = candidate.span().end;
    std::int64_t last_begin = 0;
    for (const Isoform* const other : kin) {
        if (!other->frame.is_complete()) continue;
        first_end = std::min(first_end, other->frame.span.end);
        last_begin = std::max(last_begin, other->frame.span.begin);
    }
    const bool is_one_frame = candidate.frame.span.begin < first_end && last_begin < candidate.frame.span.end;
    return first_end <= last_begin && !is_one_frame;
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
        } else if (bases_in_both(better.exons, candidate.exons) > 0 &&
                   candidate.support() < tuning::stranger_share * settings.min_share * better.support()) {
            return false;
        }
    }
    // A path is no surer than the weakest intron that is its own.
    for (const auto& [intron, reads] : candidate.intron_reads) {
        const auto has_it = [&](const Isoform* other) { return other->intron_reads.contains(intron); };
        if (!kin.empty() && candidate.long_reads == 0 && std::ranges::none_of(kin, has_it) &&
            static_cast<double>(reads) <
                std::max(tuning::own_intron_reads, tuning::own_share * kin.front()->support())) {
            return false;
        }
    }
    return std::ssize(kin) < settings.max_isoforms && !reads_through(candidate, kin);
}

}  // namespace

std::vector<Isoform> select_isoforms(std::vector<Isoform> candidates, const IsoformSettings& settings) {
    sort_by_support(candidates);
    std::vector<Isoform> kept;
    for (Isoform& candidate : candidates) {
        if (holds_its_own(candidate, kept, settings)) kept.push_back(std::move(candidate));
    }
    return kept;
}

void drop_faint(std::vector<Isoform>& isoforms) {
    std::vector<double> supports;
    for (const Isoform& isoform : isoforms) {
        if (isoform.is_spliced() && isoform.frame.is_complete()) supports.push_back(isoform.support());
    }
    if (supports.empty()) return;
    const auto median = supports.begin() + std::ssize(supports) / 2;
    std::ranges::nth_element(supports, median);
    std::erase_if(isoforms, [&](const Isoform& isoform) {
        const bool is_sure = isoform.frame.is_complete() && isoform.frame.bits >= tuning::sure_frame_bits;
        if (is_sure)
            return isoform.support() < tuning::faint_share * *median ||
                   (isoform.long_reads == 0 && isoform.short_depth < tuning::sure_depth);
        return isoform.support() < tuning::faint_doubtful_share * *median ||
               isoform.long_reads / tuning::doubtful_reads + isoform.short_depth / tuning::doubtful_depth < 1;
    });
}

}  // namespace dulse::genes::isoforms

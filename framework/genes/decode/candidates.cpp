#include <dulse/genes/decode/candidates.hpp>

#include <algorithm>

#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

/// Walks one frame of one contig from stop codon to stop codon, and pairs the sites between them.
class FrameWalk {
public:
    FrameWalk(const Stretch& stretch, const VoteTally& tally, const Architecture& architecture, Interval contig,
              int frame, std::vector<Candidate>& exons)
        : stretch_(stretch),
          tally_(tally),
          architecture_(architecture),
          contig_(contig),
          begins_at_cut_(stretch.is_cut(contig.begin)),
          ends_at_cut_(stretch.is_cut(contig.end)),
          frame_(frame),
          exons_(exons),
          least_bits_(least_exon_bits - intron_share * std::ranges::max(architecture.introns.bits)) {}

    void walk(const Sites& sites) {
        auto begin = std::ranges::lower_bound(sites.begins, contig_.begin, {}, &Site::position);
        auto end = std::ranges::upper_bound(sites.ends, contig_.begin, {}, &Site::position);
        const auto open_until = [&](Position last) {
            for (; begin != sites.begins.end() && begin->position <= last; ++begin) open(*begin);
        };
        // An exon has three bases or more, so that no codon has two introns.
        const auto close_until = [&](Position last) {
            for (; end != sites.ends.end() && end->position <= last; ++end) {
                open_until(end->position - 3);
                close(*end);
            }
        };
        Position frame_begin = contig_.begin;
        const std::vector<Position>& stops = sites.stop_codons[frame_];
        for (auto stop = std::ranges::lower_bound(stops, contig_.begin); stop != stops.end() && *stop < contig_.end;
             ++stop) {
            enter_frame({frame_begin, *stop});
            frame_begin = *stop + 1;
            close_until(*stop + 2);
            open_until(*stop);
            close(stop_site(stretch_, *stop));
        }
        enter_frame({frame_begin, contig_.end});
        close_until(contig_.end);
    }

private:
    struct OpenSite {
        Site site;
        std::int32_t passed_starts = 0;
        double promise = 0;  ///< With that of an end: the bits for the sites, and for the codons and votes between.
    };

    /// `between` lies between two stop codons.
    void enter_frame(Interval between) {
        open_.clear();
        start_count_ = 0;
        has_votes_ = tally_.coding[frame_].touches({between.begin, between.end + 2});
        before_stop_ = bits_before(between.end);
    }

    /// The rough bits for all of this frame before a position. Only differences within an open frame mean anything.
    [[nodiscard]] double bits_before(Position position) const {
        const double bits = rough_codon_weight * stretch_.codon_bits.within({0, position}, frame_);
        return has_votes_ ? bits + rough_vote_weight * tally_.coding[frame_].total_before(position) : bits;
    }

    [[nodiscard]] static double bits_of(const Site& site) {
        return site.is_voted ? std::max(site.rough_bits, 0.0F) + rough_site_vote : site.rough_bits;
    }

    /// Deep in what looks like an exon, where a site forgoes many bits, only a strong one could be real.
    [[nodiscard]] static bool is_buried(const Site& site, double forgone) {
        const double needed = least_splice_bits + burial_cost * (forgone - harmless_burial);
        return !site.is_voted && forgone > harmless_burial &&
               site.rough_bits < std::min<double>(needed, strong_site_bits);
    }

    void open(const Site& site) {
        if (site.kind == Site::codon && (site.position + 3 - site.tip) % 3 != frame_) return;
        const std::int32_t passed_starts = site.kind == Site::codon && site.tip == 0 ? start_count_++ : 0;
        const double before = bits_before(site.position + 2);
        lowest_before_ = open_.empty() ? before : std::min(lowest_before_, before);
        if (is_buried(site, before - lowest_before_)) return;
        open_.push_back({site, passed_starts, bits_of(site) - before});
        if (open_.size() <= most_open_sites) return;
        open_.erase(std::ranges::min_element(
            open_, {}, [](const OpenSite& open) { return std::pair(open.site.is_voted, open.promise); }));
    }

    void close(const Site& end) {
        if (open_.empty() || (end.kind == Site::codon && (end.position + end.tip) % 3 != frame_)) return;
        const double before = bits_before(end.position - (end.kind == Site::codon ? 3 : 0));
        if (end.kind == Site::splice && is_buried(end, before_stop_ - before)) return;
        const double promise = bits_of(end) + before;
        for (const OpenSite& open : open_) {
            const Site& begin = open.site;
            const bool is_first = begin.kind != Site::splice;
            const bool is_last = end.kind != Site::splice;
            const Ladder& lengths = architecture_.exons[Architecture::kind_of(is_first, is_last)];
            const double bits = open.promise + promise + lengths[rung_of(end.position - begin.position)];
            if (bits < least_bits_ && !(begin.is_voted && (end.is_voted || is_last))) continue;
            add({begin, end, static_cast<std::uint8_t>(frame_), is_first, is_last, open.passed_starts});
        }
    }

    /// Near a cut, the gene may also go on in an intron.
    void add(const Candidate& exon) {
        const auto reach = [&](bool may_be_cut, Position length) {
            return may_be_cut ? architecture_.intron_reach[rung_of(length)] : static_cast<float>(impossible);
        };
        const float before = reach(begins_at_cut_ && !exon.is_first, exon.begin.position - contig_.begin);
        const float after = reach(ends_at_cut_ && !exon.is_last, contig_.end - exon.end.position);
        for (int cuts_before = 0; cuts_before <= (before >= least_cut_bits ? 1 : 0); ++cuts_before) {
            for (int cuts_after = 0; cuts_after <= (after >= least_cut_bits ? 1 : 0); ++cuts_after) {
                Candidate& added = exons_.emplace_back(exon);
                added.is_first |= cuts_before == 1;
                added.is_last |= cuts_after == 1;
                added.cut_bits = (cuts_before == 1 ? before : 0) + (cuts_after == 1 ? after : 0);
            }
        }
    }

    const Stretch& stretch_;
    const VoteTally& tally_;
    const Architecture& architecture_;
    Interval contig_;
    bool begins_at_cut_;
    bool ends_at_cut_;
    int frame_;
    std::vector<Candidate>& exons_;
    double least_bits_;

    // Of the open frame.
    std::vector<OpenSite> open_;
    std::int32_t start_count_ = 0;
    bool has_votes_ = false;
    double before_stop_ = 0;    ///< The `bits_before` of its end,
    double lowest_before_ = 0;  ///< and the least of its open sites.
};

std::int32_t bound_of(const Site& site) {
    if (site.kind == Site::cut) return DULSE_BOUND_OPEN;
    return site.kind == Site::codon && site.tip == 0 ? DULSE_BOUND_CODON : DULSE_BOUND_SPLICE;
}

}  // namespace

std::vector<Interval> Candidate::parts() const {
    std::vector<Interval> all{span()};
    if (begin.tip > 0) all.insert(all.begin(), {begin.outer, begin.outer + begin.tip});
    if (end.tip > 0) all.push_back({end.outer - end.tip, end.outer});
    return all;
}

std::vector<Candidate> find_exons(const Stretch& stretch, const VoteTally& tally, const Architecture& architecture,
                                  const Filters& filters) {
    const Sites sites = find_sites(stretch, tally, filters);
    std::vector<Candidate> exons;
    for (const Interval contig : stretch.contigs) {
        for (int frame = 0; frame < 3; ++frame)
            FrameWalk(stretch, tally, architecture, contig, frame, exons).walk(sites);
    }
    std::vector<dulse_coding_exon> items;
    items.reserve(exons.size());
    for (const Candidate& exon : exons) {
        items.push_back(
            {{exon.begin.position, exon.end.position}, exon.phase(), bound_of(exon.begin), bound_of(exon.end)});
    }
    const std::vector<dulse_verdict> verdicts = filters.weigh_coding_exons(stretch.locus(), items);
    std::size_t kept = 0;
    for (std::size_t index = 0; index < exons.size(); ++index) {
        exons[index].filter_bits = verdicts[index].weight;
        if (!verdicts[index].dropped) exons[kept++] = exons[index];
    }
    exons.resize(kept);
    return exons;
}

std::vector<Interval> find_introns(const Stretch& stretch, const VoteTally& tally) {
    std::set<Interval> seen;
    for (const auto& [span, votes] : tally.introns) seen.insert(span);
    for (const dulse_read_junction& junction : stretch.read_junctions) {
        const Interval span{static_cast<Position>(junction.intron.begin), static_cast<Position>(junction.intron.end)};
        if (stretch.has_room_for(span)) seen.insert(span);
    }
    return {seen.begin(), seen.end()};
}

}  // namespace dulse::genes::decoding

#include <dulse/genes/isoforms/assemble/junctions.hpp>

#include <algorithm>
#include <cstdlib>
#include <map>

#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

std::vector<Junction> count_junctions(const StrandReads& reads) {
    Sums<Junction> all = reads.junctions;
    for (const LongRead& read : reads.long_reads) {
        for (const io::ReadIntron& intron : read.introns) {
            all.add({intron.span, intron.motif, 0, read.weight, intron.is_clean ? read.weight : 0, intron.overhang});
        }
    }
    return all.sum();
}

std::int64_t distance(Span one, Span other) {
    return std::abs(one.begin - other.begin) + std::abs(one.end - other.end);
}

/// Decides for each junction, the most credible first, whether it stands or is an aligner's slip for others.
class Corrector {
public:
    Corrector(std::vector<Junction> junctions, Strand strand) : strand_(strand) {
        std::ranges::stable_sort(junctions, std::greater{}, [&](const Junction& each) { return credit(each); });
        for (const Junction& junction : junctions) {
            std::vector<Span> meant = find_neighbour(junction);
            if (meant.empty()) meant = find_small_exon(junction);
            if (meant.empty()) {
                standing_.emplace(junction.span, junction);
            } else {
                corrections_.emplace(junction.span, std::move(meant));
            }
        }
    }

    void correct(LongRead& read) const {
        std::vector<io::ReadIntron> introns;
        for (const io::ReadIntron& intron : read.introns) {
            const auto correction = corrections_.find(intron.span);
            if (correction == corrections_.end()) {
                introns.push_back(intron);
                continue;
            }
            for (const Span span : correction->second) {
                introns.push_back({span, intron.overhang, false, standing_.at(span).motif});
            }
        }
        read.introns = std::move(introns);
        read.span = {std::min(read.span.begin, read.introns.front().span.begin - 1),
                     std::max(read.span.end, read.introns.back().span.end + 1)};
    }

    [[nodiscard]] bool stands(Span intron) const { return standing_.contains(intron); }

private:
    /// In clean reads of a GT-AG intron.
    [[nodiscard]] double credit(const Junction& junction) const {
        const double motif = junction.motif.strand != strand_ ? tuning::odd_motif_weight
                             : junction.motif.is_major        ? 1
                                                              : tuning::minor_motif_weight;
        return motif * (junction.clean_reads + tuning::unclean_weight * (junction.reads() - junction.clean_reads));
    }

    /// Visits the standing junctions that begin in the span.
    template <class Visit>
    void for_each_beginning(Span span, const Visit& visit) const {
        for (auto each = standing_.lower_bound({span.begin, 0});
             each != standing_.end() && each->first.begin < span.end; ++each) {
            visit(each->second);
        }
    }

    static Span around(std::int64_t position) {
        return {position - tuning::slip_reach, position + tuning::slip_reach + 1};
    }

    /// A true neighbour's reads are as clean as any, while a slip's have a gap beside it.
    [[nodiscard]] bool is_slip(const Junction& junction, const Junction& meant) const {
        const double clean_if_true = junction.reads() * meant.clean_reads / meant.reads();
        const bool is_unclean = junction.clean_reads <= tuning::slip_cleanness * clean_if_true;
        const bool is_near = distance(junction.span, meant.span) <= tuning::near_slip;
        const double noise = is_near ? tuning::noisy_slip_share * (1 - meant.clean_reads / meant.reads()) : 0;
        return credit(junction) < (is_unclean ? 1 : std::max(tuning::slip_share, noise)) * credit(meant);
    }

    [[nodiscard]] std::vector<Span> find_neighbour(const Junction& junction) const {
        std::vector<Span> meant;
        double best = 0;
        for_each_beginning(around(junction.span.begin), [&](const Junction& other) {
            if (std::abs(other.span.end - junction.span.end) > tuning::slip_reach || !is_slip(junction, other)) return;
            const double pull = credit(other) / static_cast<double>(distance(junction.span, other.span));
            if (pull <= best) return;
            best = pull;
            meant = {other.span};
        });
        return meant;
    }

    /// An aligner that misses a small exon makes one intron of two, and hangs the exon's bases on a neighbour.
    [[nodiscard]] std::vector<Span> find_small_exon(const Junction& junction) const {
        std::vector<Span> meant;
        const Span begins{junction.span.begin - tuning::small_exon, junction.span.begin + tuning::slip_reach};
        for_each_beginning(begins, [&](const Junction& left) {
            for_each_beginning({left.span.end + 1, left.span.end + tuning::small_exon}, [&](const Junction& right) {
                const bool ends_alike = std::abs(right.span.end - junction.span.end) <= tuning::small_exon;
                if (meant.empty() && ends_alike && is_slip(junction, credit(left) < credit(right) ? left : right)) {
                    meant = {left.span, right.span};
                }
            });
        });
        return meant;
    }

    Strand strand_;
    std::map<Span, Junction> standing_;
    std::map<Span, std::vector<Span>> corrections_;
};

bool is_trusted(const Junction& junction, Strand strand, const Depth& depth) {
    const double before = depth.at(junction.span.begin - 1);
    const double after = depth.at(junction.span.end);
    const double reads = junction.reads();
    if (junction.motif.strand != strand &&
        (junction.clean_reads < tuning::odd_motif_reads || reads < tuning::odd_motif_share * std::max(before, after))) {
        return false;
    }
    const bool is_far = junction.span.length() > tuning::far_intron;
    return junction.overhang >= (is_far ? tuning::far_overhang : tuning::least_overhang) &&
           reads >= tuning::junction_share * std::max(before, after);
}

/// A few bases beyond an intron that nothing else shows are a tail or an adapter, aligned by chance.
void trim_stray_ends(LongRead& read, std::span<const Junction> trusted) {
    const auto is_stray = [&](const io::ReadIntron& intron) {
        return intron.overhang < tuning::stray_exon && find_junction(trusted, intron.span) == nullptr;
    };
    if (is_stray(read.introns.back())) {
        read.span.end = read.introns.back().span.begin;
        read.introns.pop_back();
    }
    if (!read.introns.empty() && is_stray(read.introns.front())) {
        read.span.begin = read.introns.front().span.end;
        read.introns.erase(read.introns.begin());
    }
}

bool is_sound(const LongRead& read, std::span<const Junction> trusted) {
    std::int64_t exon_begin = read.span.begin;
    for (const io::ReadIntron& intron : read.introns) {
        if (intron.span.begin <= exon_begin || find_junction(trusted, intron.span) == nullptr) return false;
        exon_begin = intron.span.end;
    }
    return !read.introns.empty();
}

}  // namespace

SettledJunctions settle_junctions(StrandReads& reads, Strand strand, const Depth& depth, std::int64_t longest_intron) {
    const Corrector corrector(count_junctions(reads), strand);
    for (LongRead& read : reads.long_reads) corrector.correct(read);
    std::vector<Junction> junctions = count_junctions(reads);
    std::erase_if(junctions, [&](const Junction& junction) {
        return !corrector.stands(junction.span) || !is_trusted(junction, strand, depth);
    });
    const auto is_too_long = [&](const Junction& junction) { return junction.span.length() > longest_intron; };
    const std::size_t too_long = std::ranges::count_if(junctions, [&](const Junction& junction) {
        return is_too_long(junction) && junction.reads() >= tuning::refuting_reads;
    });
    std::erase_if(junctions, is_too_long);
    for (LongRead& read : reads.long_reads) trim_stray_ends(read, junctions);
    std::erase_if(reads.long_reads, [&](const LongRead& read) { return !is_sound(read, junctions); });
    return {std::move(junctions), too_long};
}

const Junction* find_junction(std::span<const Junction> junctions, Span intron) {
    const auto found = std::ranges::lower_bound(junctions, intron, {}, &Junction::span);
    return found != junctions.end() && found->span == intron ? &*found : nullptr;
}

}  // namespace dulse::genes::isoforms

#include <dulse/genes/isoforms/assemble/bundle.hpp>

#include <algorithm>
#include <iterator>
#include <map>
#include <random>

#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

void add_depth(const io::AlignedRead& read, Sums<DepthChange>& depth) {
    depth.add({read.span.begin, 1});
    for (const io::ReadIntron& intron : read.introns) {
        depth.add({intron.span.begin, -1});
        depth.add({intron.span.end, 1});
    }
    depth.add({read.span.end, -1});
}

/// Keeps an even sample of the long reads that begin near each other. It draws the same one in every run.
class Reservoir {
public:
    void add(const io::AlignedRead& read, std::vector<LongRead>& kept) {
        if (seen_ == 0) begin_ = read.span.begin;
        if (read.span.begin >= begin_ + tuning::sample_width) {
            empty_into(kept);
            begin_ = read.span.begin;
        }
        if (++seen_ <= static_cast<std::size_t>(tuning::sampled_long_reads)) {
            sample_.push_back({read.span, read.introns});
        } else if (const std::size_t place = random_() % seen_; place < sample_.size()) {
            sample_[place] = {read.span, read.introns};
        }
    }

    void empty_into(std::vector<LongRead>& kept) {
        for (LongRead& read : sample_) {
            read.weight = static_cast<double>(seen_) / static_cast<double>(sample_.size());
            kept.push_back(std::move(read));
        }
        sample_.clear();
        seen_ = 0;
    }

private:
    std::int64_t begin_ = 0;
    std::size_t seen_ = 0;
    std::vector<LongRead> sample_;
    std::minstd_rand random_;
};

class Bundler {
public:
    explicit Bundler(std::int32_t sequence) : sequence_(sequence) {}

    void add(const io::AlignedRead& read) {
        if (bundles_.empty() || !touches(bundles_.back().region, {sequence_, read.span})) {
            close_bundle();
            bundles_.push_back({{sequence_, read.span}});
        }
        Bundle& bundle = bundles_.back();
        bundle.region.span.end = std::max(bundle.region.span.end, read.span.end);
        if (read.strand != Strand::reverse) add_depth(read, bundle.on(Strand::forward).depth);
        if (read.strand != Strand::forward) add_depth(read, bundle.on(Strand::reverse).depth);
        if (read.introns.empty() || read.strand == Strand::unknown) return;
        StrandReads& reads = bundle.on(read.strand);
        if (read.is_long) {
            (read.strand == Strand::forward ? forward_ : reverse_).add(read, reads.long_reads);
        } else {
            add_junctions(read, reads);
            link_with_mate(read, reads);
        }
    }

    std::vector<Bundle> finish() {
        close_bundle();
        return std::move(bundles_);
    }

private:
    static void add_junctions(const io::AlignedRead& read, StrandReads& reads) {
        for (std::size_t at = 0; at < read.introns.size(); ++at) {
            const io::ReadIntron& intron = read.introns[at];
            reads.junctions.add({intron.span, intron.motif, 1, 0, intron.is_clean ? 1.0 : 0.0, intron.overhang});
            if (at > 0) reads.links.add({read.introns[at - 1].span, intron.span, 1});
        }
    }

    /// Mates are known by their two starts, which spares decoding the names.
    void link_with_mate(const io::AlignedRead& read, StrandReads& reads) {
        while (!awaited_.empty() && awaited_.begin()->first.first < read.span.begin) awaited_.erase(awaited_.begin());
        if (read.mate_begin > read.span.begin) {
            awaited_[{read.mate_begin, read.span.begin}] = read.introns.back().span;
        } else if (const auto mate = awaited_.find({read.span.begin, read.mate_begin}); mate != awaited_.end()) {
            const Span first = read.introns.front().span;
            if (mate->second.end < first.begin) reads.links.add({mate->second, first, 1});
        }
    }

    void close_bundle() {
        if (bundles_.empty()) return;
        forward_.empty_into(bundles_.back().on(Strand::forward).long_reads);
        reverse_.empty_into(bundles_.back().on(Strand::reverse).long_reads);
    }

    std::int32_t sequence_;
    std::vector<Bundle> bundles_;
    Reservoir forward_;
    Reservoir reverse_;
    std::map<std::pair<std::int64_t, std::int64_t>, Span> awaited_;  ///< The last intron of each first mate.
};

void absorb(Bundle& bundle, Bundle other) {
    bundle.region.span.end = std::max(bundle.region.span.end, other.region.span.end);
    for (const Strand strand : {Strand::forward, Strand::reverse}) {
        StrandReads& reads = bundle.on(strand);
        StrandReads& more = other.on(strand);
        reads.depth.add(more.depth);
        reads.junctions.add(more.junctions);
        reads.links.add(more.links);
        std::ranges::move(more.long_reads, std::back_inserter(reads.long_reads));
    }
}

}  // namespace

void Junction::absorb(const Junction& other) {
    short_reads += other.short_reads;
    long_reads += other.long_reads;
    clean_reads += other.clean_reads;
    overhang = std::max(overhang, other.overhang);
}

bool touches(const io::Region& before, const io::Region& after) {
    return before.sequence == after.sequence && after.span.begin <= before.span.end + tuning::longest_gap;
}

std::vector<Bundle> read_bundles(const io::Library& library, const io::Region& tile) {
    Bundler bundler(tile.sequence);
    library.for_each(tile, [&](const io::AlignedRead& read) { bundler.add(read); });
    return bundler.finish();
}

void merge_bundles(std::vector<Bundle>& bundles, std::vector<Bundle> more) {
    std::vector<Bundle> earlier = std::exchange(bundles, {});
    auto one = earlier.begin();
    auto other = more.begin();
    while (one != earlier.end() || other != more.end()) {
        const bool takes_one = other == more.end() || (one != earlier.end() && one->region <= other->region);
        Bundle& next = takes_one ? *one++ : *other++;
        if (!bundles.empty() && touches(bundles.back().region, next.region)) {
            absorb(bundles.back(), std::move(next));
        } else {
            bundles.push_back(std::move(next));
        }
    }
}

}  // namespace dulse::genes::isoforms

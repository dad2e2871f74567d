#include <dulse/align/locus/locus.hpp>

#include <dulse/align/locus/local_anchors.hpp>
#include <dulse/align/locus/slips.hpp>
#include <dulse/align/locus/tuning.hpp>
#include <dulse/model/model.hpp>

#include <tuple>

#include <fmt/format.h>

namespace dulse::align {
namespace {

using namespace tuning;

/// How far off an unanchored end of `loose` bases may lie and still be told from chance.
std::int64_t reach(std::int64_t loose, const Settings& settings) {
    const std::int64_t intron = least_reach << std::min<std::int64_t>(loose / loose_per_doubling, 20);
    const std::int64_t introns = loose > loose_for_two_introns ? 2 : 1;
    return std::min(intron, introns * settings.max_intron) + std::min<std::int64_t>(loose, max_loose_end) +
           room_for_reading_frame;
}

}  // namespace

Locus::Locus(const LocatedQuery& located, bool reversed, const AnchorChain& chain, const Sources& sources,
             const Settings& settings)
    : query(located.query),
      oriented(orient_query(query, located.orientation, reversed, sources.codes->of(chain.sequence()))),
      strand(reversed ? opposite(chain.strand()) : chain.strand()),
      is_translated(chain.is_translated) {
    const auto whole_length = static_cast<Position>(query.bases.size());
    const std::int64_t before = reach(chain.anchors.front().query, settings);
    const std::int64_t after = reach(whole_length - chain.anchors.back().query_end(), settings);
    region = {
        chain.sequence(),
        {std::max(chain.span().begin - before, chain.room.begin), std::min(chain.span().end + after, chain.room.end)}};
    if (region.span.length() > max_locus_length) {
        throw LocusTooHard(fmt::format("it spans more than {} bases", max_locus_length));
    }
    sources.genome->fetch(region, bases);
    const bool forward = strand == io::Strand::forward;
    if (!forward) io::reverse_complement(bases);
    begins_sequence = region.span.begin == 0;
    ends_sequence = region.span.end == sources.genome->sequences()[region.sequence].length;
    if (!forward) std::swap(begins_sequence, ends_sequence);

    std::vector<Diagonal> anchors;
    for (const Anchor& anchor : chain.anchors) {
        const Cell begin{from_genome({anchor.genome, anchor.genome_end()}).begin,
                         forward ? anchor.query : whole_length - anchor.query_end()};
        const Position length = std::min(anchor.length, oriented.length() - begin.query);  // the tail is cut off
        if (length > 0) anchors.push_back({begin, length});
    }
    if (!forward) std::ranges::reverse(anchors);
    const GeneticCode& code = sources.codes->of(region.sequence);
    if (chain.is_translated) {
        const TranslatedPair pair{bases, located.peptide, CodonTable(code)};
        anchors = add_local_anchors(anchors, pair, static_cast<Position>(settings.max_intron));
        trunks = find_trunks(anchors, {3, [&](Cell cell) { return pair.score(cell); }});
    } else if (!anchors.empty()) {
        const auto score = [&](Cell cell) {
            return same_base(bases[cell.genome], oriented.bases[cell.query]) ? points_per_net_match
                                                                             : -points_per_net_match;
        };
        trunks = find_trunks(oriented.is_cds() ? anchors : follow_slips(anchors, bases, oriented.bases), {1, score});
    }

    if (sources.reads != nullptr) add_reads(*sources.reads);
    if (sources.exons != nullptr) {
        for (const io::Exon& exon : sources.exons->overlapping(region)) {
            if (exon.strand != opposite(strand)) user_exons.push_back(clip(from_genome(exon.span)));
        }
        sort_unique(user_exons);
    }
    query_view_ = {.size = sizeof query_view_,
                   .name = query.name.c_str(),
                   .bases = oriented.bases.data(),
                   .length = oriented.length(),
                   .coding = {oriented.coding.begin, oriented.coding.end},
                   .identity = query.residues.empty() ? estimate_identity() : estimate_protein_identity(code),
                   .residues = query.residues.c_str(),
                   .gc_content = measure_gc_content()};
    view_ = {.size = sizeof view_,
             .sequence_name = sources.genome->sequences()[region.sequence].name.c_str(),
             .span = {region.span.begin, region.span.end},
             .strand = static_cast<std::int32_t>(strand),
             .bases = bases.data(),
             .query = &query_view_,
             .read_junctions = read_junctions.data(),
             .read_junction_count = read_junctions.size(),
             .coverage = sources.reads != nullptr ? coverage_.data() : nullptr};
}

dulse_span Locus::to_genome(Interval interval) const {
    if (strand == io::Strand::forward) return {region.span.begin + interval.begin, region.span.begin + interval.end};
    return {region.span.end - interval.end, region.span.end - interval.begin};
}

Interval Locus::from_genome(io::Span span) const {
    const Interval forward{static_cast<Position>(span.begin - region.span.begin),
                           static_cast<Position>(span.end - region.span.begin)};
    return strand == io::Strand::forward ? forward : Interval{length() - forward.end, length() - forward.begin};
}

std::string Locus::motif(Interval intron) const {
    return io::decode({&bases[intron.begin], 2}) + '-' + io::decode({&bases[intron.end - 2], 2});
}

bool Locus::is_own_gene() const { return query_view_.identity >= own_species_identity; }

bool Locus::can_tell_lost_exons() const { return query_view_.identity >= least_lost_exon_identity; }

void Locus::add_reads(const io::ReadEvidence& reads) {
    io::Evidence evidence;
    reads.collect(region, evidence);
    coverage_ = std::move(evidence.coverage);
    if (strand == io::Strand::reverse) std::ranges::reverse(coverage_);
    // The entries of one intron are neighbours, and they stay so when the order is turned.
    for (const io::ReadJunction& junction : evidence.junctions) {
        if (junction.strand == opposite(strand)) continue;
        const Interval intron = from_genome(junction.intron);
        if (read_junctions.empty() || read_junctions.back().intron.begin != intron.begin ||
            read_junctions.back().intron.end != intron.end) {
            read_junctions.push_back({.intron = {intron.begin, intron.end}});
        }
        read_junctions.back().reads += junction.reads;
        read_junctions.back().stranded |= junction.strand == strand;
    }
    std::ranges::sort(read_junctions, {},
                      [](const dulse_read_junction& seen) { return std::tuple(seen.intron.begin, seen.intron.end); });
}

double Locus::estimate_identity() const {
    std::int64_t matches = 0;
    std::int64_t compared = 0;
    for (const Trunk* last = nullptr; const Trunk& trunk : trunks) {
        const io::Base* genome = &bases[trunk.anchor.begin.genome];
        const io::Base* wanted = &oriented.bases[trunk.anchor.begin.query];
        for (Position at = 0; at < trunk.anchor.length; ++at) matches += genome[at] == wanted[at] ? 1 : 0;
        compared += trunk.anchor.length;
        // A small gap between anchors counts as two mismatches, or a noisy read would seem flawless.
        if (last != nullptr && std::abs(trunk.offset() - last->offset()) < widest_slip) compared += 2;
        last = &trunk;
    }
    return compared > 0 ? static_cast<double>(matches) / static_cast<double>(compared) : 1;
}

double Locus::estimate_protein_identity(const GeneticCode& code) const {
    std::int64_t matches = 0;
    std::int64_t compared = 0;
    for (const Trunk& trunk : trunks) {
        for (Position at = trunk.anchor.begin.query; at < trunk.anchor.end().query; at += 3, ++compared) {
            matches += code.translate(&bases[at + trunk.offset()]) == query.residues[at / 3] ? 1 : 0;
        }
    }
    return static_cast<double>(matches) / static_cast<double>(compared);
}

double Locus::measure_gc_content() const {
    std::int64_t strong = 1;
    std::int64_t known = 2;
    Position measured = 0;
    for (const Trunk& trunk : trunks) {
        const Interval around =
            clip({std::max(trunk.begin.genome - gc_flank, measured), trunk.end().genome + gc_flank});
        for (const io::Base base : std::span(bases).subspan(around.begin, around.length())) {
            strong += static_cast<int>(base == DULSE_C) | static_cast<int>(base == DULSE_G);
            known += static_cast<int>(base != DULSE_N);
        }
        measured = around.end;
    }
    return static_cast<double>(strong) / static_cast<double>(known);
}

}  // namespace dulse::align

#include <dulse/io/reads/library.hpp>

#include <fmt/format.h>
#include <htslib/sam.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <vector>

namespace dulse::io {
namespace {

/// The sample ends with this many spliced reads, which tell a share to within 2%, or else with this many of any kind.
constexpr std::int64_t sampled_spliced_reads = 2000;
constexpr std::int64_t sampled_reads = 1'000'000;

/// A library is stranded if this share of its reads agree, and they are too many to do so by chance.
constexpr double stranded_share = 0.9;
constexpr std::int64_t fewest_reads_for_strand = 20;

/// In bases: above what any short-read machine gives in one piece.
constexpr std::int64_t long_read_length = 320;

/// In bases: shorter gaps are mostly the errors of sequencing.
constexpr std::int64_t shortest_telling_gap = 3;

/// Decodes the records of one sequence, and asks the genome only once for each intron's motif.
class ReadDecoder {
public:
    ReadDecoder(const Genome& genome, std::int32_t sequence, const EvidenceSettings& settings,
                std::int64_t shortest_intron)
        : genome_(genome), sequence_(sequence), settings_(settings), shortest_intron_(shortest_intron) {}

    /// Null for a record that is no use. The read has the strand that most of its motifs tell.
    AlignedRead* decode(const bam1_t& record) {
        if (!is_wanted(record, settings_) || (record.core.flag & BAM_FSUPPLEMENTARY) != 0) return nullptr;
        read_shape(record, shortest_intron_, read_);
        if (read_.span.length() == 0 || read_.span.end > genome_.sequences()[sequence_].length) return nullptr;
        while (!motifs_.empty() && motifs_.begin()->first.begin < record.core.pos) motifs_.erase(motifs_.begin());
        int lead = 0;
        for (std::size_t at = 0; at < read_.introns.size(); ++at) {
            ReadIntron& intron = read_.introns[at];
            intron.motif = motif_at(intron.span);
            close_gap(intron, {at == 0 ? read_.span.begin : read_.introns[at - 1].span.end,
                               at + 1 == read_.introns.size() ? read_.span.end : read_.introns[at + 1].span.begin});
            lead += static_cast<int>(intron.motif.strand);
        }
        read_.strand = static_cast<Strand>(std::clamp(lead, -1, 1));
        return &read_;
    }

private:
    Motif motif_at(Span intron) {
        const auto [known, is_new] = motifs_.try_emplace(intron);
        if (is_new) known->second = motif_of({sequence_, intron}, genome_);
        return known->second;
    }

    /// An aligner will pay for a gap to reach a motif that it likes better, and does so in every read alike. If an end
    /// of the intron can take up the gap and still has a motif, that is where it was.
    void close_gap(ReadIntron& intron, Span room) {
        if (std::abs(intron.deleted) < shortest_telling_gap) return;
        const auto [begin, end] = intron.span;
        for (const Span moved : {Span{begin, end + intron.deleted}, Span{begin - intron.deleted, end}}) {
            if (moved.begin <= room.begin || moved.end >= room.end || moved.length() < shortest_intron_) continue;
            const Motif motif = motif_at(moved);
            if (motif.strand == Strand::unknown || motif.strand == opposite(intron.motif.strand)) continue;
            intron.span = moved;
            intron.motif = motif;
            return;
        }
    }

    const Genome& genome_;
    std::int32_t sequence_;
    const EvidenceSettings& settings_;
    std::int64_t shortest_intron_;
    std::map<Span, Motif> motifs_;
    AlignedRead read_;
};

std::int64_t covered_bases(const AlignedRead& read) {
    std::int64_t bases = read.span.length();
    for (const ReadIntron& intron : read.introns) bases -= intron.span.length();
    return bases;
}

bool is_paired(const bam1_t& record) { return (record.core.flag & BAM_FPAIRED) != 0; }

Strandedness strandedness_of(const LibraryKind& kind) {
    if (kind.spliced_reads < fewest_reads_for_strand) return Strandedness::unstranded;
    const double forward = static_cast<double>(kind.forward_reads) / static_cast<double>(kind.spliced_reads);
    if (forward >= stranded_share) return Strandedness::forward;
    return 1 - forward >= stranded_share ? Strandedness::reverse : Strandedness::unstranded;
}

}  // namespace

Library::Library(const IndexedReads& file, const Genome& genome, const EvidenceSettings& settings,
                 std::int64_t shortest_intron)
    : file_(&file), genome_(&genome), settings_(&settings), shortest_intron_(shortest_intron) {
    sample();
    const bool is_given = settings.strandedness != Strandedness::automatic;
    kind_.strandedness = is_given ? settings.strandedness : strandedness_of(kind_);
}

/// The longest sequences come first, since organelles and stray contigs are not typical.
void Library::sample() {
    const std::vector<SequenceInfo>& sequences = genome_->sequences();
    std::vector<std::int32_t> order(sequences.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::int32_t each) { return sequences[each].length; });

    std::vector<std::int64_t> lengths;
    std::size_t paired = 0;
    const auto wants_more = [&] {
        return kind_.spliced_reads < sampled_spliced_reads && std::ssize(lengths) < sampled_reads;
    };
    for (auto sequence = order.begin(); sequence != order.end() && wants_more(); ++sequence) {
        ReadDecoder decoder(*genome_, *sequence, *settings_, shortest_intron_);
        file_->for_each_while({*sequence, {0, sequences[*sequence].length}}, [&](const bam1_t& record) {
            if (const AlignedRead* const read = decoder.decode(record)) {
                lengths.push_back(covered_bases(*read));
                paired += is_paired(record) ? 1 : 0;
                kind_.spliced_reads += read->strand != Strand::unknown ? 1 : 0;
                kind_.forward_reads += read->strand == library_strand(record, Strandedness::forward) ? 1 : 0;
            }
            return wants_more();
        });
    }
    if (lengths.empty()) return;
    const auto median = lengths.begin() + std::ssize(lengths) / 2;
    std::ranges::nth_element(lengths, median);
    kind_.read_length = *median;
    kind_.is_paired = 2 * paired > lengths.size();
    kind_.is_long = !kind_.is_paired && kind_.read_length > long_read_length;
}

std::string Library::describe() const {
    if (kind_.read_length == 0) return "no usable reads";
    const char* const strands = kind_.strandedness == Strandedness::unstranded ? "unstranded"
                                : kind_.strandedness == Strandedness::forward  ? "stranded forward"
                                                                               : "stranded reverse";
    const std::string reason = kind_.spliced_reads == 0
                                   ? "no spliced read"
                                   : fmt::format("{}% of {} spliced reads lie forward",
                                                 100 * kind_.forward_reads / kind_.spliced_reads, kind_.spliced_reads);
    return fmt::format("{} reads of {} bases, {}{} ({})", kind_.is_long ? "long" : "short", kind_.read_length,
                       kind_.is_paired ? "paired, " : "", strands, reason);
}

void Library::for_each(const Region& region, const std::function<void(const AlignedRead&)>& visit) const {
    ReadDecoder decoder(*genome_, region.sequence, *settings_, shortest_intron_);
    file_->for_each(region, [&](const bam1_t& record) {
        AlignedRead* const read = record.core.pos < region.span.begin ? nullptr : decoder.decode(record);
        if (read == nullptr) return;
        read->is_long = !is_paired(record) && (kind_.is_long || covered_bases(*read) > long_read_length);
        const Strand tagged = read->introns.empty() ? Strand::unknown : tagged_strand(record);
        // A short read's tag may only repeat the way that it lies, and some reads of every library lie the wrong way.
        if (tagged != Strand::unknown && (read->is_long || read->strand == Strand::unknown)) read->strand = tagged;
        // An aligner bends a noisy read to the motifs of either strand, so there the library knows better.
        const Strand oriented = library_strand(record, kind_.strandedness);
        if (read->strand == Strand::unknown || (read->is_long && oriented != Strand::unknown)) read->strand = oriented;
        visit(*read);
    });
}

}  // namespace dulse::io

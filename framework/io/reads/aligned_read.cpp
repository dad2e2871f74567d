#include <dulse/io/reads/aligned_read.hpp>

#include <htslib/sam.h>

#include <algorithm>
#include <span>
#include <string>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/sequences/splice_motif.hpp>

namespace dulse::io {
namespace {

/// In bases: an aligner that misplaces an intron's end makes up for it with a gap about this near.
constexpr std::int64_t clean_flank = 8;

/// Aligners of DNA use XS for a number, so the tag's type counts.
Strand strand_in_tag(const bam1_t& record, const char* tag) {
    const std::uint8_t* const value = bam_aux_get(&record, tag);
    const char sign = value != nullptr && value[0] == 'A' ? bam_aux2A(value) : '.';
    return sign == '+' ? Strand::forward : sign == '-' ? Strand::reverse : Strand::unknown;
}

Strand on_genome(Strand along_read, const bam1_t& record) {
    return bam_is_rev(&record) ? opposite(along_read) : along_read;
}

}  // namespace

bool is_wanted(const bam1_t& record, const EvidenceSettings& settings) {
    const bam1_core_t& core = record.core;
    return (core.flag & (settings.excluded_flags | BAM_FUNMAP)) == 0 && core.qual >= settings.min_mapping_quality &&
           (core.flag & settings.required_flags) == settings.required_flags;
}

Strand tagged_strand(const bam1_t& record) {
    if (const Strand strand = strand_in_tag(record, "XS"); strand != Strand::unknown) return strand;
    // TS comes last: by the specification it is a strand of the genome, but Dorado's is relative to the read.
    const Strand along_read = strand_in_tag(record, "ts");
    return along_read != Strand::unknown ? on_genome(along_read, record) : strand_in_tag(record, "TS");
}

Strand library_strand(const bam1_t& record, Strandedness strandedness) {
    if (strandedness != Strandedness::forward && strandedness != Strandedness::reverse) return Strand::unknown;
    const bool is_second = (record.core.flag & BAM_FPAIRED) != 0 && (record.core.flag & BAM_FREAD2) != 0;
    return on_genome((strandedness == Strandedness::forward) != is_second ? Strand::forward : Strand::reverse, record);
}

Motif motif_of(const Region& intron, const Genome& genome) {
    if (intron.span.length() < 4) return {};
    const std::string motif = read_motif(intron, Strand::forward, genome);
    if (is_canonical_motif(motif)) return {Strand::forward, is_major_motif(motif)};
    const std::string turned = opposite_motif(motif);
    return is_canonical_motif(turned) ? Motif{Strand::reverse, is_major_motif(turned)} : Motif{};
}

void read_shape(const bam1_t& record, std::int64_t shortest_intron, AlignedRead& read) {
    const bam1_core_t& core = record.core;
    read.introns.clear();
    std::int64_t position = core.pos;
    std::int64_t aligned = 0;
    std::int64_t last_gap = core.pos - clean_flank;
    std::int64_t deleted = 0;
    for (const std::uint32_t operation : std::span(bam_get_cigar(&record), core.n_cigar)) {
        const int kind = bam_cigar_op(operation);
        const Span piece{position, position + ((bam_cigar_type(kind) & 2) != 0 ? bam_cigar_oplen(operation) : 0)};
        position = piece.end;
        if (bam_cigar_type(kind) == 3) {
            read.span = {aligned == 0 ? piece.begin : read.span.begin, piece.end};
            aligned += piece.length();
        } else if (kind == BAM_CREF_SKIP && piece.length() >= std::max<std::int64_t>(shortest_intron, 1)) {
            if (!read.introns.empty() && read.introns.back().overhang == aligned) {
                read.introns.back().span.end = piece.end;
            } else if (aligned > 0) {
                const bool is_clean = piece.begin - last_gap >= clean_flank;
                read.introns.push_back({piece, aligned, is_clean, {}, is_clean ? 0 : deleted});
            }
        } else if (kind == BAM_CINS || kind == BAM_CDEL || kind == BAM_CREF_SKIP) {
            last_gap = piece.end;
            deleted = kind == BAM_CINS ? -std::int64_t{bam_cigar_oplen(operation)} : piece.length();
            if (!read.introns.empty() && piece.begin - read.introns.back().span.end < clean_flank) {
                read.introns.back().is_clean = false;
                read.introns.back().deleted += deleted;
            }
        }
    }
    if (aligned == 0) read.span = {core.pos, core.pos};
    if (!read.introns.empty() && read.introns.back().overhang == aligned) read.introns.pop_back();
    for (ReadIntron& intron : read.introns) intron.overhang = std::min(intron.overhang, aligned - intron.overhang);
    read.mate_begin = (core.flag & BAM_FPROPER_PAIR) != 0 && core.mtid == core.tid ? core.mpos : -1;
}

}  // namespace dulse::io

// Long reads and assembled transcripts from SAM, BAM or CRAM, each with the place where it was aligned.
#include <fmt/format.h>
#include <htslib/sam.h>

#include <algorithm>
#include <array>
#include <utility>

#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/reads/alignment_index.hpp>

namespace dulse::io {
namespace {

/// By BAM's four-bit codes, in which each of A, C, G and T has a bit and "=" has none.
constexpr std::array<Base, 16> base_of_code{4, 0, 1, 4, 2, 4, 4, 4, 3, 4, 4, 4, 4, 4, 4, 4};
constexpr std::uint8_t no_quality = 0xFF;

std::vector<Block> blocks_of(const bam1_t& record, std::int64_t sequence_length) {
    std::vector<Block> blocks;
    std::int64_t genome_at = record.core.pos;
    std::int64_t query_at = 0;
    for (const std::uint32_t operation : std::span(bam_get_cigar(&record), record.core.n_cigar)) {
        const std::int64_t length = bam_cigar_oplen(operation);
        const bool takes_query = (bam_cigar_type(bam_cigar_op(operation)) & 1) != 0;
        const bool takes_genome = (bam_cigar_type(bam_cigar_op(operation)) & 2) != 0;
        const auto inside = static_cast<std::int32_t>(
            std::clamp<std::int64_t>(std::min(sequence_length - genome_at, record.core.l_qseq - query_at), 0, length));
        if (takes_query && takes_genome && inside > 0 && genome_at >= 0) {
            const bool continues = !blocks.empty() && blocks.back().genome_begin + blocks.back().length == genome_at &&
                                   blocks.back().query_begin + blocks.back().length == query_at;
            if (!continues) blocks.push_back({genome_at, static_cast<std::int32_t>(query_at), 0});
            blocks.back().length += inside;
        }
        if (takes_query) query_at += length;
        if (takes_genome) genome_at += length;
    }
    return blocks;
}

class AlignmentRecords final : public RecordSource {
public:
    AlignmentRecords(const std::filesystem::path& path, ByteSource source, const std::string& name, bool is_seekable,
                     const Genome& genome, std::span<const Region> regions, const Warn& warn)
        : file_(std::move(source), name, genome, Fields::all), genome_(genome) {
        file_.report_foreign_sequences(warn);
        // Without sequences in its header it is a file of unaligned reads, to which regions mean nothing.
        if (sam_hdr_nref(file_.header()) > 0) regions_.assign(regions.begin(), regions.end());
        if (!regions_.empty() && is_seekable && (file_.is_bam() || file_.is_cram())) use_index(path);
    }

    std::optional<std::int64_t> read(Query& query) override {
        while (const bam1_t* const record = file_.next(iterator_.get())) {
            if ((record->core.flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY)) != 0 || !is_wanted(*record)) continue;
            convert(*record, query);
            any_read_ = true;
            return record->core.l_qseq;
        }
        if (!any_read_ && regions_.empty()) file_.fail("the file is empty: it has no primary records");
        return std::nullopt;
    }

    [[nodiscard]] std::string place() const override { return file_.name(); }

private:
    /// Without a fresh index the whole file is read, which costs no more than making one would.
    void use_index(const std::filesystem::path& path) {
        index_ = find_index(path, file_).index;
        if (!index_) return;
        std::vector<std::string> texts;
        for (const auto& [sequence, span] : regions_) {
            const std::string& name = genome_.sequences()[sequence].name;
            if (sam_hdr_name2tid(file_.header(), name.c_str()) < 0) continue;
            texts.push_back(fmt::format("{{{}}}:{}-{}", name, span.begin + 1, span.end));
        }
        std::vector<char*> pointers(texts.size());
        std::transform(texts.begin(), texts.end(), pointers.begin(), [](std::string& text) { return text.data(); });
        iterator_.reset(texts.empty()
                            ? sam_itr_queryi(index_.get(), HTS_IDX_NONE, 0, 0)
                            : sam_itr_regarray(index_.get(), file_.header(), pointers.data(), pointers.size()));
        if (!iterator_) file_.fail("its index cannot be used; delete it, or make it again");
    }

    [[nodiscard]] std::optional<std::int32_t> sequence_of(const bam1_t& record) const {
        return (record.core.flag & BAM_FUNMAP) == 0 ? file_.genome_sequence(record.core.tid) : std::nullopt;
    }

    [[nodiscard]] bool is_wanted(const bam1_t& record) const {
        if (regions_.empty()) return true;
        const std::optional<std::int32_t> sequence = sequence_of(record);
        if (!sequence) return false;
        const auto region = std::partition_point(regions_.begin(), regions_.end(), [&](const Region& each) {
            return std::pair(each.sequence, each.span.end) <= std::pair(*sequence, record.core.pos);
        });
        return region != regions_.end() && region->sequence == *sequence && region->span.begin < bam_endpos(&record);
    }

    void convert(const bam1_t& record, Query& query) const {
        query.name = bam_get_qname(&record);
        if ((record.core.flag & BAM_FPAIRED) != 0) query.name += (record.core.flag & BAM_FREAD2) != 0 ? "/2" : "/1";

        const std::uint8_t* const codes = bam_get_seq(&record);
        query.bases.resize(record.core.l_qseq);
        bool refers_to_genome = false;
        for (std::size_t i = 0; i < query.bases.size(); ++i) {
            query.bases[i] = base_of_code[bam_seqi(codes, i)];
            refers_to_genome |= bam_seqi(codes, i) == 0;
        }
        if (const std::uint8_t* const scores = bam_get_qual(&record); !query.bases.empty() && *scores != no_quality) {
            query.qualities.resize(query.bases.size());
            std::transform(scores, scores + query.bases.size(), query.qualities.begin(),
                           [](std::uint8_t score) { return static_cast<char>(std::min<int>('!' + score, '~')); });
        }

        const bool is_reversed = bam_is_rev(&record);
        if (const std::optional<std::int32_t> sequence = sequence_of(record)) {
            Placement placement{*sequence, is_reversed ? Strand::reverse : Strand::forward,
                                blocks_of(record, genome_.sequences()[*sequence].length)};
            placement.mapping_quality = std::min<std::int32_t>(record.core.qual, placement.mapping_quality);
            if (refers_to_genome) fill_from_genome(codes, placement, query.bases);
            if (!placement.blocks.empty()) query.placement = std::move(placement);
        }
        if (is_reversed) {
            reverse_complement(query.bases);
            std::reverse(query.qualities.begin(), query.qualities.end());
        }
    }

    /// SAM may write "=" for a base that equals the genome's.
    void fill_from_genome(const std::uint8_t* codes, const Placement& placement, Bases& bases) const {
        Bases known;
        for (const Block& block : placement.blocks) {
            genome_.fetch({placement.sequence, {block.genome_begin, block.genome_begin + block.length}}, known);
            for (std::int32_t i = 0; i < block.length; ++i) {
                if (bam_seqi(codes, block.query_begin + i) == 0) bases[block.query_begin + i] = known[i];
            }
        }
    }

    AlignmentFile file_;
    const Genome& genome_;
    std::vector<Region> regions_;
    Owned<hts_idx_t> index_;
    Owned<hts_itr_t> iterator_;
    bool any_read_ = false;
};

}  // namespace

std::unique_ptr<RecordSource> open_alignment_records(const std::filesystem::path& path, ByteSource source,
                                                     const Genome& genome, std::span<const Region> regions,
                                                     const Warn& warn) {
    const std::string name = source.name();
    const bool is_seekable = source.is_regular_file();
    return std::make_unique<AlignmentRecords>(path, std::move(source), name, is_seekable, genome, regions, warn);
}

}  // namespace dulse::io

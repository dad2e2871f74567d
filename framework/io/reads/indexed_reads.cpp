#include <dulse/io/reads/indexed_reads.hpp>

#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/sam.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <utility>

namespace dulse::io {
namespace {

/// About twenty BAM blocks, and about eight CRAM containers.
constexpr double efficient_bam_bytes = 256 << 10;
constexpr double efficient_cram_bytes = 2 << 20;

constexpr int inflated_cache_bytes = 8 * BGZF_MAX_BLOCK_SIZE;
constexpr int csi_bin_shift = 14;

/// RNA-seq has a spliced read among any few hundred, but the file may begin with an organelle's or ribosomal RNA.
void expect_spliced_reads(AlignmentFile& file, const Warn& warn) {
    constexpr std::int64_t sample_size = 2'000'000;
    const auto is_intron = [](std::uint32_t operation) { return bam_cigar_op(operation) == BAM_CREF_SKIP; };
    std::int64_t count = 0;
    for (const bam1_t* record = nullptr; count < sample_size && (record = file.next_sorted()) != nullptr; ++count) {
        if (std::any_of(bam_get_cigar(record), bam_get_cigar(record) + record->core.n_cigar, is_intron)) return;
    }
    warn(
        fmt::format("{}: no spliced read among its {}{} records, so expect no junctions from it; is it RNA-seq, from "
                    "a spliced aligner?",
                    file.name(), count == sample_size ? "first " : "", count));
}

void check_order(AlignmentFile file) {
    while (file.next_sorted() != nullptr) {
    }
}

}  // namespace

IndexedReads::IndexedReads(const std::filesystem::path& path, const Genome& genome, std::size_t idle_handles,
                           const Warn& warn)
    : genome_(genome), path_(path), targets_(genome.sequences().size(), -1), handles_(idle_handles) {
    ByteSource source(path);
    name_ = source.name();
    const bool is_regular_file = source.is_regular_file();
    const bool is_bgzip = source.compression() == Compression::bgzip;
    AlignmentFile file(std::move(source), name_, genome, Fields::positions_and_tags);
    if (sam_hdr_nref(file.header()) == 0) file.fail("its header names no sequences; the reads must be aligned first");
    file.report_foreign_sequences(warn);

    AlignmentIndex found;
    if (is_regular_file && (file.is_cram() || (file.is_bam() && is_bgzip))) {
        found = find_index(path, file);
    } else {
        copy_as_bam(file);
        file = open();
    }
    if (!found.index) {
        found = build_index(file);
        if (!copy_ && std::filesystem::file_size(path) >= small_alignment_file_bytes) {
            warn(name_ +
                 ": its index is missing or out of date, so a temporary one was made; run \"samtools index\" "
                 "on it to save that time");
        }
    }
    index_path_ = found.path;
    if (file.is_bam()) bam_index_ = std::move(found.index);

    double bases = 0;
    for (int target = 0; target < sam_hdr_nref(file.header()); ++target) {
        bases += static_cast<double>(sam_hdr_tid2len(file.header(), target));
        if (const std::optional<std::int32_t> sequence = file.genome_sequence(target)) targets_[*sequence] = target;
    }
    const double share = (file.is_cram() ? efficient_cram_bytes : efficient_bam_bytes) /
                         static_cast<double>(std::filesystem::file_size(path_));
    efficient_width_ = static_cast<std::int64_t>(bases * std::min(share, 1.0));
    expect_spliced_reads(file, warn);
}

AlignmentFile IndexedReads::open() const { return {ByteSource(path_), name_, genome_, Fields::positions_and_tags}; }

void IndexedReads::copy_as_bam(AlignmentFile& file) {
    path_ = copy_.emplace().path();
    Owned<htsFile> copy(hts_open(path_.c_str(), "wb1"));
    if (!copy || sam_hdr_write(copy.get(), file.header()) < 0) fail_to_write_temporary();
    while (const bam1_t* const record = file.next_sorted()) {
        if (sam_write1(copy.get(), file.header(), record) < 0) fail_to_write_temporary();
    }
    if (hts_close(copy.release()) < 0) fail_to_write_temporary();
}

AlignmentIndex IndexedReads::build_index(const AlignmentFile& file) {
    // htslib indexes a CRAM file without looking at the order within its containers.
    if (file.is_cram()) check_order(open());
    AlignmentIndex built{built_index_.emplace().path()};
    const int threads = tbb::this_task_arena::max_concurrency();
    const int status = sam_index_build3(std::filesystem::absolute(path_).c_str(), built.path.c_str(), csi_bin_shift,
                                        threads > 1 && file.is_bam() ? threads : 0);
    if (status == -4) fail_to_write_temporary();
    if (status == 0) built.index = load_index(built.path, file);
    if (built.index) return built;
    check_order(open());
    file.fail("cannot be indexed; \"samtools index -c\" may say why");
}

IndexedReads::Handle IndexedReads::open_with_index() const {
    Handle handle{open()};
    if (bam_index_) {
        hts_set_cache_size(handle.file.file(), inflated_cache_bytes);
    } else {
        handle.cram_index = load_index(index_path_, handle.file);
        if (!handle.cram_index) handle.file.fail("its index can no longer be read");
    }
    return handle;
}

void IndexedReads::for_each(const Region& region, const std::function<void(const bam1_t&)>& visit) const {
    for_each_while(region, [&](const bam1_t& record) {
        visit(record);
        return true;
    });
}

void IndexedReads::for_each_while(const Region& region, const std::function<bool(const bam1_t&)>& visit) const {
    const int target = targets_[region.sequence];
    if (target < 0) return;
    const auto read = [&](Handle& handle) {
        const hts_idx_t* const index = bam_index_ ? bam_index_.get() : handle.cram_index.get();
        const Owned<hts_itr_t> iterator(sam_itr_queryi(index, target, region.span.begin, region.span.end));
        if (!iterator) handle.file.fail("its index cannot be used; delete it, or make it again");
        while (const bam1_t* const record = handle.file.next(iterator.get())) {
            if (!visit(*record)) break;
        }
    };
    handles_.lend([&] { return open_with_index(); }, read);
}

}  // namespace dulse::io

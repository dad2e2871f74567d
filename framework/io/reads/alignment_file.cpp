#include <dulse/io/reads/alignment_file.hpp>

#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/cram.h>
#include <htslib/sam.h>

#include <utility>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

constexpr std::string_view truncated = "the file is truncated: its end marker is missing; copy or make it again";

std::string first_few(const std::vector<std::string_view>& names) {
    if (names.size() == 1) return quote(names[0]);
    return fmt::format("{}, {}{}", quote(names[0]), quote(names[1]), names.size() > 2 ? ", ..." : "");
}

}  // namespace

AlignmentFile::AlignmentFile(ByteSource source, std::string name, const Genome& genome, Fields fields)
    : name_(std::move(name)), genome_(&genome), record_(bam_init1()) {
    // htslib would follow some other formats, such as an htsget ticket, to the network.
    if (!source.holds_alignments()) fail("is not a BAM, CRAM or SAM file of aligned reads");
    Owned<hFILE> stream = std::move(source).release();
    file_.reset(hts_hopen(stream.get(), "alignments", "r"));
    if (!file_) fail("cannot read its header; the file is truncated or damaged");
    std::ignore = stream.release();
    if (hts_check_EOF(file()) == 0) fail(truncated);
    header_.reset(sam_hdr_read(file()));
    if (!header_) fail("cannot read its header; the file is truncated or damaged");
    match_sequences();
    if (is_cram()) set_up_cram(fields);
}

void AlignmentFile::match_sequences() {
    const std::string genome_name = genome_->path().string();
    for (int target = 0; target < sam_hdr_nref(header()); ++target) {
        const std::string_view name = sam_hdr_tid2name(header(), target);
        const std::optional<std::int32_t> sequence = genome_sequences_.emplace_back(genome_->find(name));
        const std::int64_t length = sam_hdr_tid2len(header(), target);
        if (sequence && genome_->sequences()[*sequence].length != length) {
            fail(
                fmt::format("sequence {} has {} bases here, but {} in {}; were the reads aligned to another version "
                            "of this genome?",
                            quote(name), length, genome_->sequences()[*sequence].length, genome_name));
        }
    }
    const std::vector<std::string_view> foreign = foreign_sequences();
    if (foreign.empty() || foreign.size() < genome_sequences_.size()) return;
    std::vector<std::string_view> known;
    for (const SequenceInfo& sequence : genome_->sequences()) known.push_back(sequence.name);
    throw InputError(fmt::format("{} names its sequences {} but {} has {}; were the reads aligned to this genome?",
                                 name_, first_few(foreign), genome_name, first_few(known)));
}

/// htslib looks elsewhere, and on the network, for a sequence whose bases it needs and its reference lacks.
void AlignmentFile::set_up_cram(Fields fields) {
    if (const std::vector<std::string_view> foreign = foreign_sequences(); fields == Fields::all && !foreign.empty()) {
        fail(fmt::format(
            "cannot be decoded without {}, which {} lacks; give the whole genome, or convert the file to BAM",
            first_few(foreign), genome_->path().string()));
    }
    const int wanted = SAM_FLAG | SAM_RNAME | SAM_POS | SAM_MAPQ | SAM_CIGAR | SAM_RNEXT | SAM_PNEXT | SAM_AUX;
    if (hts_set_opt(file(), CRAM_OPT_REFERENCE, genome_->indexed_fasta().c_str()) != 0 ||
        hts_set_opt(file(), CRAM_OPT_DECODE_MD, 0) != 0 ||
        (fields != Fields::all && hts_set_opt(file(), CRAM_OPT_REQUIRED_FIELDS, wanted) != 0)) {
        fail(fmt::format("cannot be decoded against {}", genome_->path().string()));
    }
}

std::vector<std::string_view> AlignmentFile::foreign_sequences() const {
    std::vector<std::string_view> names;
    for (int target = 0; target < std::ssize(genome_sequences_); ++target) {
        if (!genome_sequences_[target]) names.emplace_back(sam_hdr_tid2name(header(), target));
    }
    return names;
}

void AlignmentFile::report_foreign_sequences(const Warn& warn) const {
    const std::vector<std::string_view> foreign = foreign_sequences();
    if (foreign.empty()) return;
    warn(fmt::format("{}: {} lacks {} of its {} sequences ({}); alignments to those are ignored", name_,
                     genome_->path().string(), foreign.size(), genome_sequences_.size(), first_few(foreign)));
}

std::optional<std::int32_t> AlignmentFile::genome_sequence(int target) const {
    return target >= 0 && target < std::ssize(genome_sequences_) ? genome_sequences_[target] : std::nullopt;
}

const bam1_t* AlignmentFile::next(hts_itr_t* iterator) {
    const int status = iterator != nullptr ? sam_itr_next(file(), iterator, record_.get())
                                           : sam_read1(file(), header(), record_.get());
    if (status < -1) fail_to_read(iterator != nullptr);
    if (status >= 0) {
        ++records_read_;
        return record_.get();
    }
    // A pipe's end marker cannot be looked for in advance.
    if (iterator == nullptr && file_->format.compression == bgzf && !is_cram() && file_->fp.bgzf->no_eof_block != 0)
        fail(truncated);
    if (iterator == nullptr && is_cram() && cram_eof(file_->fp.cram) == 2) fail(truncated);
    return nullptr;
}

const bam1_t* AlignmentFile::next_sorted() {
    const bam1_t* const record = next();
    if (record == nullptr) return nullptr;
    // As unsigned, the -1 of an unplaced record sorts last.
    const std::pair position{static_cast<std::uint32_t>(record->core.tid), record->core.tid < 0 ? 0 : record->core.pos};
    if (position < std::exchange(last_position_, position)) {
        fail(
            fmt::format("the reads are not sorted by position (record {} is out of order); run \"samtools sort\" on it",
                        records_read_));
    }
    return record;
}

bool AlignmentFile::is_cram() const { return file_->format.format == cram; }
bool AlignmentFile::is_bam() const { return file_->format.format == bam; }

void AlignmentFile::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name_, cause)); }

void AlignmentFile::fail_to_read(bool through_index) const {
    fail(fmt::format("cannot read {}: the file is truncated or damaged{}{}",
                     through_index ? "a record" : fmt::format("record {}", records_read_ + 1),
                     through_index ? ", or its index is another file's" : "",
                     is_cram() ? ", or was made against other bases than those of " + genome_->path().string() : ""));
}

}  // namespace dulse::io

#include <dulse/io/reads/read_spool.hpp>

#include <fmt/format.h>
#include <htslib/sam.h>

#include <string>

namespace dulse::io {

ReadSpool::ReadSpool(const Genome& genome) : file_(hts_open(temporary_.path().c_str(), "wb1")), record_(bam_init1()) {
    std::string text;
    for (const SequenceInfo& sequence : genome.sequences()) {
        text += fmt::format("@SQ\tSN:{}\tLN:{}\n", sequence.name, sequence.length);
    }
    header_.reset(sam_hdr_parse(text.size(), text.c_str()));
    if (!file_ || !header_ || sam_hdr_write(file_.get(), header_.get()) < 0) fail_to_write_temporary();
}

void ReadSpool::add(const SpooledRead& read) {
    const std::uint8_t sign = read.strand == Strand::forward ? '+' : read.strand == Strand::reverse ? '-' : '.';
    if (bam_set1(record_.get(), 0, nullptr, read.is_reversed ? BAM_FREVERSE : 0, read.sequence, read.begin,
                 static_cast<std::uint8_t>(read.mapping_quality), read.cigar.size(), read.cigar.data(), -1, -1, 0, 0,
                 nullptr, nullptr, 0) < 0 ||
        bam_aux_append(record_.get(), "TS", 'A', 1, &sign) < 0 ||
        sam_write1(file_.get(), header_.get(), record_.get()) < 0) {
        fail_to_write_temporary();
    }
}

std::filesystem::path ReadSpool::finish() {
    if (hts_close(file_.release()) < 0) fail_to_write_temporary();
    return temporary_.path();
}

}  // namespace dulse::io

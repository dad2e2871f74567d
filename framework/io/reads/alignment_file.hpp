// One reading position in a SAM, BAM or CRAM file whose sequences have been matched with the genome's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/byte_source.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

/// CRAM keeps each field apart, so leaving out the bases and names saves most of its decoding.
enum class Fields { all, positions_and_tags };

class AlignmentFile {
public:
    /// Fails if the file is truncated, or was aligned to another genome. Messages call it `name`.
    AlignmentFile(ByteSource source, std::string name, const Genome& genome, Fields fields);

    /// Warns if the header has sequences that the genome lacks.
    void report_foreign_sequences(const Warn& warn) const;

    /// The genome's number for a header's sequence number, which may be -1.
    [[nodiscard]] std::optional<std::int32_t> genome_sequence(int target) const;

    /// The next record of the file, or of an iterator over it; null at the end. It lasts until the next call.
    [[nodiscard]] const bam1_t* next(hts_itr_t* iterator = nullptr);

    /// Like `next`, but fails unless the records ascend by position.
    [[nodiscard]] const bam1_t* next_sorted();

    [[nodiscard]] bool is_cram() const;
    [[nodiscard]] bool is_bam() const;
    [[nodiscard]] htsFile* file() const { return file_.get(); }
    [[nodiscard]] sam_hdr_t* header() const { return header_.get(); }
    [[nodiscard]] const std::string& name() const { return name_; }

    [[noreturn]] void fail(std::string_view cause) const;

private:
    void match_sequences();
    void set_up_cram(Fields fields);
    [[nodiscard]] std::vector<std::string_view> foreign_sequences() const;
    [[noreturn]] void fail_to_read(bool through_index) const;

    std::string name_;
    const Genome* genome_;
    Owned<htsFile> file_;
    Owned<sam_hdr_t> header_;
    Owned<bam1_t> record_;
    std::vector<std::optional<std::int32_t>> genome_sequences_;
    std::int64_t records_read_ = 0;
    std::pair<std::uint32_t, std::int64_t> last_position_{0, -1};
};

}  // namespace dulse::io

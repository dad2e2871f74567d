#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <htslib/sam.h>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/sorting.hpp>

namespace dulse::outputs {

/// The base of the SAM and the BAM output: records sorted by position, and then the unmapped ones.
class AlignmentOutput {
public:
    enum class Format { sam, bam };

    static constexpr sdk::Parameter parameters[] = {keep_names};

    AlignmentOutput(const sdk::Setup& setup, Format format);

    void begin(const std::string& path, const sdk::Run& run);
    void write_gene(const sdk::Gene& gene);
    void write_unplaced(const sdk::QueryRecord& query, std::string_view reason);
    void finish();

private:
    using Record = std::unique_ptr<bam1_t, void (*)(bam1_t*)>;

    void write_header();
    void begin_index();
    void emit(const Record& record);
    void emit_waiting();

    sdk::Host host_;
    Format format_;
    Naming naming_;
    sdk::Run run_{};
    std::vector<std::int32_t> sequence_numbers_;  ///< In the header, for each of the run's sequences.
    std::optional<Destination> destination_;
    std::optional<Destination> index_;
    std::unique_ptr<sam_hdr_t, void (*)(sam_hdr_t*)> header_{nullptr, sam_hdr_destroy};
    std::unique_ptr<htsFile, int (*)(htsFile*)> file_{nullptr, hts_close};
    ReorderBuffer<Record> waiting_;
};

}  // namespace dulse::outputs

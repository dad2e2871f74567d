// SAM and BAM, by version 1.6 of their specification.
#include <dulse/outputs/alignment_file.hpp>

#include <utime.h>

#include <cmath>
#include <limits>
#include <vector>

#include <dulse/outputs/query.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {
namespace {

std::string reference_name(std::string_view name) {
    static constexpr Reserved reserved = Reserved(" \\,\"`'()[]{}<>").and_non_ascii();
    return percent_encode(name, reserved, "*=");
}

/// A name that is too long is cut, and ends in the query's number to stay distinct.
std::string query_name(const sdk::QueryRecord& query) {
    static constexpr Reserved reserved = Reserved(" @").and_non_ascii();
    constexpr std::size_t longest = 254;
    std::string name = percent_encode(query.name, reserved, std::string_view(query.name) == "*" ? "*" : "");
    if (name.size() <= longest) return name;
    const std::string suffix = concatenate('~', query.number + 1);
    return name.substr(0, longest - suffix.size()) + suffix;
}

std::string tag_text(std::string_view text) {
    static constexpr Reserved reserved = Reserved("").and_non_ascii();
    return percent_encode(text, reserved);
}

char complement(char letter) {
    const std::size_t index = std::string_view("ACGT").find(letter);
    return index == std::string_view::npos ? 'N' : "TGCA"[index];
}

/// Where a record lies; by default, nowhere.
struct Placement {
    std::uint16_t flags = BAM_FUNMAP;
    std::int32_t sequence = -1;
    std::int64_t position = -1;
    std::uint8_t mapping_quality = 0;
    std::vector<std::uint32_t> cigar;
};

/// A query has one primary record. The further parts of a split gene supplement it, and other loci are secondary.
std::uint16_t rank_flag(const sdk::Model& model) {
    if (model.rank <= 1) return 0;
    return (model.flags & DULSE_FLAG_SPLIT) != 0 ? BAM_FSUPPLEMENTARY : BAM_FSECONDARY;
}

Placement placement_of(const sdk::Run& run, const sdk::Gene& gene, const sdk::Model& model, std::int32_t sequence) {
    const bool reversed = aligns_reversed(gene, model);
    auto left_clip = static_cast<std::uint32_t>(model.query_span.begin);
    auto right_clip = static_cast<std::uint32_t>(model.query->length - model.query_span.end);
    if (reversed) std::swap(left_clip, right_clip);

    Placement placement;
    placement.flags = (reversed ? BAM_FREVERSE : 0) | (is_alignment(run, model) ? rank_flag(model) : 0);
    placement.sequence = sequence;
    placement.position = span_of(model).begin;
    placement.mapping_quality = static_cast<std::uint8_t>(mapping_quality_of(run, model));
    if (left_clip > 0) placement.cigar.push_back(bam_cigar_gen(left_clip, BAM_CSOFT_CLIP));
    for (const std::uint32_t step : sdk::cigar(model)) placement.cigar.push_back(step);
    if (right_clip > 0) placement.cigar.push_back(bam_cigar_gen(right_clip, BAM_CSOFT_CLIP));
    return placement;
}

/// Fills a record, and throws if htslib refuses any of it.
class RecordBuilder {
public:
    RecordBuilder(const sdk::Run& run, const sdk::QueryRecord& query, const Placement& placement) : query_(query) {
        std::string letters = is_protein(query) ? "" : query.letters;
        std::string qualities = query.qualities;
        for (char& quality : qualities) quality = static_cast<char>(quality - '!');
        if ((placement.flags & BAM_FREVERSE) != 0) {
            std::ranges::transform(letters, letters.begin(), complement);
            std::ranges::reverse(letters);
            std::ranges::reverse(qualities);
        }
        const std::string name = query_name(query);
        if (!record_) throw std::bad_alloc();
        check(bam_set1(record_.get(), name.size(), name.data(), placement.flags, placement.sequence, placement.position,
                       placement.mapping_quality, placement.cigar.size(), placement.cigar.data(), -1, -1, 0,
                       letters.size(), letters.data(), qualities.empty() ? nullptr : qualities.data(), 0));
        if (tells_files(run) && *query.file != '\0') add_text("RG", query.file);
        if (is_protein(query)) add_text("aa", query.residues);
    }

    void add_integer(const char* tag, std::int64_t value) { check(bam_aux_update_int(record_.get(), tag, value)); }

    void add_real(const char* tag, double value) {
        check(bam_aux_update_float(record_.get(), tag, static_cast<float>(value)));
    }

    void add_sign(const char* tag, char sign) {
        const auto byte = static_cast<std::uint8_t>(sign);
        check(bam_aux_append(record_.get(), tag, 'A', 1, &byte));
    }

    void add_text(const char* tag, std::string_view text) {
        check(bam_aux_update_str(record_.get(), tag, -1, tag_text(text).c_str()));
    }

    [[nodiscard]] auto take() { return std::move(record_); }

private:
    void check(int status) const {
        if (status < 0) throw std::runtime_error(concatenate("no SAM record can hold the query \"", query_.name, '"'));
    }

    const sdk::QueryRecord& query_;
    std::unique_ptr<bam1_t, void (*)(bam1_t*)> record_{bam_init1(), bam_destroy1};
};

}  // namespace

AlignmentOutput::AlignmentOutput(const sdk::Setup& setup, Format format)
    : host_(setup.host()),
      format_(format),
      naming_(Naming::of(setup, format == Format::bam ? "bam" : "sam", reference_name)) {}

void AlignmentOutput::begin(const std::string& path, const sdk::Run& run) {
    run_ = run;
    if (format_ == Format::bam && longest_sequence(run) > std::numeric_limits<std::int32_t>::max()) {
        throw std::runtime_error(
            concatenate("cannot write ", path, ": BAM holds no sequence of 2^31 bases or more; write SAM or PAF"));
    }
    destination_.emplace(host_, path);
    // The name is only for htslib's messages; it would take part of the real one for that of an index.
    file_.reset(hts_hopen(destination_->open(), "output", format_ == Format::bam ? "wb" : "w"));
    destination_->check(file_ != nullptr);
    write_header();
    if (format_ == Format::bam && destination_->is_regular_file()) begin_index();
}

void AlignmentOutput::write_header() {
    std::string text = "@HD\tVN:1.6\tSO:coordinate\n";
    std::int32_t count = 0;
    for (const dulse_sequence& sequence : sdk::sequences(run_)) {
        sequence_numbers_.push_back(count);
        if (sequence.length == 0) continue;  // SAM has no empty sequences.
        append(text, "@SQ\tSN:", destination_->sequence_name(sequence.name, naming_), "\tLN:", sequence.length, '\n');
        ++count;
    }
    if (tells_files(run_)) {
        for (const dulse_query_file& file : query_files(run_)) append(text, "@RG\tID:", tag_text(file.name), '\n');
    }
    append(text, "@PG\tID:dulse\tPN:dulse\tVN:", host_.version(), '\n');
    header_.reset(sam_hdr_parse(text.size(), text.c_str()));
    if (!header_) throw std::runtime_error("the genome's sequence names make no valid SAM header; rename them");
    destination_->check(sam_hdr_write(file_.get(), header_.get()) == 0);
}

void AlignmentOutput::begin_index() {
    const bool fits_bai = index_levels(run_) == fixed_index_levels;
    index_ = destination_->with_suffix(fits_bai ? ".bai" : ".csi");
    const int shift = fits_bai ? 0 : smallest_bin_shift;
    index_->check(sam_idx_init(file_.get(), header_.get(), shift, index_->staged_path().c_str()) == 0);
}

void AlignmentOutput::write_gene(const sdk::Gene& gene) {
    waiting_.advance_to(gene, [this](const Record& record) { emit(record); });
    for (const sdk::Model* model : sdk::models(gene)) {
        const Placement placement = placement_of(run_, gene, *model, sequence_numbers_[gene.sequence]);
        RecordBuilder record(run_, *model->query, placement);
        if (is_protein(*model->query)) {
            record.add_real("id", model->identity);
        } else {
            record.add_integer("NM", edit_distance_of(run_, *model));
        }
        record.add_integer("AS", std::llround(model->score));
        if (gene.strand != 0) record.add_sign("XS", strand_sign(gene));
        record.add_sign("ts", model->query_reversed ? '-' : '+');
        record.add_text("tr", model->id);
        waiting_.add(placement.position, record.take());
    }
}

void AlignmentOutput::write_unplaced(const sdk::QueryRecord& query, std::string_view reason) {
    emit_waiting();
    RecordBuilder record(run_, query, Placement());
    record.add_text("CO", reason);
    emit(record.take());
}

void AlignmentOutput::finish() {
    emit_waiting();
    if (index_) {
        // Else a fault in the last block would be blamed on the index.
        destination_->check(hts_flush(file_.get()) == 0);
        index_->check(sam_idx_save(file_.get()) == 0);
    }
    destination_->check(hts_close(file_.release()) == 0);
    // htslib saves the index before the file's last block, and then warns of an index that is older than its file.
    if (index_) index_->check(utime(index_->staged_path().c_str(), nullptr) == 0);
}

void AlignmentOutput::emit(const Record& record) {
    destination_->check(sam_write1(file_.get(), header_.get(), record.get()) >= 0);
}

void AlignmentOutput::emit_waiting() {
    waiting_.drain([this](const Record& record) { emit(record); });
}

}  // namespace dulse::outputs

#include <dulse/outputs/feature_file.hpp>

#include <htslib/hts.h>
#include <htslib/hts_endian.h>
#include <htslib/tbx.h>

namespace dulse::outputs {

/// A tabix index that grows as lines are written, so that the file need not be read again.
class FeatureFile::Index {
public:
    Index(const Destination& indexed, std::uint64_t first_line, int levels, Columns columns)
        : format_(levels == fixed_index_levels ? HTS_FMT_TBI : HTS_FMT_CSI),
          destination_(indexed.with_suffix(format_ == HTS_FMT_TBI ? ".tbi" : ".csi")),
          index_(hts_idx_init(0, format_, first_line, smallest_bin_shift, levels), hts_idx_destroy),
          layout_(columns == Columns::gff ? tbx_conf_gff : tbx_conf_bed) {
        destination_.check(index_ != nullptr);
    }

    void begin_sequence(std::string_view name) {
        append(names_, name, '\0');
        ++sequence_;
    }

    void add(sdk::Span span, std::uint64_t line_end) {
        destination_.check(hts_idx_push(index_.get(), sequence_, span.begin, span.end, line_end, 1) == 0);
    }

    void save(std::uint64_t last_line_end) {
        destination_.check(hts_idx_finish(index_.get(), last_line_end) == 0);
        std::string header = tabix_header();
        auto* bytes = reinterpret_cast<std::uint8_t*>(header.data());
        destination_.check(hts_idx_set_meta(index_.get(), static_cast<std::uint32_t>(header.size()), bytes, 1) == 0);
        const char* path = destination_.staged_path().c_str();
        destination_.check(hts_idx_save_as(index_.get(), path, path, format_) == 0);
    }

private:
    /// The fields from `format` to `names` of the tabix specification.
    [[nodiscard]] std::string tabix_header() const {
        std::string header;
        for (const std::int32_t field : {layout_.preset, layout_.sc, layout_.bc, layout_.ec, layout_.meta_char,
                                         layout_.line_skip, static_cast<std::int32_t>(names_.size())}) {
            std::uint8_t bytes[sizeof field];
            i32_to_le(field, bytes);
            header.append(std::begin(bytes), std::end(bytes));
        }
        return header + names_;
    }

    int format_;
    Destination destination_;
    std::unique_ptr<hts_idx_t, void (*)(hts_idx_t*)> index_;
    tbx_conf_t layout_;
    int sequence_ = -1;
    std::string names_;
};

FeatureFile::FeatureFile(sdk::Host host, const std::string& path, const sdk::Run& run, Columns columns, Naming naming)
    : run_(run),
      columns_(columns),
      naming_(std::move(naming)),
      file_(host, path),
      sorted_(file_.is_compressed() || columns == Columns::bed) {}

FeatureFile::~FeatureFile() = default;

void FeatureFile::begin_gene(const sdk::Gene& gene) {
    waiting_.advance_to(gene, [this](const Line& line) { emit(line); });
    if (sequence_ == &run_.sequences[gene.sequence]) return;
    if (sequence_ == nullptr) end_header();

    sequence_ = &run_.sequences[gene.sequence];
    sequence_name_ = file_.destination().sequence_name(sequence_->name, naming_);
    if (index_) index_->begin_sequence(sequence_name_);
}

void FeatureFile::write_unplaced(std::string_view encoded_name, std::string_view reason) {
    if (sorted_) return;
    file_.write("# unplaced\t", encoded_name, '\t', percent_encode(reason, Reserved("")), '\n');
}

void FeatureFile::close() {
    if (sequence_ == nullptr) end_header();
    waiting_.drain([this](const Line& line) { emit(line); });
    const std::uint64_t end = file_.tell();
    file_.close();
    // Last, because readers warn of an index that is older than its file.
    if (index_) index_->save(end);
}

void FeatureFile::emit(const Line& line) {
    file_.write(line.text);
    if (index_) index_->add(line.span, file_.tell());
}

void FeatureFile::end_header() {
    if (file_.is_compressed() && file_.destination().is_regular_file()) {
        index_ = std::make_unique<Index>(file_.destination(), file_.tell(), index_levels(run_), columns_);
    }
}

}  // namespace dulse::outputs

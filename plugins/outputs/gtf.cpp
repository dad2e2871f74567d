// GTF 2.2, with the transcript lines that most readers have come to expect.
#include <optional>

#include <dulse/outputs/feature_file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// GTF has no escapes of its own, and readers split at a semicolon even between quotes. It borrows those of GFF3.
std::string value(std::string_view text) {
    static constexpr Reserved reserved("%\";\\#");
    return percent_encode(text, reserved);
}

std::string attribute(std::string_view key, const auto& text) { return concatenate(' ', key, " \"", text, "\";"); }

class Gtf {
public:
    static constexpr const char* name = "gtf";
    static constexpr const char* summary = "Gene models in GTF 2.2; with .gz, sorted and indexed for tabix.";
    static constexpr const char* extensions[] = {".gtf", ".gtf.gz", nullptr};

    explicit Gtf(const Setup& setup) : host_(setup.host()) {}

    void begin(const std::string& path, const Run& run) {
        file_.emplace(host_, path, run, Columns::gff, FeatureFile::Naming{});
        file_->write_header("#gtf-version 2.2\n#!processor dulse ", host_.version(), '\n');
    }

    void write_gene(const Gene& gene) {
        file_->begin_gene(gene);
        strand_ = strand_sign(gene);
        for (const Model* model : models(gene)) write_model(gene, *model);
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        file_->write_unplaced(value(query.name), reason);
    }

    void finish() { file_->close(); }

private:
    void write_model(const Gene& gene, const Model& model) {
        shared_attributes_ =
            concatenate("gene_id \"", value(gene.id), "\";", attribute("transcript_id", value(model.id)));
        if (*gene.name != '\0') shared_attributes_ += attribute("gene_name", value(gene.name));

        const std::string flags = flag_list(model);
        write("transcript", span_of(model), bits(model.score), '.', attribute("query", value(model.query->name)),
              attribute("rank", model.rank), attribute("identity", fraction(model.identity)),
              attribute("coverage", fraction(model.coverage)), flags.empty() ? "" : attribute("flags", flags));

        for (std::size_t index = 0; index < model.exon_count; ++index) {
            const std::size_t number = gene.strand == DULSE_REVERSE ? model.exon_count - index : index + 1;
            write("exon", model.exons[index].span, '.', '.', attribute("exon_number", number));
        }

        const Regions regions(gene, model);
        for (const Span span : regions.five_prime_utr) write("5UTR", span, '.', '.');
        for (const auto& [span, phase] : regions.start_codon) write("start_codon", span, '.', phase);
        for (const auto& [span, phase] : regions.coding_before_stop) write("CDS", span, '.', phase);
        for (const auto& [span, phase] : regions.stop_codon) write("stop_codon", span, '.', phase);
        for (const Span span : regions.three_prime_utr) write("3UTR", span, '.', '.');
    }

    void write(std::string_view type, Span span, auto score, auto frame, const auto&... attributes) {
        file_->write_feature(span, "dulse\t", type, '\t', span.begin + 1, '\t', span.end, '\t', score, '\t', strand_,
                             '\t', frame, '\t', shared_attributes_, attributes...);
    }

    Host host_;
    std::optional<FeatureFile> file_;
    char strand_ = '+';
    std::string shared_attributes_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Gtf>())

// BED12, by the GA4GH specification.
#include <cmath>
#include <optional>

#include <dulse/outputs/feature_file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Bed {
public:
    static constexpr const char* name = "bed";
    static constexpr const char* summary = "A sorted line of BED12 for each model; with .gz, indexed for tabix.";
    static constexpr const char* extensions[] = {".bed", ".bed.gz", nullptr};

    explicit Bed(const Setup& setup) : host_(setup.host()) {}

    void begin(const std::string& path, const Run& run) { file_.emplace(host_, path, run, Columns::bed); }

    void write_gene(const Gene& gene) {
        file_->begin_gene(gene);
        for (const Model* model : models(gene)) write_model(gene, *model);
    }

    void finish() { file_->close(); }

private:
    void write_model(const Gene& gene, const Model& model) {
        const Span span = span_of(model);
        const Span thick = coding_span_of(model);
        std::string sizes;
        std::string starts;
        for (const dulse_exon& exon : exons(model)) {
            append(sizes, length(exon.span), ',');
            append(starts, exon.span.begin - span.begin, ',');
        }
        file_->write_feature(span, span.begin, '\t', span.end, '\t', ascii_word(model.id), '\t',
                             std::lround(1000 * (model.confidence < 0 ? model.identity : model.confidence)), '\t',
                             strand_sign(gene), '\t', thick.begin, '\t', thick.end, "\t0\t", model.exon_count, '\t',
                             sizes, '\t', starts);
    }

    Host host_;
    std::optional<FeatureFile> file_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Bed>())

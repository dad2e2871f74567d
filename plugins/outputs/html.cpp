// The report: the page that report/ holds, with the run's data as JSON inside it. report/data.js reads that JSON.
#include <utility>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/transcript.hpp>

#include "report_page.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// Positions count from the gene's start, which keeps them short.
std::string packed(Span span, const Gene& gene) {
    return concatenate(span.begin - gene.span.begin, ',', span.end - gene.span.begin);
}

void append_model(std::string& json, const Gene& gene, const Model& model) {
    append(json, '[', json_string(model.id), ',', json_string(model.query->name), ',', model.query->length, ',',
           model.rank, ",[", flag_list(model, "\""), "],", json_number(bits(model.score)), ',',
           json_number(fraction(model.identity)), ',', json_number(fraction(model.coverage)), ',');
    append(json, '[', packed(span_of(model), gene), "],[", packed(coding_span_of(model), gene), "],",
           model.has_start_codon ? 1 : 0, ',', model.has_stop_codon ? 1 : 0, ',');
    append_array(json, introns(model), [&](const dulse_intron& intron) {
        append(json, '[', packed(intron.span, gene), ',', json_number(bits(intron.margin)), ',', intron.reads, ',',
               json_string(intron.motif), ']');
    });
    json += ',';
    append_array(json, rivals(model), [&](const dulse_rival& rival) {
        append(json, '[', packed(rival.span, gene), ',', json_number(bits(rival.margin)), ']');
    });
    json += ']';
}

class Html : public TextOutput {
public:
    static constexpr const char* name = "html";
    static constexpr const char* summary =
        "A report in one file: plots, a table to search, and a drawing of each gene.";
    static constexpr const char* extensions[] = {".html", nullptr};

    explicit Html(const Setup& setup) : TextOutput(setup), version_(setup.host().version()) {}

    void begin(const std::string& path, const Run& run) {
        std::int64_t genome_length = 0;
        for (const dulse_sequence& sequence : sequences(run)) genome_length += sequence.length;
        TextOutput::begin(path, run);
        write(report_page.before_data, R"({"version":)", json_string(version_), R"(,"sequenceCount":)",
              run.sequence_count, R"(,"genomeLength":)", genome_length, R"(,"hasReads":)",
              run.has_reads ? "true" : "false", R"(,"genes":[)");
    }

    void write_gene(const Gene& gene) {
        std::string json;
        append_array(json, models(gene), [&](const Model* model) { append_model(json, gene, *model); });
        write(std::exchange(separator_, ",\n"), '[', json_string(gene.id), ',', json_string(gene.name), ',',
              json_string(sequence_of(gene).name), ",\"", strand_sign(gene), "\",", gene.span.begin, ',', json, ']');
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        end_genes();
        write(std::exchange(separator_, ",\n"), '[', json_string(query.name), ',', query.length, ',',
              json_string(reason), ']');
    }

    void finish() {
        end_genes();
        write("]}", report_page.after_data);
        TextOutput::finish();
    }

private:
    void end_genes() {
        if (std::exchange(genes_ended_, true)) return;
        write(R"(],"unplaced":[)");
        separator_ = "\n";
    }

    std::string version_;
    std::string_view separator_ = "\n";
    bool genes_ended_ = false;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Html>())

// A table for spreadsheets, R and pandas: a row for each query.
#include <algorithm>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// The columns that a query without a model leaves empty.
constexpr std::string_view model_columns =
    "gene\tgene_name\ttranscript\tsequence\tstart\tend\tstrand\texons\tcds_length\tquery_start\tquery_end\t"
    "score\tidentity\tcoverage\tmapping_quality\tleast_margin\tsupported_introns\tflags";

/// An apostrophe keeps a spreadsheet from taking the text for a formula, or for the start of a quotation.
std::string cell(std::string_view text) {
    static constexpr Reserved reserved("");
    const bool risky = text.find_first_of("=+-@\"' ") == 0;
    return (risky ? "'" : "") + percent_encode(text, reserved);
}

std::string least_margin(const Model& model) {
    const auto all = introns(model);
    if (all.empty()) return "";
    return concatenate(bits(std::ranges::min_element(all, {}, &dulse_intron::margin)->margin));
}

std::string supported_introns(const Model& model) {
    return concatenate(std::ranges::count_if(introns(model), [](const auto& intron) { return intron.reads > 0; }));
}

class Tsv : public TextOutput {
public:
    static constexpr const char* name = "tsv";
    static constexpr const char* summary = "A row for each query: its best model, or the reason why it has none.";
    static constexpr const char* extensions[] = {".tsv", ".tsv.gz", nullptr};

    using TextOutput::TextOutput;

    void begin(const std::string& path, const Run& run) {
        TextOutput::begin(path, run);
        write("query\tquery_length\tstatus\t", model_columns, "\treason\n");
    }

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) {
            if (model->rank == 1) write_row(gene, *model);
        }
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        const std::string blanks(static_cast<std::size_t>(std::ranges::count(model_columns, '\t')), '\t');
        write(cell(query.name), '\t', query.length, "\tunplaced\t", blanks, '\t', cell(reason), '\n');
    }

private:
    void write_row(const Gene& gene, const Model& model) {
        const Span span = span_of(model);
        write(cell(model.query->name), '\t', model.query->length, "\tplaced\t");
        write_cells(cell(gene.id), cell(gene.name), cell(model.id), cell(sequence_of(gene).name), span.begin + 1,
                    span.end, strand_sign(gene), model.exon_count, coding_length(model), model.query_span.begin + 1,
                    model.query_span.end, bits(model.score), fraction(model.identity), fraction(model.coverage),
                    model.mapping_quality, least_margin(model), has_reads() ? supported_introns(model) : "",
                    flag_list(model));
        write('\n');
    }

    void write_cells(const auto&... cells) { (write(cells, '\t'), ...); }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Tsv>())

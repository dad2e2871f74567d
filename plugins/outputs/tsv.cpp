// A table for spreadsheets, R and pandas: a row for each query, each predicted transcript or each reference gene.
#include <algorithm>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/query.hpp>
#include <dulse/outputs/table.hpp>
#include <dulse/outputs/unlifted.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// The columns that a query without a model leaves empty.
constexpr std::string_view model_columns =
    "gene\tgene_name\ttranscript\tsequence\tstart\tend\tstrand\texons\tcds_length\tquery_start\tquery_end\t"
    "score\tidentity\tcoverage\tmapping_quality\tleast_margin\tsupported_introns\tflags";

constexpr std::string_view predicted_columns =
    "gene\ttranscript\ttype\tprimary\tsequence\tstart\tend\tstrand\texons\tcds_length\tconfidence\tsupport\treads\t"
    "supported_introns\tflags\tbest_query\tbest_query_file\tbest_query_identity\tdescription\tproduct";

constexpr std::string_view reference_columns =
    "gene\tgene_name\ttype\tstatus\treference_sequence\treference_start\treference_end";

/// The columns that a feature without a place leaves empty.
constexpr std::string_view lifted_columns =
    "reference_strand\tsequence\tstart\tend\tstrand\ttranscripts\tidentity\tcoverage\tprotein_identity\t"
    "extra_copy_number";

std::string blanks_for(std::string_view columns) {
    std::string tabs;
    tabs.assign(static_cast<std::size_t>(std::ranges::count(columns, '\t')), '\t');
    return tabs;
}

std::string least_margin(const Model& model) {
    const auto all = introns(model);
    if (all.empty()) return "";
    return concatenate(bits(std::ranges::min_element(all, {}, &dulse_intron::margin)->margin));
}

class Tsv : public TableOutput {
public:
    static constexpr const char* name = "tsv";
    static constexpr const char* summary =
        "A row for each query, predicted transcript or reference gene, with its figures or why it has no place.";
    static constexpr const char* extensions[] = {".tsv", ".tsv.gz", nullptr};

    using TableOutput::TableOutput;

    void begin(const std::string& path, const Run& run) override {
        TableOutput::begin(path, run);
        if (is_gene_set(run)) return write(predicted_columns, '\n');
        if (run.command == DULSE_COMMAND_LIFT) return write(reference_columns, '\t', lifted_columns, "\tnote\n");
        write("query\tquery_length\tstatus\t", model_columns, "\treason", tells_files(run) ? "\tquery_file\n" : "\n");
    }

    void write_gene(const Gene& gene) {
        if (gene.origin != nullptr) return write_lifted(gene, *gene.origin);
        for (const Model* model : models(gene)) {
            if (is_gene_set(run())) {
                write_predicted(gene, *model);
            } else if (model->rank == 1) {
                write_aligned(gene, *model);
            }
        }
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        if (is_gene_set(run())) return;
        if (run().command == DULSE_COMMAND_LIFT) return write_unlifted(query.name, Unlifted(query, reason));
        write_cells(cell(query.name), length_of(query), "unplaced", blanks_for(model_columns));
        end_query_row(query, reason);
    }

private:
    void write_aligned(const Gene& gene, const Model& model) {
        const QueryRecord& query = *model.query;
        const Span part = part_of(query, model.query_span);
        write_cells(cell(query.name), length_of(query), "placed", cell(gene.id), cell(gene.name), cell(model.id));
        write_place(gene, span_of(model));
        write_cells(model.exon_count, coding_length(model), part.begin + 1, part.end, bits(model.score),
                    fraction(model.identity), fraction(model.coverage), model.mapping_quality, least_margin(model),
                    supported_introns(model), flag_list(model));
        end_query_row(query, "");
    }

    void end_query_row(const QueryRecord& query, std::string_view reason) {
        write(cell(reason), tells_files(run()) ? '\t' + cell(query.file) : "", '\n');
    }

    void write_predicted(const Gene& gene, const Model& model) {
        write_cells(cell(gene.id), cell(model.id), cell(type_of(gene, model)),
                    &model == &representative_of(gene) ? "yes" : "no");
        write_place(gene, span_of(model));
        write_cells(model.exon_count, coding_length(model), cell(probability(model.confidence)),
                    support_of(run(), model), model.reads > 0 ? cell(read_count(model.reads)) : "",
                    supported_introns(model), flag_list(model));
        write_best_query(model);
        write('\t', cell(value_of(attributes_of(model), "product")), '\n');
    }

    void write_lifted(const Gene& gene, const dulse_origin& origin) {
        const Model& model = representative_of(gene);
        write_cells(cell(gene.id), cell(gene.name), cell(type_of(gene)), cell(origin.status),
                    cell(origin.sequence_name), origin.span.begin + 1, origin.span.end, strand_sign(origin.strand));
        write_place(gene, gene.span);
        write_cells(gene.model_count, fraction(model.identity), fraction(model.coverage),
                    cell(fraction(origin.protein_identity)), cell(value_of(attributes_of(gene), "extra_copy_number")));
        write(cell(lift_notes(gene)), '\n');
    }

    void write_unlifted(std::string_view id, const Unlifted& feature) {
        write_cells(cell(id), "", cell(feature.type), cell(feature.status), cell(feature.sequence),
                    feature.span.begin + 1, feature.span.end, blanks_for(lifted_columns));
        write(cell(feature.details), '\n');
    }

    [[nodiscard]] std::string supported_introns(const Model& model) const {
        if (!run().has_reads) return "";
        return concatenate(std::ranges::count_if(introns(model), [](const auto& intron) { return intron.reads > 0; }));
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Tsv>())

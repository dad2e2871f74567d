// The candidates that are no part of the gene set: where each lies, what speaks for it, and why it was left out.
#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/table.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class LeftOut : public TableOutput {
public:
    static constexpr const char* name = "left-out";
    static constexpr const char* summary =
        "A row for each candidate gene that was left out, with its evidence and the reason.";
    static constexpr const char* extensions[] = {".left-out.tsv", ".left-out.tsv.gz", nullptr};

    using TableOutput::TableOutput;

    void begin(const std::string& path, const Run& run) override {
        TableOutput::begin(path, run);
        write(
            "candidate\treason\tsequence\tstart\tend\tstrand\texons\tcds_length\tscore\tconfidence\tsupport\tflags\t"
            "best_query\tbest_query_file\tbest_query_identity\tdescription\tcds\tprotein\n");
    }

    static void write_gene(const Gene& /*gene*/) {}

    void write_left_out(const Gene& gene, std::string_view reason) {
        const Model& model = representative_of(gene);
        write_cells(cell(gene.id), cell(reason));
        write_place(gene, span_of(model));
        write_cells(model.exon_count, coding_length(model), bits(model.score), cell(probability(model.confidence)),
                    support_of(run(), model), flag_list(model));
        write_best_query(model);
        std::string parts;
        for (const auto& [span, phase] : coding_parts(model))
            append(parts, parts.empty() ? "" : ",", span.begin + 1, "..", span.end);
        write('\t', parts, '\t', model.protein, '\n');
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<LeftOut>())

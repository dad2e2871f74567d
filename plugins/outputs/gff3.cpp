// GFF3 with all that is known of each gene.
#include <dulse/outputs/gff3_file.hpp>
#include <dulse/outputs/query.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Gff3 : public Gff3Output {
public:
    static constexpr const char* name = "gff3";
    static constexpr const char* summary = "Gene models in GFF3; with .gz, sorted and indexed for tabix.";
    static constexpr const char* extensions[] = {".gff3", ".gff", ".gff3.gz", ".gff.gz", nullptr};
    static constexpr Parameter parameters[] = {keep_names};

    explicit Gff3(const Setup& setup) : Gff3Output(setup, name) {}

    void write_gene(const Gene& gene) {
        begin_gene(gene);
        for (const dulse_feature& feature : std::span(gene.features, gene.feature_count)) write(feature);
        if (gene.feature_count == 0) write_own_lines(gene);
        end_gene();
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) { list_unplaced(query, reason); }

private:
    void write_own_lines(const Gene& gene) {
        const bool has_name = *gene.name != '\0' && value_of(attributes_of(gene), "Name").empty();
        write(type_of(gene), gene.span, '.', '.', "ID=", gff3_value(gene.id),
              has_name ? ";Name=" + gff3_value(gene.name) : "", gff3_attributes(facts_of(run(), gene)));
        for (const Model* model : models(gene)) write_model(gene, *model);
    }

    void write_model(const Gene& gene, const Model& model) {
        const std::string id = gff3_value(model.id);
        const std::string parent = "Parent=" + id;
        const bool aligned = is_alignment(run(), model);
        const std::string query = gff3_target(model.query->name);
        const auto target = [&](Span bases) -> std::string {
            const Span part = part_of(*model.query, bases);
            if (!aligned || length(part) == 0) return "";
            return concatenate(";Target=", query, ' ', part.begin + 1, ' ', part.end, model.query_reversed ? " -" : "");
        };

        write(type_of(gene, model), span_of(model), score_of(run(), model), '.', "ID=", id,
              ";Parent=", gff3_value(gene.id), aligned ? ";Name=" + gff3_value(model.query->name) : "",
              target(model.query_span), gff3_attributes(facts_of(run(), model)));
        for (const dulse_exon& exon : exons(model)) write("exon", exon.span, '.', '.', parent, target(exon.query));
        for (const dulse_intron& intron : introns(model)) {
            write("intron", intron.span, '.', '.', parent, ";motif=", std::string_view(intron.motif),
                  aligned ? concatenate(";margin=", bits(intron.margin)) : "",
                  run().has_reads ? concatenate(";reads=", intron.reads) : "");
        }

        const Regions regions(gene, model);
        for (const Span span : regions.five_prime_utr) write("five_prime_UTR", span, '.', '.', parent);
        for (const auto& [span, phase] : regions.start_codon) write("start_codon", span, '.', phase, parent);
        for (const auto& [span, phase] : coding_parts(model)) {
            write("CDS", span, '.', phase, "ID=", id, ".cds;", parent);
        }
        for (const auto& [span, phase] : regions.stop_codon) write("stop_codon", span, '.', phase, parent);
        for (const Span span : regions.three_prime_utr) write("three_prime_UTR", span, '.', '.', parent);
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Gff3>())

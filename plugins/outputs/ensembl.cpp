// GFF3 as Ensembl writes it, which is the dialect that `bcftools csq` reads: IDs with their kind in front, and
// biotypes.
#include <algorithm>
#include <string>
#include <unordered_set>

#include <dulse/outputs/gff3_file.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Ensembl : public Gff3Output {
public:
    static constexpr const char* name = "ensembl";
    static constexpr const char* summary = "GFF3 in Ensembl's dialect, for callers of variants' consequences.";
    static constexpr const char* extensions[] = {".ensembl.gff3", ".ensembl.gff3.gz", nullptr};
    static constexpr Parameter parameters[] = {keep_names};

    explicit Ensembl(const Setup& setup) : Gff3Output(setup, name) {}

    void write_gene(const Gene& gene) {
        if (!is_gene(gene)) return;
        begin_gene(gene);
        const auto all = models(gene);
        const auto coding = std::ranges::find_if(all, [&](const Model* model) { return translates(gene, *model); });
        const std::string id = new_id("gene:", gene.id);
        write(type_of(gene), gene.span, '.', '.', "ID=", id,
              ";Name=", gff3_value(*gene.name == '\0' ? gene.id : gene.name),
              ";biotype=", biotype(gene, coding == all.end() ? representative_of(gene) : **coding));
        for (const Model* model : all) write_model(gene, id, *model);
        end_gene();
    }

    void finish() override {
        if (without_cds_ > 0) {
            host().warn(
                concatenate("transcripts with a frameshift or trans-splicing are written without their CDS, which "
                            "bcftools csq cannot follow: ",
                            without_cds_));
        }
        Gff3Output::finish();
    }

private:
    static bool translates(const Gene& gene, const Model& model) {
        return is_coding(model) && has_one_frame(gene, model) && !is_trans_spliced(gene);
    }

    static std::string biotype(const Gene& gene, const Model& model) {
        return is_coding(model) && !translates(gene, model) ? "processed_transcript"
                                                            : gff3_value(biotype_of(gene, model));
    }

    /// A reference may use one ID twice, as on X and Y, and the readers take only one.
    std::string new_id(std::string_view kind, std::string_view given) {
        const std::string stem = concatenate(given.starts_with(kind) ? "" : kind, gff3_value(given));
        std::string id = stem;
        for (int copy = 2; !ids_.insert(id).second; ++copy) id = concatenate(stem, '_', copy);
        return id;
    }

    void write_model(const Gene& gene, const std::string& gene_id, const Model& model) {
        const std::string id = new_id("transcript:", model.id);
        const std::string parent = "Parent=" + id;
        write(type_of(gene, model), span_of(model), '.', '.', "ID=", id, ";Parent=", gene_id,
              ";biotype=", biotype(gene, model));
        for (const dulse_exon& exon : exons(model)) write("exon", exon.span, '.', '.', parent);
        if (!translates(gene, model)) {
            without_cds_ += is_coding(model) ? 1 : 0;
            return;
        }
        const Regions regions(gene, model);
        for (const Span span : regions.five_prime_utr) write("five_prime_UTR", span, '.', '.', parent);
        for (const auto& [span, phase] : coding_parts(model)) write("CDS", span, '.', phase, parent);
        for (const Span span : regions.three_prime_utr) write("three_prime_UTR", span, '.', '.', parent);
    }

    std::unordered_set<std::string> ids_;
    std::int64_t without_cds_ = 0;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Ensembl>())

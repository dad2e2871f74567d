// GFF3 for a submission to GenBank, by NCBI's "Annotating Genomes with GFF3 or GTF files" and "Eukaryotic Genome
// Annotation Guide". It holds only what becomes a feature or a qualifier there.
#include <algorithm>
#include <cctype>
#include <stdexcept>
#include <vector>

#include <dulse/outputs/gff3_file.hpp>

#include "ncbi/outline.hpp"
#include "ncbi/product.hpp"
#include "ncbi/qualifiers.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

constexpr const char* placeholder_prefix = "LOCUS";

/// Locus tags leave room for genes that are found later.
constexpr std::int64_t locus_tag_step = 10;
constexpr std::size_t locus_tag_digits = 6;

bool is_valid_prefix(std::string_view prefix) {
    constexpr std::size_t shortest = 3;
    constexpr std::size_t longest = 12;
    return prefix.size() >= shortest && prefix.size() <= longest &&
           std::isdigit(static_cast<unsigned char>(prefix.front())) == 0 &&
           std::ranges::all_of(prefix, [](unsigned char letter) { return std::isalnum(letter) != 0; });
}

bool is_pseudogene(const Gene& gene) {
    return biotype_of(gene, representative_of(gene)).ends_with("pseudogene") ||
           value_of(attributes_of(gene), "pseudo") == "true";
}

bool is_broken(const Model& model) {
    return (model.flags & (DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP)) != 0 ||
           value_of(attributes_of(model), "lift_status") == "broken";
}

/// A lifted feature that is no gene, or a gene without children, has a model that is no transcript.
bool is_transcript(const Gene& gene, const Model& model) {
    const std::string_view type = type_of(gene, model);
    return is_coding(model) || type.ends_with("RNA") || type.ends_with("transcript");
}

class Ncbi : public Gff3Output {
public:
    static constexpr const char* name = "ncbi";
    static constexpr const char* summary = "GFF3 to submit to GenBank, with locus tags, products and partial ends.";
    static constexpr const char* extensions[] = {".ncbi.gff3", nullptr};
    static constexpr Parameter parameters[] = {
        {"locus_tag", DULSE_PARAMETER_TEXT, placeholder_prefix, "The prefix of locus tags that NCBI gave your genome."},
        {"product_identity", DULSE_PARAMETER_REAL, "0.6",
         "A predicted protein is named after its best query from this identity on.", 0, 1},
        keep_names,
    };

    explicit Ncbi(const Setup& setup)
        : Gff3Output(setup, name), prefix_(setup.text("locus_tag")), product_identity_(setup.real("product_identity")) {
        if (!is_valid_prefix(prefix_)) {
            throw std::runtime_error("locus_tag must be 3 to 12 letters and digits, with a letter first, as in ABC12");
        }
    }

    void write_gene(const Gene& gene) {
        std::vector<Outline> outlines;
        bool has_broken = false;
        for (const Model* model : models(gene)) {
            if (is_pseudogene(gene) || !is_transcript(gene, *model)) continue;
            has_broken = has_broken || is_broken(*model);
            if (!is_broken(*model)) outlines.emplace_back(gene, *model);
        }
        if (is_trans_spliced(gene) || (outlines.empty() && !has_broken && !type_of(gene).ends_with("gene"))) {
            ++left_out_;
            return;
        }

        begin_gene(gene);
        const std::string tag = next_locus_tag();
        if (outlines.empty()) {
            write_bare_gene(gene, tag, has_broken);
        } else {
            Outline whole = outlines.front();
            for (const Outline& outline : outlines) whole.widen(outline);
            write_gene_line(gene, whole.span, tag, whole.marks(whole.span));
            std::size_t number = 0;
            for (const Outline& outline : outlines) write_transcript(gene, outline, tag, ++number);
            left_out_ += static_cast<std::int64_t>(gene.model_count - outlines.size());
        }
        end_gene();
    }

    void finish() override {
        if (prefix_ == placeholder_prefix) {
            host().warn(
                "the locus tags have a placeholder for a prefix; give yours with --set outputs.ncbi.locus_tag=PREFIX");
        }
        if (left_out_ > 0) {
            host().warn(concatenate(
                "broken isoforms, trans-spliced genes and features that are no genes are left out: ", left_out_));
        }
        Gff3Output::finish();
    }

private:
    std::string next_locus_tag() {
        const std::string number = concatenate(++gene_count_ * locus_tag_step);
        return concatenate(prefix_, '_', std::string(locus_tag_digits - std::min(number.size(), locus_tag_digits), '0'),
                           number);
    }

    /// GenBank ignores `Name`, which here leads back to the other outputs.
    void write_gene_line(const Gene& gene, Span span, const std::string& tag, std::string_view rest) {
        const std::string_view symbol = value_of(attributes_of(gene), "gene");
        write("gene", span, '.', '.', "ID=", tag, ";Name=", gff3_value(gene.id), ";locus_tag=", tag,
              symbol.empty() ? "" : ";gene=", gff3_value(symbol), rest);
    }

    /// A pseudogene is known to be one. Of a gene that is only broken, it may be the assembly that is wrong.
    void write_bare_gene(const Gene& gene, const std::string& tag, bool is_broken) {
        std::string rest;
        if (is_pseudogene(gene)) rest = ";pseudogene=unknown";
        if (is_broken) rest = ";pseudo=true";
        const std::string product = product_of(run(), gene, representative_of(gene), product_identity_);
        if (!rest.empty() && product != unknown_product) append(rest, ";Note=similar to ", gff3_value(product));
        write_gene_line(gene, gene.span, tag, rest);
    }

    void write_transcript(const Gene& gene, const Outline& outline, const std::string& tag, std::size_t number) {
        const Model& model = *outline.model;
        const std::string id = concatenate(tag, ".t", number);
        std::string_view type = "mRNA";
        std::string shared = concatenate(";locus_tag=", tag, ";transcript_id=gnl|", prefix_, '|', id);
        if (is_coding(model)) {
            append(shared, ";protein_id=gnl|", prefix_, '|', tag, ".p", number);
            append(shared, ";product=", gff3_value(product_of(run(), gene, model, product_identity_)));
        } else {
            const Rna rna = describe_rna(gene, model);
            type = rna.type;
            shared += gff3_attributes(rna.qualifiers);
        }

        write(type, outline.span, '.', '.', "ID=", id, ";Parent=", tag, ";Name=", gff3_value(model.id), shared,
              outline.marks(outline.span));
        for (const dulse_exon& exon : exons(model)) {
            const Span span{std::max(exon.span.begin, outline.span.begin), std::min(exon.span.end, outline.span.end)};
            if (length(span) > 0) write("exon", span, '.', '.', "Parent=", id, outline.marks(span));
        }
        if (is_coding(model)) shared += gff3_attributes(exceptions_of(gene, model));
        for (const auto& [span, phase] : coding_parts(model)) {
            write("CDS", span, '.', phase, "ID=", id, ".cds;Parent=", id, shared, outline.marks(span));
        }
    }

    std::string prefix_;
    double product_identity_;
    std::int64_t gene_count_ = 0;
    std::int64_t left_out_ = 0;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Ncbi>())

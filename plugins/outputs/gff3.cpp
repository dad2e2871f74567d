// GFF3, by version 1.26 of the Sequence Ontology's specification.
#include <optional>

#include <dulse/outputs/feature_file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// A seqid may hold only letters, digits and .:^*$@!+_?-|
std::string seqid(std::string_view name) {
    static constexpr Reserved reserved = Reserved(" \"#%&'(),/;<=>[\\]`{}~").and_non_ascii();
    return percent_encode(name, reserved);
}

std::string value(std::string_view text) {
    static constexpr Reserved reserved("%;=&,");
    return percent_encode(text, reserved);
}

/// Spaces part the fields of a Target.
std::string target_id(std::string_view name) {
    static constexpr Reserved reserved("%;=&, ");
    return percent_encode(name, reserved);
}

class Gff3 {
public:
    static constexpr const char* name = "gff3";
    static constexpr const char* summary = "Gene models in GFF3; with .gz, sorted and indexed for tabix.";
    static constexpr const char* extensions[] = {".gff3", ".gff", ".gff3.gz", ".gff.gz", nullptr};

    explicit Gff3(const Setup& setup) : host_(setup.host()) {}

    void begin(const std::string& path, const Run& run) {
        has_reads_ = run.has_reads;
        file_.emplace(host_, path, run, Columns::gff, seqid);
        file_->write_header("##gff-version 3\n#!processor dulse ", host_.version(), '\n');
        for (const dulse_sequence& sequence : sequences(run)) {
            if (sequence.length == 0) continue;
            file_->write_header("##sequence-region ", seqid(sequence.name), " 1 ", sequence.length, '\n');
        }
    }

    void write_gene(const Gene& gene) {
        file_->begin_gene(gene);
        strand_ = strand_sign(gene);
        const std::string id = value(gene.id);
        write("gene", gene.span, '.', '.', "ID=", id, *gene.name == '\0' ? "" : ";Name=", value(gene.name));
        for (const Model* model : models(gene)) write_model(gene, id, *model);
        file_->write_gene_separator();
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        file_->write_unplaced(target_id(query.name), reason);
    }

    void finish() { file_->close(); }

private:
    void write_model(const Gene& gene, const std::string& gene_id, const Model& model) {
        const std::string id = value(model.id);
        const std::string parent = "Parent=" + id;
        const std::string target = concatenate(";Target=", target_id(model.query->name), ' ');
        const std::string_view target_strand = model.query_reversed ? " -" : "";
        const std::string flags = flag_list(model);

        write(is_coding(model) ? "mRNA" : "transcript", span_of(model), bits(model.score), '.', "ID=", id,
              ";Parent=", gene_id, ";Name=", value(model.query->name), target, model.query_span.begin + 1, ' ',
              model.query_span.end, target_strand, ";rank=", model.rank, ";identity=", fraction(model.identity),
              ";coverage=", fraction(model.coverage), flags.empty() ? "" : ";flags=", flags);

        for (const auto& [span, query] : exons(model)) {
            if (length(query) == 0) {
                write("exon", span, '.', '.', parent);
            } else {
                write("exon", span, '.', '.', parent, target, query.begin + 1, ' ', query.end, target_strand);
            }
        }
        for (const dulse_intron& intron : introns(model)) {
            write("intron", intron.span, '.', '.', parent, ";motif=", std::string_view(intron.motif),
                  ";margin=", bits(intron.margin), has_reads_ ? concatenate(";reads=", intron.reads) : "");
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

    void write(std::string_view type, Span span, auto score, auto phase, const auto&... attributes) {
        file_->write_feature(span, "dulse\t", type, '\t', span.begin + 1, '\t', span.end, '\t', score, '\t', strand_,
                             '\t', phase, '\t', attributes...);
    }

    Host host_;
    std::optional<FeatureFile> file_;
    bool has_reads_ = false;
    char strand_ = '+';
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Gff3>())

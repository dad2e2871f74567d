// GTF 2.2, with the transcript lines that most readers have come to expect.
#include <algorithm>
#include <optional>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/feature_file.hpp>
#include <dulse/outputs/query.hpp>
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

/// A key comes once for each of its values, as in GENCODE, but the flags are one list.
std::string attributes(const Facts& facts) {
    static constexpr Reserved reserved_in_key("%\";\\# ");
    std::string text;
    for_each_key(facts, [&](std::string_view key, std::span<const Fact> values) {
        if (key == "flags") {
            text += attribute(key, value(joined(values)));
        } else {
            for (const Fact& fact : values) text += attribute(percent_encode(key, reserved_in_key), value(fact.value));
        }
    });
    return text;
}

/// GTF has no lines for genes and no column for a transcript's type, so those become attributes.
Facts transcript_facts(const Run& run, const Gene& gene, const Model& model) {
    Facts facts = facts_of(run, model);
    std::erase_if(facts, [&](const Fact& fact) {
        return fact.key == "gene_id" || fact.key == "transcript_id" || (fact.key == "gene_name" && *gene.name != '\0');
    });
    const auto add = [&](std::string_view key, std::string_view text) {
        if (std::ranges::find(facts, key, &Fact::key) == facts.end()) facts.push_back({key, std::string(text)});
    };
    if (run.command != DULSE_COMMAND_ANNOTATE) add("transcript_biotype", biotype_of(gene, model));
    if (gene.origin != nullptr) add("gene_status", gene.origin->status);
    return facts;
}

class Gtf {
public:
    static constexpr const char* name = "gtf";
    static constexpr const char* summary = "Gene models in GTF 2.2; with .gz, sorted and indexed for tabix.";
    static constexpr const char* extensions[] = {".gtf", ".gtf.gz", nullptr};

    explicit Gtf(const Setup& setup) : host_(setup.host()) {}

    void begin(const std::string& path, const Run& run) {
        run_ = run;
        file_.emplace(host_, path, run, Columns::gff);
        file_->write_header("#gtf-version 2.2\n#!processor dulse ", host_.version(), '\n');
    }

    void write_gene(const Gene& gene) {
        if (!is_gene(gene)) return;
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

        write("transcript", span_of(model), gene.origin == nullptr ? score_of(run_, model) : ".", '.',
              is_alignment(run_, model) ? attribute("query", value(model.query->name)) : "",
              attributes(transcript_facts(run_, gene, model)));

        for (std::size_t index = 0; index < model.exon_count; ++index) {
            const std::size_t number = gene.strand == DULSE_REVERSE ? model.exon_count - index : index + 1;
            write("exon", model.exons[index].span, '.', '.', attribute("exon_number", number));
        }

        if (is_trans_spliced(gene)) return;  // A reader would join its CDS in the wrong order.
        const Regions regions(gene, model);
        for (const Span span : regions.five_prime_utr) write("5UTR", span, '.', '.');
        for (const auto& [span, phase] : regions.start_codon) write("start_codon", span, '.', phase);
        for (const auto& [span, phase] : regions.coding_before_stop) write("CDS", span, '.', phase);
        for (const auto& [span, phase] : regions.stop_codon) write("stop_codon", span, '.', phase);
        for (const Span span : regions.three_prime_utr) write("3UTR", span, '.', '.');
    }

    void write(std::string_view type, Span span, const auto& score, auto frame, const auto&... attributes) {
        file_->write_feature(span, "dulse\t", type, '\t', span.begin + 1, '\t', span.end, '\t', score, '\t', strand_,
                             '\t', frame, '\t', shared_attributes_, attributes...);
    }

    Host host_;
    Run run_{};
    std::optional<FeatureFile> file_;
    char strand_ = '+';
    std::string shared_attributes_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Gtf>())

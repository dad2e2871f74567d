// GFF3 for a submission to GenBank, by NCBI's "Annotating Genomes with GFF3 or GTF files". It holds only what becomes a
// feature or a qualifier there.
#include <dulse/outputs/gff3_file.hpp>

#include "insdc/submission.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// The attributes of a line that reaches an open end.
std::string marks(const Extent& extent, Span line) {
    std::string text;
    if (extent.is_open_left && line.begin == extent.span.begin) append(text, ";start_range=.,", line.begin + 1);
    if (extent.is_open_right && line.end == extent.span.end) append(text, ";end_range=", line.end, ",.");
    return text.empty() ? "" : ";partial=true" + text;
}

class Ncbi : public Gff3Output {
public:
    static constexpr const char* name = "ncbi";
    static constexpr const char* summary = "GFF3 to submit to GenBank, with locus tags, products and partial ends.";
    static constexpr const char* extensions[] = {".ncbi.gff3", nullptr};
    static constexpr Parameter parameters[] = {Submission::locus_tag, Submission::product_identity, keep_names,
                                               Submission::keep_ids};

    explicit Ncbi(const Setup& setup) : Gff3Output(setup, name), submission_(setup, name) {}

    /// GenBank ignores `Name`, which here leads back to the other outputs.
    void write_gene(const Gene& gene) {
        const std::optional<SubmittedGene> submitted = submission_.convert(run(), gene);
        if (!submitted) return;
        begin_gene(gene);
        const std::string id = gff3_value(submitted->tag);
        const Extent& extent = submitted->extent;
        write("gene", extent.span, '.', '.', "ID=", id, ";Name=", gff3_value(gene.id),
              gff3_attributes(submitted->qualifiers), marks(extent, extent.span));
        for (const SubmittedTranscript& transcript : submitted->transcripts) write_transcript(transcript, id);
        end_gene();
    }

    void finish() override {
        submission_.finish();
        Gff3Output::finish();
    }

private:
    void write_transcript(const SubmittedTranscript& transcript, const std::string& parent) {
        const Outline& outline = transcript.outline;
        const std::string id = gff3_value(transcript.id);
        write(transcript.type, outline.span, '.', '.', "ID=", id, ";Parent=", parent,
              ";Name=", gff3_value(outline.model->id), gff3_attributes(transcript.qualifiers),
              marks(outline, outline.span));
        for (const Span span : outline.exons) write("exon", span, '.', '.', "Parent=", id, marks(outline, span));
        const std::string qualifiers = gff3_attributes(transcript.cds_qualifiers);
        for (const auto& [span, phase] : outline.coding_parts) {
            write("CDS", span, '.', phase, "ID=", id, ".cds;Parent=", id, qualifiers, marks(outline, span));
        }
    }

    Submission submission_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Ncbi>())

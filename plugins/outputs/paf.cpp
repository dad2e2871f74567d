// PAF, with the tags that minimap2 gives a spliced alignment, and miniprot that of a protein.
#include <algorithm>
#include <cmath>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/protein_alignment.hpp>
#include <dulse/outputs/query.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Paf : public TextOutput {
public:
    static constexpr const char* name = "paf";
    static constexpr const char* summary = "Each model's alignment in PAF, with its CIGAR.";
    static constexpr const char* extensions[] = {".paf", ".paf.gz", nullptr};

    using TextOutput::TextOutput;

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) write_model(gene, *model);
    }

private:
    void write_model(const Gene& gene, const Model& model) {
        const QueryRecord& query = *model.query;
        if (is_protein(query)) {
            const ProteinAlignment alignment = protein_alignment_of(gene, model);
            write_columns(gene, model, alignment.residues, alignment.span);
            write("\tAS:i:", std::llround(model.score), "\tfs:i:", alignment.frameshifts);
            write("\tst:i:", std::ranges::count(std::string_view(model.protein), '*'), "\ttp:A:", rank_letter(model));
            end_line(model, alignment.cigar);
        } else {
            write_columns(gene, model, model.query_span, span_of(model));
            write("\tNM:i:", edit_distance_of(run(), model), "\tAS:i:", std::llround(model.score));
            write("\ttp:A:", rank_letter(model), "\tts:A:", model.query_reversed ? '-' : '+');
            end_line(model, cigar_text(model));
        }
    }

    void write_columns(const Gene& gene, const Model& model, Span part, Span span) {
        const QueryRecord& query = *model.query;
        const dulse_sequence& sequence = sequence_of(gene);
        const std::int64_t matches = is_alignment(run(), model) ? model.matches : query.length;
        write(word(query.name), '\t', length_of(query), '\t', part.begin, '\t', part.end, '\t',
              aligns_reversed(gene, model) ? '-' : '+', '\t');
        write(word(sequence.name), '\t', sequence.length, '\t', span.begin, '\t', span.end, '\t');
        write(matches, '\t', matches + edit_distance_of(run(), model), '\t', mapping_quality_of(run(), model));
    }

    void end_line(const Model& model, std::string_view cigar) {
        if (tells_files(run()) && *model.query->file != '\0') write("\tqf:Z:", ascii_word(model.query->file));
        write("\ttr:Z:", ascii_word(model.id), "\tcg:Z:", cigar, '\n');
    }

    /// As in minimap2, each part of a split alignment is primary.
    static char rank_letter(const Model& model) {
        return model.rank <= 1 || (model.flags & DULSE_FLAG_SPLIT) != 0 ? 'P' : 'S';
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Paf>())

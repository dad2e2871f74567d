// PAF, with the tags that minimap2 gives a spliced alignment.
#include <cmath>

#include <dulse/outputs/file.hpp>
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
        const Span span = span_of(model);
        const dulse_sequence& sequence = sequence_of(gene);
        write(word(model.query->name), '\t', model.query->length, '\t', model.query_span.begin, '\t',
              model.query_span.end, '\t', aligns_reversed(gene, model) ? '-' : '+', '\t');
        write(word(sequence.name), '\t', sequence.length, '\t', span.begin, '\t', span.end, '\t');
        write(model.matches, '\t', model.matches + model.edit_distance, '\t', model.mapping_quality);
        write("\tNM:i:", model.edit_distance, "\tAS:i:", std::llround(model.score));
        write("\ttp:A:", model.rank == 1 ? 'P' : 'S', "\tts:A:", model.query_reversed ? '-' : '+');
        write("\ttr:Z:", ascii_word(model.id), "\tcg:Z:", cigar_text(model), '\n');
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Paf>())

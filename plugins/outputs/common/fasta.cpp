#include <dulse/outputs/fasta.hpp>

#include <algorithm>
#include <utility>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/query.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

void FastaOutput::begin(const std::string& path, const sdk::Run& run) {
    for (const std::string ending : {".primary.faa", ".primary.fna", ".primary.cds.fna"}) {
        only_primary_ = only_primary_ || has_ending(path, ending) || has_ending(path, ending + ".gz");
    }
    TextOutput::begin(path, run);
}

void FastaOutput::write_records(const sdk::Gene& gene,
                                const std::function<std::string_view(const sdk::Model&)>& letters_of) {
    auto models = sdk::models(gene);
    if (only_primary_) {
        // A gene whose representative does not code may have another model that does.
        const auto merit = [&](const sdk::Model* model) {
            const std::size_t size = letters_of(*model).size();
            return std::pair(size > 0 && model->is_representative, size);
        };
        models = {std::ranges::max_element(models, {}, merit), 1};
    }
    for (const sdk::Model* model : models) write_record(gene, *model, letters_of(*model));
}

/// No description: its quotes and slashes would stop programs that are strict about headers.
void FastaOutput::write_record(const sdk::Gene& gene, const sdk::Model& model, std::string_view letters) {
    if (letters.empty()) return;

    const sdk::Span span = span_of(model);
    const std::string flags = flag_list(model);
    write('>', word(model.id), " gene=", word(gene.id), *gene.name == '\0' ? "" : " gene_name=", word(gene.name));
    if (is_alignment(run(), model)) {
        write(" query=", word(model.query->name));
        if (tells_files(run())) write(" query_file=", word(model.query->file));
        write(" rank=", model.rank);
    }
    write(" location=", word(sequence_of(gene).name), ':', span.begin + 1, '-', span.end);
    write(" strand=", strand_sign(gene));
    if (model.confidence >= 0) write(" confidence=", probability(model.confidence));
    if (const std::string_view support = support_of(run(), model); !support.empty()) write(" support=", support);
    if (gene.origin != nullptr) write(" status=", word(gene.origin->status));
    write(flags.empty() ? "" : " flags=", flags, '\n');

    constexpr std::size_t line_length = 60;
    for (std::size_t at = 0; at < letters.size(); at += line_length) write(letters.substr(at, line_length), '\n');
}

}  // namespace dulse::outputs

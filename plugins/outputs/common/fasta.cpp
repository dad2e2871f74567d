#include <dulse/outputs/fasta.hpp>

#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

void FastaOutput::write_record(const sdk::Gene& gene, const sdk::Model& model, std::string_view letters) {
    if (letters.empty()) return;

    const sdk::Span span = span_of(model);
    const std::string flags = flag_list(model);
    write('>', word(model.id), " gene=", word(gene.id), *gene.name == '\0' ? "" : " gene_name=", word(gene.name));
    write(" query=", word(model.query->name), " rank=", model.rank);
    write(" location=", word(sequence_of(gene).name), ':', span.begin + 1, '-', span.end);
    write(" strand=", strand_sign(gene), flags.empty() ? "" : " flags=", flags, '\n');

    constexpr std::size_t line_length = 60;
    for (std::size_t at = 0; at < letters.size(); at += line_length) write(letters.substr(at, line_length), '\n');
}

}  // namespace dulse::outputs

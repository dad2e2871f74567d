#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/pipeline_command.hpp>

namespace dulse::cli {
namespace {

class Predict : public PipelineCommand {
public:
    static Help help() {
        return {
            "predict", "Predict one complete gene set, from any mix of proteins, transcripts and RNA-seq",
            "  dulse predict --genome genome.fa -o genes.gff3\n"
            "  dulse predict --genome genome.fa --proteins near.faa --proteins far.faa -o genes.gff3 -o report.html\n"
            "  dulse predict --genome genome.fa --proteins near.faa --bam rnaseq.bam --id-prefix Abc_ -o genes.gff3\n"
            "  dulse predict --genome genome.fa --queries long-reads.fastq.gz -o isoforms.gtf"};
    }

    explicit Predict(Words words) : PipelineCommand(words, host::Command::predict) {
        add_evidence_flags();
        flags().add("--predictions", "predictions", "GFF", Times::many, "The genes of another finder, as GFF3 or GTF");
        flags().add_switch("--fast", "predict.fast", "Do without the network");
        flags().add("--mask", "predict.mask", "WHICH", Times::last_counts,
                    "The repeats: auto (the default), given in lower case, own, both or none");
        flags().add_switch("--transposons", "predict.transposons", "Keep the genes of transposons, with a mark");
        flags().add_switch("--only-supported", "predict.only_supported",
                           "Keep only genes that homology or reads support");
        flags().add_switch("--only-complete", "predict.only_complete", "Keep only genes with a start and a stop codon");
        flags().add("--min-confidence", "predict.min_confidence", "P", Times::last_counts,
                    "Keep only genes that are so likely to be right, from 0 to 1");
        flags().add("--completeness", "predict.completeness", "TSV", Times::last_counts,
                    "Write which conserved families the gene set has, and where");
        add_finishing_flags();
        flags().add("--weights", "predict.weights", "FILE", Times::once, "Weights that `dulse fit` wrote");
        flags().add("--known-genes", "predict.known_genes", "GFF", Times::once,
                    "The genome's true genes, for the next");
        flags().add("--save-examples", "predict.save_examples", "FILE", Times::once,
                    "Where to save examples for `dulse fit`");
        add_common_flags();
    }
};

}  // namespace

void add_predict(Words& program) { program.add<Predict>(); }

}  // namespace dulse::cli

#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/pipeline_command.hpp>

namespace dulse::cli {
namespace {

class Annotate : public PipelineCommand {
public:
    static Help help() {
        return {"annotate", "Align transcripts or proteins: a gene model for each query and locus",
                "  dulse annotate --genome genome.fa --queries related-cds.fa -o genes.gff3 -o report.html\n"
                "  dulse annotate --genome genome.fa --proteins related.faa -o genes.gff3\n"
                "  dulse annotate --preset transcripts --genome genome.fa --queries mrna.fa --bam rnaseq.bam\n"
                "  dulse annotate pipeline.yaml --max-intron 50kb --set filters.splice-signal.weight=2"};
    }

    explicit Annotate(Words words) : PipelineCommand(words, host::Command::annotate) {
        add_evidence_flags();
        flags().add("--exons", "exons", "FILE", Times::many, "Your candidate exons, as BED, GFF3 or GTF");
        add_common_flags();
    }
};

}  // namespace

void add_annotate(Words& program) { program.add<Annotate>(); }

}  // namespace dulse::cli

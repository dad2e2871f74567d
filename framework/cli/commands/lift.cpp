#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/pipeline_command.hpp>

namespace dulse::cli {
namespace {

class Lift : public PipelineCommand {
public:
    static Help help() {
        return {
            "lift", "Carry an annotation over to another genome, with its IDs and attributes",
            "  dulse lift --genome new.fa --reference old.fa --reference-genes old.gff3 -o new.gff3 -o report.html\n"
            "  dulse lift --genome new.fa --reference old.fa --reference-genes old.gtf --copies -o new.gff3"};
    }

    explicit Lift(Words words) : PipelineCommand(words, host::Command::lift) {
        flags().add("--reference", "reference", "FASTA", Times::once, "The genome that is annotated already");
        flags().add("--reference-genes", "reference_genes", "GFF", Times::once, "Its annotation, as GFF3 or GTF");
        flags().add_switch("--copies", "lift.copies", "Also write further copies of a gene");
        add_common_flags();
    }
};

}  // namespace

void add_lift(Words& program) { program.add<Lift>(); }

}  // namespace dulse::cli

#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/pipeline_command.hpp>

namespace dulse::cli {
namespace {

class Finish : public PipelineCommand {
public:
    static Help help() {
        return {"finish", "Add RNA genes and names to any annotation, and write it in any format",
                "  dulse finish --genome genome.fa --genes edited.gff3 -o genes.gff3 -o genes.faa -o genes.gbk\n"
                "  dulse finish --genome genome.fa --genes genes.gtf --features trna.txt --features rrna.gff \\\n"
                "      --functions interproscan.tsv -o genes.tbl --set outputs.tbl.locus_tag=ABC12"};
    }

    explicit Finish(Words words) : PipelineCommand(words, host::Command::finish) {
        flags().add("--genes", "genes", "GFF", Times::once, "Its genes, as GFF3 or GTF");
        add_finishing_flags();
        flags().add_id_prefix();
        add_common_flags();
    }
};

}  // namespace

void add_finish(Words& program) { program.add<Finish>(); }

}  // namespace dulse::cli

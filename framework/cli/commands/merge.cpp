#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/setting_flags.hpp>
#include <dulse/host/run/run.hpp>

namespace dulse::cli {
namespace {

class Merge {
public:
    static Help help() {
        return {
            "merge", "Join the shards of a run into the files that one run would have written",
            "  dulse predict pipeline.yaml --shard 1/2 -o 1.shard\n"
            "  dulse predict pipeline.yaml --shard 2/2 -o 2.shard\n"
            "  dulse merge 1.shard 2.shard -o genes.gff3 -o proteins.faa\n"
            "\nShards remember their command and its settings. For predict and lift, the merge makes the genes, so it\n"
            "reads the genome, the BAM files and lift's reference again. Name those only if they have moved."};
    }

    explicit Merge(Words words) : flags_(words) {
        words.arguments("SHARD", shards_, "Every shard of the run, in any order");
        words.option("-o,--output", outputs_, "FILE", output_help);
        words.option("--pipeline", file_, "FILE", "Take the outputs and the plugin paths from this pipeline");
        flags_.add("--genome", "genome", "FASTA", Times::once, "Where the run's genome is now");
        flags_.add("--bam", "bam", "FILE", Times::many, "Where its RNA-seq alignments are now");
        flags_.add("--reference", "reference", "FASTA", Times::once, "Where lift's reference is now");
        flags_.add("--reference-genes", "reference_genes", "GFF", Times::once, "Where its annotation is now");
        flags_.add("--features", "features", "FILE", Times::many, "RNA genes to add to those of predict");
        flags_.add("--functions", "functions", "FILE", Times::many, "Functions to give them");
        flags_.add_id_prefix();
        flags_.add_set("KEY.PATH=VALUE", "Set a key of an output or of the last stage");
        flags_.add_plugin_path();
        flags_.add_threads();
        flags_.add_verbosity();
    }

    void run() const {
        const std::vector<std::filesystem::path> paths(shards_.begin(), shards_.end());
        host::merge_shards(paths, flags_.configuration(file_, outputs_), flags_.verbosity());
    }

private:
    SettingFlags flags_;
    std::vector<std::string> shards_;
    std::vector<std::string> outputs_;
    std::string file_;
};

}  // namespace

void add_merge(Words& program) { program.add<Merge>(); }

}  // namespace dulse::cli

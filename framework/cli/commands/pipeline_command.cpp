#include <dulse/cli/commands/pipeline_command.hpp>

#include <fmt/format.h>

#include <dulse/host/run/run.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {

PipelineCommand::PipelineCommand(Words words, host::Command command) : words_(words), command_(command), flags_(words) {
    words_.argument("PIPELINE", file_, "A YAML file of settings. It overrides its preset, and flags override both",
                    Need::optional);
    flags_.add("--genome", "genome", "FASTA", Times::once, "The genome to annotate");
}

void PipelineCommand::add_evidence_flags() {
    flags_.add("--proteins", "proteins", "FASTA", Times::many, "Proteins of other species");
    flags_.add("--queries", "queries", "FILE", Times::many, "Transcripts or long reads, as FASTA, FASTQ, BAM or CRAM");
    flags_.add("--reference", "reference", "FASTA", Times::many, "A related genome");
    flags_.add("--reference-genes", "reference_genes", "GFF", Times::many, "Its annotation, as GFF3 or GTF");
    flags_.add("--bam", "bam", "FILE", Times::many, "RNA-seq alignments, as BAM or CRAM");
    flags_.add("--preset", "preset", "NAME", Times::last_counts,
               "homology (the default; a related species), transcripts or reads");
    flags_.add_id_prefix();
}

void PipelineCommand::add_finishing_flags() {
    flags_.add("--features", "features", "FILE", Times::many, "RNA genes of tRNAscan-SE, ARAGORN, barrnap or Infernal");
    flags_.add("--functions", "functions", "FILE", Times::many,
               "Functions from InterProScan, eggNOG-mapper, BLAST or a table");
}

void PipelineCommand::add_common_flags() {
    const bool aligns = command_ != host::Command::finish;
    if (aligns) flags_.add("--regions", "regions", "WHERE", Times::many, "Only a BED file's regions, or chr:from-to");
    if (aligns)
        flags_.add("--max-intron", "max_intron", "LENGTH", Times::last_counts, "The longest intron, such as 50kb");
    flags_.add_genetic_code();
    if (aligns) flags_.add_kernel();
    flags_.add_set("KEY.PATH=VALUE", "Set any key of the pipeline");
    flags_.add_plugin_path();
    flags_.add_threads();
    words_.option("-o,--output", outputs_, "FILE", output_help);
    if (aligns) words_.option("--shard", shard_, "I/N", "Do part I of N; -o then names a file for `dulse merge`");
    words_.flag("--print-pipeline", prints_pipeline_, "Print every setting as a pipeline, and stop");
    if (aligns) words_.flag("--check", checks_, "Check the pipeline and its inputs, and stop", "--print-pipeline");
    flags_.add_verbosity();
}

void PipelineCommand::run() const {
    host::RunOptions options{.verbosity = flags_.verbosity()};
    if (!shard_.empty()) {
        options.shard = host::parse_shard(shard_);
        if (!options.shard) {
            throw host::UsageError(fmt::format("--shard takes I/N, with I from 1 to N and N at most {}, not {}",
                                               host::max_shard_count, host::quote(shard_)));
        }
        if (outputs_.size() > 1) {
            throw host::UsageError("a shard is one file, so give -o once; `dulse merge` writes the formats");
        }
        if (!outputs_.empty()) options.shard_file = outputs_.front();
    }

    const host::Purpose purpose = options.shard ? host::Purpose::shard : host::Purpose::annotate;
    const host::Configuration configuration =
        options.shard ? flags_.configuration(file_) : flags_.configuration(file_, outputs_);
    const host::Pipeline pipeline = configuration.resolve(purpose, command_);
    for (const std::string& warning : configuration.idle_flags(purpose, command_)) {
        host::Log(options.verbosity).warn(warning);
    }
    if (prints_pipeline_) return fmt::print("{}", host::pipeline_text(pipeline));
    host::require_inputs(pipeline);
    if (checks_) return host::check_run(pipeline, options);
    host::run_pipeline(pipeline, options);
}

}  // namespace dulse::cli

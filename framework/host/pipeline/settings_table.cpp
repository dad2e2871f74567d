#include <dulse/host/pipeline/settings_table.hpp>

#include <algorithm>

#include <dulse/host/values/wording.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::host {
namespace {

using namespace fields;

constexpr double max_bits = 1000;

Field format_version(std::int64_t& number) {
    Field field = checked(integer(number, 0, 0), [&number]() -> std::string {
        if (number == pipeline_version) return "";
        return "this Dulse reads pipelines of version 1 only; a later version needs a later Dulse";
    });
    field.domain.minimum = field.domain.maximum = pipeline_version;
    return field;
}

Field genetic_code(std::int64_t& number) {
    return checked(integer(number, 0, 0), [&number]() -> std::string {
        if (GeneticCode::find(number)) return "";
        return "NCBI has no code " + std::to_string(number) + "; choose from " + GeneticCode::known_numbers();
    });
}

/// A map from sequences to codes, which adds to those of earlier layers.
Field genetic_codes(std::map<std::string, std::int64_t>& codes) {
    const auto read = [&codes](const Node& node, const std::string& what) {
        if (node.kind != Node::Kind::map && node.kind != Node::Kind::null) {
            node.place.fail(what + " is a map from sequences to codes, such as {chrM: 2}");
        }
        for (const Entry& entry : node.entries) {
            genetic_code(codes[entry.key]).read(entry.value, "the code of " + quote(entry.key));
        }
    };
    const auto write = [&codes] {
        Node map = codes.empty() ? Node{} : Node::map({});
        for (const auto& [name, number] : codes) map.entries.push_back({name, Node::scalar(std::to_string(number))});
        return map;
    };
    return {.shape = Shape::codes, .read = read, .write = write};
}

Field max_intron(Pipeline& run) {
    Field field = length(run.settings.max_intron, 4, 1e9);
    field.read = [read = field.read, &run](const Node& node, const std::string& what) {
        run.has_max_intron = node.kind != Node::Kind::null;
        run.settings.max_intron = align::Settings().max_intron;
        if (run.has_max_intron) read(node, what);
    };
    field.write = [write = field.write, &run] {
        return run.command == Command::lift && !run.has_max_intron ? Node{} : write();
    };
    return field;
}

/// Every format can write such an ID as it is.
Field id_prefix(std::string& prefix) {
    return checked(text(prefix), [&prefix]() -> std::string {
        constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-.:";
        if (!prefix.empty() && lower_case(prefix).find_first_not_of(allowed) == std::string::npos) return "";
        return "a prefix is made of letters, digits and the marks _ - . :";
    });
}

Field seed(std::string& pattern) {
    return checked(text(pattern), [&pattern] { return align::seed_fault(pattern); });
}

Field translated_seed(std::string& pattern) {
    return checked(text(pattern), [&pattern] { return align::translated_seed_fault(pattern); });
}

template <class Use>
Node node_of(const std::vector<Use>& uses) {
    Node list = Node::list({});
    for (const Use& use : uses) list.items.push_back(node_of(use));
    return list;
}

/// It reads into the requests, and writes what they have been resolved to.
Field plugins(Shape shape, PluginRequests& requests, void (PluginRequests::*set)(const Node&), const auto& resolved) {
    return {.shape = shape,
            .read = [&requests, set](const Node& node, const std::string& /*what*/) { (requests.*set)(node); },
            .write = [&resolved] { return node_of(resolved); }};
}

}  // namespace

bool Setting::serves(Command command) const {
    constexpr std::string_view of_any_output[] = {"version", "genome",       "outputs",      "id_prefix",
                                                  "threads", "plugin_paths", "genetic_code", "genetic_codes"};
    if (key == "features" || key == "functions") return command == Command::predict || command == Command::finish;
    if (key == "genes") return command == Command::finish;
    if (command == Command::finish) return std::ranges::count(of_any_output, key) > 0;
    if (key == "predictions" || key.starts_with("predict.") || key.starts_with("isoforms."))
        return command == Command::predict;
    if (key.starts_with("lift.")) return command == Command::lift;
    return key != "gene_filters" || command != Command::annotate;
}

bool Setting::serves_merge(Command command) const {
    constexpr std::string_view of_writing[] = {"version", "outputs", "id_prefix", "threads", "plugin_paths"};
    constexpr std::string_view of_decoding[] = {"genome",     "bam",        "exons",   "regions",     "batch_memory",
                                                "min_intron", "max_intron", "filters", "gene_filters"};
    if (std::ranges::count(of_writing, key) > 0) return true;
    if (command == Command::annotate || !serves(command)) return false;
    if (key == "predict.read_preset" || key == "predict.select_above") return false;
    if (key == "reference" || key == "reference_genes") return command == Command::lift;
    return std::ranges::count(of_decoding, key) > 0 || key.starts_with("evidence.") || !serves(Command::annotate);
}

// After a change here or to a default, `cmake --build build --target reference` rewrites the schema and the manual.
std::vector<Setting> settings_of(Draft& draft) {
    Pipeline& run = draft.pipeline;
    align::Settings& stages = run.settings;
    io::EvidenceSettings& evidence = run.evidence;
    PluginRequests& requests = draft.plugins;
    constexpr Sameness free = Sameness::free;

    return {
        {"version", format_version(draft.version), "The version of this format."},
        {"preset", text(draft.preset), "What the pipeline starts from: homology, transcripts or reads.", free},

        {"genome", path(run.genome), "The genome to annotate, as FASTA.", free},
        {"queries", path_or_paths(run.queries), "Transcripts or reads, as FASTA, FASTQ, BAM or CRAM.", free},
        {"proteins", path_or_paths(run.proteins), "Proteins of other species, as FASTA.", free},
        {"reference", path_or_paths(run.reference), "Related genomes, whose transcripts are queries.", free},
        {"reference_genes", path_or_paths(run.reference_genes),
         "The annotation of each related genome, as GFF3 or GTF.", free},
        {"bam", paths(run.bam), "RNA-seq alignments to the genome, as BAM or CRAM, for evidence.", free},
        {"predictions", path_or_paths(run.predict.predictions), "The genes of other finders, as GFF3 or GTF.", free},
        {"exons", paths(run.exons), "Candidate exons of your own, as BED, GFF3 or GTF.", free},
        {"genes", path(run.genes), "The annotation that `finish` takes, as GFF3 or GTF.", free},
        {"features", paths(run.features), "RNA genes to add, from tRNAscan-SE, ARAGORN, barrnap or Infernal.", free},
        {"functions", paths(run.functions), "Names and terms, from InterProScan, eggNOG-mapper, BLAST or a table.",
         free},
        {"regions", regions(run.regions), "Where to annotate: a BED file, or regions such as chr1:1000-2000.", free},
        {"outputs", plugins(Shape::outputs, requests, &PluginRequests::set_outputs, run.outputs),
         "The files to write. Without any, GFF3 goes to standard output.", free},
        {"id_prefix", id_prefix(run.id_prefix), "What comes before a gene's number in its ID."},

        {"threads", integer(run.threads, 0, 4096), "How many threads to use; 0 for all that are allowed.", free},
        {"batch_memory", bytes(run.batch_memory, 1, 1e12),
         "What the queries in hand may take. More queries go in several batches.", free},
        {"plugin_paths", paths(run.plugin_paths), "Folders in which to look for plugins first.", free},

        {"scorer", plugins(Shape::scorer, requests, &PluginRequests::set_scorer, run.scorer),
         "The scorer that chooses the chain of exons."},
        {"filters", plugins(Shape::filters, requests, &PluginRequests::set_filters, run.filters),
         "The filters, in the order in which they run."},
        {"gene_filters", plugins(Shape::filters, requests, &PluginRequests::set_gene_filters, run.gene_filters),
         "Further filters for the decoding of genes; at first coding-model, start-signal, branch-point and network."},

        {"min_intron", length(stages.min_intron, 4, 1e9), "The shortest intron."},
        {"max_intron", max_intron(run), "The longest intron. Without one, `lift` goes by its reference."},
        {"intron_cost", real(stages.intron_cost, 0, max_bits),
         "What each intron costs, in bits, before filters weigh it."},
        {"reference_intron_reward", real(stages.reference_intron_reward, 0, max_bits),
         "The reward for an intron where the reference gene has one, in bits."},
        {"end_reward", real(stages.end_reward, 0, max_bits),
         "The reward for reaching either end of the query, in bits."},
        {"genetic_code", genetic_code(stages.genetic_code), "The number of an NCBI genetic code."},
        {"genetic_codes", genetic_codes(run.genetic_codes), "The sequences that have another code, as in `{chrM: 2}`."},
        {"training_queries", integer(stages.training_queries, 0, 1e6),
         "Filters learn from so many queries, the first of each file; 0 turns learning off."},

        {"locate.seed", seed(stages.locate.seed),
         "Which positions must match: 1s and 0s, the same backwards, at most 32 long, with eight 1s or more."},
        {"locate.rescue_seed", seed(stages.locate.rescue_seed),
         "A lighter seed, for a second pass with queries that have no good locus. The same as `seed` skips it."},
        {"locate.translated_seed", translated_seed(stages.locate.translated_seed),
         "Which residues of a protein must be alike, as 1s and 0s."},
        {"locate.translated_rescue_seed", translated_seed(stages.locate.translated_rescue_seed),
         "Likewise, for a second pass with the proteins and CDS that have no good locus."},
        {"locate.stride", integer(stages.locate.stride, 1, 1000),
         "A seed starts at every so many query positions; on codon starts, if this is a multiple of 3."},
        {"locate.min_context_matches", integer(stages.locate.min_context_matches, 0, 32),
         "How many of the 32 bases around a seed must match before it is extended."},
        {"locate.min_score", real(stages.locate.min_score, 0, 1e6), "The least score of a locus's anchors, in bits."},
        {"locate.min_share", real(stages.locate.min_share, 0, 1),
         "A further locus is aligned if its anchors score at least this share of the best one's."},

        {"candidates.find", boolean(stages.candidates.find),
         "Whether Dulse lists candidates of its own, beside yours."},
        {"candidates.max_gap_cells", integer(stages.candidates.max_gap_cells, 0, 1e12),
         "The most cells that the search for exons may spend on one gap between anchors."},
        {"candidates.max_count", integer(stages.candidates.max_count, 1, 1e8),
         "A locus with more candidates is skipped."},

        {"assemble.kernel", choice(stages.assemble.kernel, {"auto", "seaweed", "sweep"}),
         "How candidates are compared with the query. All give the same models.", free},
        {"assemble.bounded", boolean(stages.assemble.bounded),
         "Whether anchors bound the query positions that each genome position can meet."},

        {"polish.scorer", plugins(Shape::scorer, requests, &PluginRequests::set_polish_scorer, run.polish_scorer),
         "The scorer of base-level alignment. Without one, it is `scorer`."},
        {"polish.protein_scorer",
         plugins(Shape::scorer, requests, &PluginRequests::set_protein_scorer, run.protein_scorer),
         "What takes the place of `polish.scorer` for a protein."},
        {"polish.flank", length(stages.polish.flank, 0, 10'000), "How far an exon's ends may move."},
        {"polish.rival_margin", real(stages.polish.rival_margin, 0, max_bits),
         "Candidates whose best chain is within so many bits of the best are polished too."},

        {"models.max_per_query", integer(stages.models.max_per_query, 1, 10'000),
         "The most models for one query. `predict` and `lift` keep up to 150 that are nearly the best."},
        {"models.min_share", real(stages.models.min_share, 0, 1),
         "A further model is reported if it scores at least this share of the best one."},
        {"models.min_coverage", real(stages.models.min_coverage, 0, 1), "The least aligned share of the query."},
        {"models.min_score", real(stages.models.min_score, 0, 1e6), "The least score of a model, in bits."},
        {"models.trust_query_frame", boolean(stages.models.trust_query_frame),
         "Whether a query's reading frame is carried over. If not, the CDS is sought in the genome."},

        {"evidence.min_mapping_quality", integer(evidence.min_mapping_quality, 0, 255),
         "Reads of lower mapping quality are ignored."},
        {"evidence.required_flags", integer(evidence.required_flags, 0, 0xffff),
         "The SAM flags that a read must have."},
        {"evidence.excluded_flags", integer(evidence.excluded_flags, 0, 0xffff),
         "A read with any of these SAM flags is ignored. 772 is unmapped, secondary or failing quality checks."},
        {"evidence.min_overhang", length(evidence.min_overhang, 1, 1e6),
         "The aligned bases that a read needs on each side of a junction."},
        {"evidence.strandedness", choice(evidence.strandedness, {"auto", "unstranded", "forward", "reverse"}),
         "How first reads lie: along the transcript (forward) or against it (reverse). `predict` can find out."},

        {"predict.mask", choice(run.mask, {"auto", "given", "own", "both", "none"}),
         "Which repeats count: those given in lower case, or Dulse's own. `auto` finds them if none are given."},
        {"predict.transposons", boolean(run.keeps_transposons),
         "Whether the genes of transposons are written, marked."},
        {"predict.only_supported", boolean(run.predict.only_supported),
         "Whether to leave out the genes that neither homology nor reads support."},
        {"predict.only_complete", boolean(run.predict.only_complete),
         "Whether to leave out all but coding transcripts with a start and a stop codon."},
        {"predict.min_confidence", real(run.predict.min_confidence, 0, 1),
         "Coding transcripts of lower confidence are left out."},
        {"predict.pseudogenes", boolean(run.predict.pseudogenes),
         "Whether broken copies of a query's gene are written."},
        {"predict.rounds", integer(run.predict.rounds, 0, 10),
         "How often it trains again on the genes that it has just predicted."},
        {"predict.select_above", integer(run.select_above, 0, 1e12),
         "Of more proteins than this, only the best few for each place in the genome are aligned."},
        {"predict.completeness", path(run.completeness), "A table to write, of the conserved families and their genes.",
         free},
        {"predict.fast", boolean(run.predict.fast), "Whether to do without the filter `network`."},
        {"predict.weights", path(run.predict.weights), "The decoder's weights, if not the shipped ones.", free},
        {"predict.known_genes", path(run.predict.known_genes), "The true genes, as GFF3 or GTF, for the next key.",
         free},
        {"predict.save_examples", path(run.predict.save_examples), "Where to save examples for `dulse fit`.", free},
        {"predict.read_preset", text(run.read_preset), "The preset that says how to align the reads among `queries`."},

        {"isoforms.min_reads", real(run.isoforms.min_reads, 0, 1e9),
         "The fewest reads that make an isoform. Deep libraries raise it by themselves."},
        {"isoforms.min_share", real(run.isoforms.min_share, 0, 1),
         "An isoform needs this share of the support of its gene's best."},
        {"isoforms.max_isoforms", integer(run.isoforms.max_isoforms, 1, 10'000), "The most isoforms of one gene."},
        {"isoforms.min_length", length(run.isoforms.min_length, 1, 1e6),
         "The shortest transcript that reads alone can show."},
        {"isoforms.noncoding", boolean(run.isoforms.noncoding), "Whether spliced genes without a CDS are written."},

        {"lift.copies", boolean(run.lift.copies), "Whether further copies of a gene are written too."},
        {"lift.copy_identity", real(run.lift.copy_identity, 0, 1),
         "The share of a gene's exon bases that a further copy must match."},
        {"lift.min_coverage", real(run.lift.min_coverage, 0, 1),
         "A gene that has less than this share of its exon bases aligned is partial."},
        {"lift.mend", boolean(run.lift.mend), "Whether a gene whose frame does not carry over is decoded anew."},
    };
}

}  // namespace dulse::host

#include <algorithm>

#include <boost/test/unit_test.hpp>

#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/pipeline/plugin_requests.hpp>
#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/values/wording.hpp>

#include "support/scratch.hpp"

using namespace dulse::host;
using namespace std::string_literals;

namespace {

using Assignments = std::vector<std::string>;

struct Folder : dulse::test::Scratch {
    Pipeline resolve(const std::string& yaml, const Assignments& assignments = {},
                     Command command = Command::annotate) const {
        Configuration configuration(yaml.empty() ? "" : write("p.yaml", yaml));
        for (const std::string& assignment : assignments) configuration.assign(assignment);
        return configuration.resolve(Purpose::annotate, command);
    }

    /// The message must have these words, from the file's name on if they begin with it.
    void check_fault(const std::string& yaml, const Assignments& assignments, const std::string& words) const {
        std::string message = "no fault";
        try {
            resolve(yaml, assignments);
        } catch (const UsageError& fault) {
            message = fault.what();
        }
        BOOST_TEST(message.find(words) != std::string::npos, yaml << join(assignments) << " gave: " << message);
        BOOST_TEST(message.find('\n') == std::string::npos);
    }
};

std::string value(const PluginUse& use, std::string_view parameter) { return node_of(use).find(parameter)->text; }

std::string filter_names(const Pipeline& pipeline) {
    std::vector<std::string> names(pipeline.filters.size());
    std::ranges::transform(pipeline.filters, names.begin(), [](const PluginUse& use) { return use.type->name; });
    return join(names, " ");
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(flags_override_the_file_and_the_file_its_preset, Folder) {
    BOOST_TEST(join(preset_names()) == "homology, reads, transcripts");
    const auto settings = [&](const std::string& yaml, const Assignments& flags) {
        return result_settings(resolve(yaml, flags));
    };
    BOOST_TEST(settings("", {}) == settings("preset: homology", {}));
    BOOST_TEST(settings("", {}) != settings("preset: reads", {}));
    BOOST_TEST(settings("preset: transcripts", {"preset=reads"}) == settings("preset: reads", {}));

    const Pipeline pipeline = resolve("preset: reads\nmax_intron: 9kb\nlocate: {stride: 7}\npolish.flank: 33",
                                      {"max_intron=100", "max_intron=8,000", "evidence={strandedness: reverse}"});
    BOOST_TEST(pipeline.settings.max_intron == 8000);
    BOOST_TEST(pipeline.settings.locate.stride == 7);
    BOOST_TEST(pipeline.settings.polish.flank == 33);
    BOOST_TEST(pipeline.settings.locate.seed == resolve("preset: reads").settings.locate.seed);
    BOOST_TEST((pipeline.evidence.strandedness == dulse::io::Strandedness::reverse));
}

BOOST_FIXTURE_TEST_CASE(choices_are_named_in_their_enumerators_order, Folder) {
    using dulse::core::Kernel;
    BOOST_TEST((resolve("assemble.kernel: auto").settings.assemble.kernel == Kernel::automatic));
    BOOST_TEST((resolve("assemble.kernel: seaweed").settings.assemble.kernel == Kernel::seaweed));
    BOOST_TEST((resolve("assemble.kernel: sweep").settings.assemble.kernel == Kernel::sweep));
    BOOST_TEST((resolve("evidence.strandedness: forward").evidence.strandedness == dulse::io::Strandedness::forward));
}

BOOST_FIXTURE_TEST_CASE(paths_count_from_where_they_are_written, Folder) {
    const Pipeline pipeline = resolve(
        "genome: g é.fa\nbam: [a.bam, /b.bam]\nexons: e.bed\nregions: r.bed\noutputs: [o.gtf, '-']\n"
        "scorer: {name: matrix, file: m.txt}",
        {"queries=q #1: x.fa"});
    BOOST_TEST(pipeline.genome == path() / "g é.fa");
    BOOST_TEST(pipeline.queries.at(0) == "q #1: x.fa");
    BOOST_TEST((pipeline.bam == std::vector<std::filesystem::path>{path() / "a.bam", "/b.bam"}));
    BOOST_TEST(pipeline.exons.at(0) == path() / "e.bed");
    BOOST_TEST(pipeline.regions == path() / "r.bed");
    BOOST_TEST(pipeline.outputs.at(0).path == path() / "o.gtf");
    BOOST_TEST(pipeline.outputs.at(1).path == "-");
    BOOST_TEST(plugin_input_files(pipeline).at(0) == path() / "m.txt");
    BOOST_TEST(resolve("regions: [chr1:1-9, chr2]").regions == "chr1:1-9 chr2");
}

BOOST_FIXTURE_TEST_CASE(one_source_of_queries_overrides_the_other, Folder) {
    BOOST_TEST(resolve("queries: q.fa", {"reference=r.fa", "reference_genes=r.gff"}).queries.empty());
    const Pipeline pipeline = resolve("reference: r.fa\nreference_genes: r.gff", {"queries=q.fa"});
    BOOST_TEST((pipeline.reference.empty() && pipeline.reference_genes.empty()));
    check_fault("queries: q.fa\nreference: r.fa", {}, "p.yaml:1:10: give either queries or a reference");
}

BOOST_FIXTURE_TEST_CASE(predict_joins_every_source, Folder) {
    const Pipeline pipeline = resolve("queries: [a.fa, b.fq]\nproteins: p.faa",
                                      {"reference=r.fa", "reference_genes=r.gff"}, Command::predict);
    BOOST_TEST(pipeline.queries.size() == 2);
    BOOST_TEST(pipeline.reference.size() == 1);
    BOOST_TEST(pipeline.protein_scorer.type->name == "protein");
    BOOST_TEST(resolve("queries: ''\nproteins:").queries.empty());
}

BOOST_FIXTURE_TEST_CASE(reads_are_aligned_by_their_preset_with_the_users_limits_and_filters, Folder) {
    const Pipeline pipeline = resolve("queries: a.fq\nmax_intron: 777\nfilters: [length]", {}, Command::predict);
    BOOST_TEST(pipeline.for_reads->settings.locate.seed == resolve("preset: reads").settings.locate.seed);
    BOOST_TEST(pipeline.for_reads->polish_scorer.values == resolve("preset: reads").polish_scorer.values);
    BOOST_TEST(pipeline.for_reads->settings.max_intron == 777);
    BOOST_TEST(filter_names(*pipeline.for_reads) == "length");
    BOOST_TEST(!resolve("queries: a.fq\npreset: reads", {}, Command::predict).for_reads);
}

BOOST_FIXTURE_TEST_CASE(gene_filters_are_those_that_the_filters_do_not_mention, Folder) {
    const auto names = [&](const Assignments& flags) {
        return filter_names({.filters = resolve("", flags, Command::predict).gene_filters});
    };
    BOOST_TEST(names({}) == "coding-model start-signal branch-point network");
    BOOST_TEST(names({"filters.coding-model=true", "filters.branch-point=false"}) == "start-signal network");
    BOOST_TEST(names({"gene_filters.start-signal=false"}) == "coding-model branch-point network");
    BOOST_TEST(resolve("").gene_filters.empty());
}

BOOST_FIXTURE_TEST_CASE(each_command_prints_a_pipeline_that_gives_the_same_again, Folder) {
    for (const Command command : {Command::annotate, Command::predict, Command::lift}) {
        const Pipeline pipeline = resolve("proteins: [a.faa, b.faa]\ngenetic_codes: {chrM: 2}\nlift.copies: true",
                                          {"genetic_codes.NC_000932.1=11", "id_prefix=Zt_"}, command);
        const std::string text = pipeline_text(pipeline);
        const Pipeline again = resolve(text, {}, command);
        BOOST_TEST(pipeline_text(again) == text);
        BOOST_TEST((again.genetic_codes == std::map<std::string, std::int64_t>{{"chrM", 2}, {"NC_000932.1", 11}}));
        BOOST_TEST(again.lift.copies == (command == Command::lift));
        BOOST_TEST(again.has_max_intron == (command != Command::lift));
    }
    check_fault("genetic_codes: {chrM: 7}", {}, "p.yaml:1:23: the code of \"chrM\": NCBI has no code 7");
    check_fault("genetic_codes: 2", {}, "is a map from sequences to codes");
    check_fault("id_prefix: a;b", {}, "a prefix is made of");
}

BOOST_FIXTURE_TEST_CASE(a_key_with_nothing_under_it_keeps_the_filters, Folder) {
    BOOST_TEST(filter_names(resolve("filters:\n#  orf: true\n")) == filter_names(resolve("")));
    BOOST_TEST(filter_names(resolve("filters: []")) == "");
    BOOST_TEST(resolve("gene_filters:", {}, Command::lift).gene_filters.size() == 4);
}

BOOST_FIXTURE_TEST_CASE(a_point_before_three_zeros_may_mean_thousands, Folder) {
    check_fault("intron_cost: 200.000", {}, "\"intron_cost\" takes a number");
    check_fault("", {"scorer.match=200.000"}, "takes a number");
    BOOST_TEST(resolve("intron_cost: 14.000").settings.intron_cost == 14);
    BOOST_TEST(resolve("intron_cost: 200.0").settings.intron_cost == 200);
}

BOOST_FIXTURE_TEST_CASE(a_scorer_is_tuned_or_replaced, Folder) {
    const std::string both = "polish: {scorer: {name: codon, stop: 7}}\nscorer: {name: edit, match: 5, deletion: 6}";
    Pipeline pipeline = resolve(both, {"scorer.match=2.5"});
    BOOST_TEST(value(pipeline.scorer, "match") == "5/2");
    BOOST_TEST(value(pipeline.scorer, "deletion") == "6");
    BOOST_TEST(value(pipeline.polish_scorer, "stop") == "7");
    BOOST_TEST(result_settings(resolve(both, {"scorer=edit"})) == result_settings(resolve(both)));

    BOOST_TEST(resolve(both, {"scorer=lcs"}).polish_scorer.type->name == "lcs");
    BOOST_TEST(resolve(both, {"polish.scorer=edit", "scorer=lcs"}).polish_scorer.type->name == "edit");
    BOOST_TEST(value(resolve(both, {"polish.scorer="}).polish_scorer, "match") == "5");

    pipeline = resolve("scorer: lcs", {"polish.scorer.gap_opening=8", "scorer.match=4", "scorer.name=edit"});
    BOOST_TEST(value(pipeline.scorer, "match") == "4");
    BOOST_TEST(value(pipeline.scorer, "gap_opening") == "0");
    BOOST_TEST(value(pipeline.polish_scorer, "match") == "4");
    BOOST_TEST(value(pipeline.polish_scorer, "gap_opening") == "8");
}

BOOST_FIXTURE_TEST_CASE(a_map_edits_the_filters_and_a_list_replaces_them, Folder) {
    const std::string two = "filters: [splice-signal, {name: length, min_exon: 9}]";
    BOOST_TEST(filter_names(resolve(two)) == "splice-signal length");
    BOOST_TEST(filter_names(resolve(two, {"filters.orf=true", "filters.splice-signal=off"})) == "length orf");
    BOOST_TEST(filter_names(resolve(two, {"filters.coverage.weight=2", "filters=[]"})) == "coverage");
    BOOST_TEST(filter_names(resolve(two, {"filters.orf=false"})) == "splice-signal length");
    BOOST_TEST(filter_names(resolve("filters:\n  length: false\n  orf:\n")).ends_with(" orf"));
    BOOST_TEST(filter_names(resolve("filters: {length: false}")).starts_with("splice-signal"));

    const PluginUse length = resolve(two, {"filters.length.max_exon=2kb"}).filters.at(1);
    BOOST_TEST(value(length, "min_exon") == "9");
    BOOST_TEST(value(length, "max_exon") == "2000");
}

BOOST_FIXTURE_TEST_CASE(outputs_are_chosen_by_extension_or_name, Folder) {
    const auto writer = [&](const std::string& yaml) { return resolve(yaml).outputs.at(0).plugin.type->name; };
    BOOST_TEST(writer("") == "gff3");
    BOOST_TEST(writer("outputs: /dev/null") == "gff3");
    BOOST_TEST(writer("outputs: a.gff") == "gff3");
    BOOST_TEST(writer("outputs: v1.2.bam.GTF.gz") == "gtf");
    BOOST_TEST(writer("outputs: [{path: a.txt, name: bed}]") == "bed");
    BOOST_TEST(writer("outputs: {paf: {path: '-'}}") == "paf");

    const Pipeline pipeline = resolve("outputs: [a.fna, b.fna.gz]", {"outputs.fna.cds=yes", "outputs.tsv.path=c"});
    BOOST_TEST_REQUIRE(pipeline.outputs.size() == 3);
    BOOST_TEST(value(pipeline.outputs[0].plugin, "cds") == "true");
    BOOST_TEST(value(pipeline.outputs[1].plugin, "cds") == "true");
}

BOOST_FIXTURE_TEST_CASE(each_fault_has_its_place_cause_and_cure, Folder) {
    const std::pair<std::string, std::string> faults[] = {
        {"max_intorn: 5", R"(p.yaml:1:1: there is no setting "max_intorn"; did you mean "max_intron"?)"},
        {"locate:\n  sed: 1", R"(p.yaml:2:3: there is no setting "locate.sed"; did you mean "locate.seed"?)"},
        {"kernel: sweep", R"(did you mean "assemble.kernel"?)"},
        {"locate: 3", R"(p.yaml:1:9: "locate" is a section, with keys such as "locate.seed")"},
        {"max_intron: far", R"(p.yaml:1:13: "max_intron" takes a length such as 200000, 200,000 or 200kb, not "far")"},
        {"threads:\nmax_intron: 5kb", R"(p.yaml:1:1: "threads" needs a value)"},
        {"genome: [a, b]", R"(p.yaml:1:9: "genome" takes one value, not a list)"},
        {"threads: -1", "p.yaml:1:10: \"threads\" must be from 0 to"},
        {"threads: \"1\\n2\"", R"(not "1\x0a2")"},
        {"min_intron: 90\nmax_intron: 80", "p.yaml:2:13: max_intron (80) is less than min_intron (90)"},
        {"genetic_code: 7", "p.yaml:1:15: \"genetic_code\": NCBI has no code 7; choose from 1, 2,"},
        {"locate: {seed: 12}", "p.yaml:1:16: \"locate.seed\": "},
        {"assemble: {kernel: sweap}", R"(cannot be "sweap"; did you mean "sweep"?)"},
        {"preset: read", R"(did you mean "reads"?)"},
        {"novelty: 1\nversion: 2", "p.yaml:2:10: \"version\": this Dulse reads pipelines of version 1 only"},
        {"locate.stride: 1\nlocate: {stride: 2}", "p.yaml:2:18: the key \"locate.stride\" is given twice"},
        {"filters:\n  - name: splice-signal\n    wieght: 2",
         R"(p.yaml:3:5: filter "splice-signal" has no parameter "wieght"; did you mean "weight"?)"},
        {"filters:\n  - weight: 2", "p.yaml:2:5: each filter in a list needs a \"name\""},
        {"filters:\n  name: length", "p.yaml:2:3: filters are a list; write \"- name: ...\""},
        {"filters: {lenght: false}", R"(did you mean "length"?)"},
        {"filters: {length: 5}", "p.yaml:1:19: filter \"length\" takes a map of its parameters, true or false"},
        {"filters: [edit]", R"(has the scorer "edit")"},
        {"scorer: {name: edit, match: -1}", R"(p.yaml:1:29: parameter "match" of scorer "edit" must be from 0 to)"},
        {"scorer: {name: lcs, match: 1}", R"(scorer "lcs" has no parameter "match", nor any other)"},
        {"scorer: matrix", R"(p.yaml:1:9: parameter "file" of scorer "matrix" must be given)"},
        {"scorer: ../plugins/edit", "there is no scorer"},
        {"outputs: [a.xls]", R"(p.yaml:1:11: no output plugin writes a file like "a.xls")"},
        {"outputs: [{name: bed}]", "each output in a list needs a \"path\""},
        {"outputs: {fna: {cd: true}}", R"(did you mean "cds"?)"},
        {"regions: [r.bed, chr1]", "takes one BED file or a list of regions"},
        {"# nothing", "p.yaml: the pipeline is empty"},
        {"just words", "p.yaml:1:1: a pipeline is a map of settings"},
        {"#" + std::string(max_yaml_bytes, 'x'), "p.yaml"},
    };
    for (const auto& [yaml, words] : faults) check_fault(yaml, {}, words);
    check_fault("", {"threads"}, "--set threads: write KEY=VALUE");
    check_fault("", {"bam=[a"}, "--set bam: bad YAML");
    check_fault("filters: [length, length]", {"filters.length.min_exon=5"}, "is listed 2 times");
}

BOOST_FIXTURE_TEST_CASE(encodings_and_line_ends_do_not_matter, Folder) {
    const std::string expected = pipeline_text(resolve("genome: é.fa\nlocate:\n  stride: 5\n"));
    const std::string latin1 = "genome: \xE9.fa  \r\n\r\nlocate:\r\n  stride: 5";
    std::string utf16 = "\xFF\xFE";
    for (const char letter : latin1) utf16 += {letter, '\0'};
    for (const std::string& yaml : {latin1, utf16, "\xEF\xBB\xBFgenome: é.fa\rlocate:\r  stride: 5\r"s}) {
        BOOST_TEST(pipeline_text(resolve(yaml)) == expected);
    }
}

BOOST_FIXTURE_TEST_CASE(a_printed_pipeline_resolves_to_itself_from_any_folder_and_preset, Folder) {
    for (const std::string& preset : preset_names()) {
        const std::string printed = pipeline_text(
            resolve("genome: 'a: b.fa'\nbam: x.bam\nregions: 'chr1:5-9'\nfilters: {site-scores: {file: s.tsv}}\n"
                    "outputs: [a.cds.fna]\nmodels: {min_share: 1/3}\nbatch_memory: 3GiB",
                    {"preset=" + preset, "queries=q.fa"}));
        for (const std::string& other : preset_names()) {
            BOOST_TEST(pipeline_text(Folder().resolve(printed, {"preset=" + other})) == printed);
        }
    }
}

BOOST_FIXTURE_TEST_CASE(only_what_changes_models_is_in_the_result_settings, Folder) {
    const std::string base = "scorer: {name: matrix, file: m.txt}";
    const std::string expected = result_settings(resolve(base));
    for (const char* same : {"threads=3", "batch_memory=1", "assemble.kernel=sweep", "outputs=a.bed", "genome=g.fa",
                             "scorer.file=/elsewhere/m.txt", "filters.splice-signal.save=model.txt"}) {
        BOOST_TEST(result_settings(resolve(base, {same})) == expected, same);
    }
    for (const char* other : {"max_intron=777", "filters.length.min_exon=17", "polish.scorer=lcs",
                              "evidence.min_overhang=17", "filters.splice-signal.model=model.txt"}) {
        BOOST_TEST(result_settings(resolve(base, {other})) != expected, other);
    }
}

// What holds for all the formats: other tools read them, they agree, names stay text, and write errors are caught.
#include <algorithm>
#include <random>
#include <span>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

constexpr const char* exon_formats[] = {"genes.gff3",   "genes.gff3.gz", "genes.gtf", "genes.gtf.gz", "genes.bed",
                                        "genes.bed.gz", "genes.sam",     "genes.bam", "genes.paf",    "genes.jsonl"};
constexpr const char* other_formats[] = {"genes.faa", "genes.fna",    "genes.cds.fna",
                                         "genes.tsv", "genes.tsv.gz", "genes.html"};

/// Awkward genes, on both strands and with the query either way round. The last of them nest and overlap.
std::vector<Sketch> awkward_genes() {
    std::vector<Sketch> sketches;
    std::int64_t start = 0;
    for (const std::int32_t strand : {DULSE_FORWARD, DULSE_REVERSE}) {
        for (const bool reversed : {false, true}) {
            for (const char* picture :
                 {"ccgATGAAACCCG GGT*TTAAACC CGGGTTTTAAcc", "ATGAAACCCTA Acc", "ATGAAACCCT AA", "ATGAAACCC TAA",
                  "ccA TGAAACCCTAG", "cc ccAT GAAACCCTGAc cc", "ATGAAAC C CGGGTAA", "aacc+ggtt acg-tacgt",
                  "ATGAAA+++CC-C-G-GGTTTTAA", "GGAAAC CCGGGTGA", "ATGAAA CCCGG"}) {
                sketches.push_back({.picture = picture,
                                    .start = start,
                                    .strand = strand,
                                    .query = "q" + std::to_string(sketches.size()),
                                    .phase = *picture == 'G' ? 2 : 0,
                                    .query_reversed = reversed,
                                    .leader = "GT",
                                    .tail = "AAA"});
                start += 300;
            }
        }
    }
    sketches.push_back({.picture = "ATGAAA CCC GGGTAA", .start = 100, .sequence = 2, .intron_length = 500});
    sketches.push_back(
        {.picture = "ccc gggtaa", .start = 606, .sequence = 2, .intron_length = 500, .rank = 2, .isoform = true});
    sketches.push_back(
        {.picture = "ATGCCC AAATAA", .start = 200, .strand = DULSE_REVERSE, .query = "nested", .sequence = 2});
    return sketches;
}

/// Genes that overlap at random, enough of them to fill many compressed blocks.
std::vector<Sketch> crowded_genes() {
    std::mt19937 random(1);
    std::vector<Sketch> sketches;
    for (std::size_t sequence : {0, 2}) {
        std::int64_t start = 0;
        for (int count = 0; count < 600; ++count) {
            start += static_cast<std::int64_t>(random() % 400);
            sketches.push_back({.picture = "ccATGAAA CCCGG GTAAcc",
                                .start = start,
                                .strand = random() % 2 == 0 ? DULSE_FORWARD : DULSE_REVERSE,
                                .sequence = sequence,
                                .intron_length = static_cast<std::int64_t>(30 + random() % 3000)});
            if (count % 3 == 0) {
                Sketch isoform = sketches.back();
                isoform.start += 500;
                isoform.isoform = true;
                sketches.push_back(isoform);
            }
        }
    }
    return sketches;
}

std::string exons_of(const Annotation& annotation) {
    std::vector<std::string> lines;
    for (const dulse_gene& gene : annotation.genes) {
        for (const dulse_model* model : std::span(gene.models, gene.model_count)) {
            for (const auto& [span, query] : std::span(model->exons, model->exon_count)) {
                lines.push_back(annotation.run.sequences[gene.sequence].name + ('\t' + std::to_string(span.begin)) +
                                '\t' + std::to_string(span.end) + '\n');
            }
        }
    }
    std::sort(lines.begin(), lines.end());
    std::string text;
    for (const std::string& line : lines) text += line;
    return text;
}

struct EveryFormat : Workbench {
    void write_all(const Annotation& annotation) {
        folder.write("genome.fa", annotation.fasta());
        for (const char* name : exon_formats) write(annotation, name);
        for (const char* name : other_formats) write(annotation, name);
    }

    void check_gff3_is_valid() const {
        for (const std::string name : {"genes.gff3", "genes.gff3.gz"}) {
            BOOST_TEST(shell("gt gff3validator -typecheck sofa " + name) == "input is valid GFF3\n");
        }
    }

    /// The index must give what a search through the whole file gives.
    void check_region(const std::string& sequence, std::int64_t first, std::int64_t last) const {
        const std::string from = std::to_string(first);
        const std::string to = std::to_string(last);
        const std::string region = ' ' + sequence + ':' + from + '-' + to;
        const std::string search = " | awk -F '\\t' -v name=" + sequence + " -v from=" + from + " -v to=" + to;
        const std::string gff_overlap = search + " '$1 == name && $4 <= to && $5 >= from'";
        BOOST_TEST(shell("tabix genes.gff3.gz" + region) == shell("zcat genes.gff3.gz" + gff_overlap));
        BOOST_TEST(shell("tabix genes.gtf.gz" + region) == shell("zcat genes.gtf.gz" + gff_overlap));
        const std::string models = shell("cat genes.bed" + search + " '$1 == name && $2 < to && $3 >= from'");
        BOOST_TEST(shell("tabix genes.bed.gz" + region) == models);
        BOOST_TEST(std::stol(shell("samtools view -c genes.bam" + region)) ==
                   std::count(models.begin(), models.end(), '\n'));
    }

    [[nodiscard]] std::string failure(const Annotation& annotation, const std::string& name) {
        try {
            write(annotation, name);
        } catch (const std::runtime_error& error) {
            return error.what();
        }
        return "no failure";
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(every_format, EveryFormat)

BOOST_AUTO_TEST_CASE(other_tools_find_the_same_genes) {
    Annotation annotation({"chr2", "empty", "chr10"}, awkward_genes());
    annotation.add_unplaced("lost", "no locus");
    write_all(annotation);
    BOOST_TEST(warnings.empty());

    check_gff3_is_valid();
    for (const char* name : exon_formats) BOOST_TEST(exons_in(name) == exons_of(annotation), name);
    for (const char* name : {"genes.gff3", "genes.gff3.gz", "genes.gtf", "genes.gtf.gz"}) {
        BOOST_TEST(differences_from_gffread(name) == "");
    }
    BOOST_TEST(differences_from_samtools("genes.bam") == "");
    BOOST_TEST(shell("samtools view --no-PG -h genes.bam") == read("genes.sam"));
    BOOST_TEST(shell("zcat genes.tsv.gz") == read("genes.tsv"));
}

BOOST_AUTO_TEST_CASE(indexes_find_what_a_full_search_does) {
    Annotation annotation({"chr2", "empty", "chr10"}, crowded_genes());
    annotation.add_unplaced("lost", "no locus");
    write_all(annotation);
    BOOST_TEST(shell("ls *.tbi *.bai") == "genes.bam.bai\ngenes.bed.gz.tbi\ngenes.gff3.gz.tbi\ngenes.gtf.gz.tbi\n");
    BOOST_TEST(shell("for index in *.tbi *.bai; do find ${index%.*} -newer $index; done") == "");
    BOOST_TEST(shell("zgrep -v '^#' genes.gff3.gz | sort") == shell("grep -v '^#' genes.gff3 | sort"));
    check_gff3_is_valid();
    for (const char* sequence : {"chr2", "chr10"}) {
        check_region(sequence, 1, 1'000'000);
        check_region(sequence, 16'384, 16'385);
        check_region(sequence, 70'000, 90'000);
    }
    check_region("empty", 1, 2000);
}

BOOST_AUTO_TEST_CASE(long_sequences_get_csi_indexes) {
    constexpr std::int64_t limit = 1 << 29;
    const Annotation annotation({"chr2", "empty", "chr10"}, awkward_genes(), limit - 700);
    write_all(annotation);
    BOOST_TEST(shell("ls *.??i") == "genes.bam.csi\ngenes.bed.gz.csi\ngenes.gff3.gz.csi\ngenes.gtf.gz.csi\n");
    check_region("chr2", limit - 10, limit + 1000);
    check_region("chr10", limit + 1, limit + 1000);
}

BOOST_AUTO_TEST_CASE(positions_past_32_bits_fit_everything_but_bam) {
    const Annotation annotation({"chr1"}, {{.picture = "ATGAAA TAA"}}, 5'000'000'000);
    for (const char* name : {"genes.gff3.gz", "genes.sam", "genes.jsonl"}) write(annotation, name);
    BOOST_TEST(shell("tabix genes.gff3.gz chr1:5000000110-5000000120 | cut -f 3,4") ==
               "gene\t5000000101\nmRNA\t5000000101\nintron\t5000000107\n");
    BOOST_TEST(shell("samtools view genes.sam | cut -f 4") == "5000000101\n");
    BOOST_TEST(exons_in("genes.jsonl") == exons_of(annotation));
    BOOST_TEST(contains(failure(annotation, "genes.bam"), "BAM holds no sequence of 2^31 bases or more"));
}

BOOST_AUTO_TEST_CASE(a_run_without_genes_gives_valid_files) {
    Annotation annotation({"chr1"}, {});
    annotation.add_unplaced("lost", "no locus");
    write_all(annotation);
    check_gff3_is_valid();
    check_region("chr1", 1, 2000);
    BOOST_TEST(shell("samtools view -c -f 4 genes.bam") == "1\n");
}

BOOST_AUTO_TEST_CASE(hostile_names_stay_text) {
    struct Spelling {
        std::string given, gff3, gtf, sam, tsv;
    };
    const Spelling spellings[] = {
        {"a;b=c,d%e", "a%3Bb%3Dc%2Cd%25e", "a%3Bb=c,d%25e", "a;b=c,d%e", "a;b=c,d%e"},
        {"<script>", "<script>", "<script>", "<script>", "<script>"},
        {"=1+1", "%3D1+1", "=1+1", "=1+1", "'=1+1"},
        {"@SQ", "@SQ", "@SQ", "%40SQ", "'@SQ"},
        {"#x&y", "#x%26y", "%23x&y", "#x&y", "#x&y"},
        {R"("it's\")", R"("it's\")", "%22it's%5C%22", R"("it's\")", R"('"it's\")"},
        {"gène β", "gène β", "gène β", "g%C3%A8ne%20%CE%B2", "gène β"},
        {"a\tb\nc", "a%09b%0Ac", "a%09b%0Ac", "a%09b%0Ac", "a%09b%0Ac"},
    };
    for (const auto& [given, gff3, gtf, sam, tsv] : spellings) {
        BOOST_TEST_CONTEXT(given) {
            EveryFormat bench;
            Annotation annotation({given}, {{.picture = "ATGAAA CCCTAA", .query = given, .gene_name = given}});
            annotation.add_unplaced(given, given);
            bench.write_all(annotation);

            bench.check_gff3_is_valid();
            BOOST_TEST(contains(bench.read("genes.gff3"), "\tID=g1;Name=" + gff3 + '\n'));
            BOOST_TEST(contains(bench.read("genes.gff3"), ";Name=" + gff3 + ";Target="));
            BOOST_TEST(contains(bench.read("genes.gtf"), fmt::format(R"(gene_name "{0}"; query "{0}";)", gtf)));
            BOOST_TEST(bench.shell("samtools view genes.bam | cut -f 1 | uniq") == sam + '\n');
            BOOST_TEST(bench.shell("sed -n 2p genes.tsv | cut -f 1,5,7 | tr '\\t' '\\n' | uniq") == tsv + '\n');
            BOOST_TEST(bench.shell("awk -F '\\t' '{ print NF }' genes.tsv") == "22\n22\n22\n");
            BOOST_TEST(bench.shell("jq -j '.query, .gene_name // .reason' genes.jsonl") ==
                       fmt::format("{0}{0}{0}{0}", given));
            BOOST_TEST(bench.shell("awk '{ print NF }' genes.faa genes.bed genes.paf") == "7\n1\n12\n18\n");
            BOOST_TEST(bench.shell("tabix genes.gff3.gz . | grep -c exon") == "2\n");
            for (const char* name : exon_formats) {
                if (name == std::string("genes.jsonl")) continue;
                const std::string exons = bench.exons_in(name);
                BOOST_TEST((contains(exons, "\t100\t106\n") && exons.ends_with("\t156\t162\n")), name << ": " << exons);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_respelled_sequence_name_is_warned_of_once) {
    write(Annotation({"a#1", "a#2"}, {{.picture = "acgt"}, {.picture = "acgt", .sequence = 1}}), "genes.gff3");
    BOOST_TEST_REQUIRE(warnings.size() == 1);
    BOOST_TEST(contains(warnings[0], R"("a#1", which is written as "a%231")"));
    BOOST_TEST(warnings[0].ends_with("add --set outputs.gff3.keep_names=true"));
}

BOOST_AUTO_TEST_CASE(sequence_names_can_be_kept_for_tools_that_do_not_decode_them) {
    const Annotation annotation({"a#1#chr(1),x"}, {{.picture = "ATGAAA CCCTAA"}});
    settings["keep_names"] = "true";
    write_all(annotation);
    BOOST_TEST(warnings.empty());
    for (const char* name : exon_formats) BOOST_TEST(exons_in(name) == exons_of(annotation), name);
    BOOST_TEST(differences_from_gffread("genes.gff3") == "");
}

BOOST_AUTO_TEST_CASE(every_text_file_is_utf_8_whatever_a_name_holds) {
    // Latin-1, a cut character, an overlong one, a surrogate and one past U+10FFFF; then two that are valid.
    const std::string name = "caf\xE9-\xE2\x82-\xC0\xAF-\xE0\x80\xAF-\xED\xA0\x80-\xF4\x90\x80\x80-\u20AC\U0001F9EC";
    Annotation annotation({"chr1"}, {{.picture = "ATGAAA CCCTAA", .query = name, .gene_name = name}});
    annotation.add_unplaced(name, name);
    write_all(annotation);
    BOOST_TEST(shell(R"(python3 -c 'import sys; [open(name, encoding="utf-8").read() for name in sys.argv[1:]]' )"
                     "genes.{gff3,gtf,bed,sam,paf,faa,fna,tsv,jsonl,html}") == "");
    BOOST_TEST(
        contains(read("genes.gff3"), "Name=caf%E9-%E2%82-%C0%AF-%E0%80%AF-%ED%A0%80-%F4%90%80%80-\u20AC\U0001F9EC\n"));
    BOOST_TEST(shell("jq -r '.gene_name // empty | .[:4] + .[-2:]' genes.jsonl") == "caf\u00E9\u20AC\U0001F9EC\n");
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_an_error) {
    const auto check = [this](const Annotation& annotation, const std::string& name, const char* suffix = "") {
        full_disk_for = name + suffix;
        BOOST_TEST(failure(annotation, name) ==
                   "cannot write " + (folder / full_disk_for).string() + ": No space left on device");
    };
    // A short file fails only as it is closed, and a long one on the way.
    for (const std::vector<Sketch>& sketches : {std::vector<Sketch>{{.picture = "ATGAAATAA"}}, crowded_genes()}) {
        const Annotation annotation({"chr2", "empty", "chr10"}, sketches);
        for (const char* name : exon_formats) check(annotation, name);
        for (const char* name : other_formats) check(annotation, name);
        for (const char* name : {"genes.ensembl.gff3", "genes.ncbi.gff3"}) check(annotation, name);
        check(annotation, "genes.gff3.gz", ".tbi");
        check(annotation, "genes.bam", ".bai");
    }
}

BOOST_AUTO_TEST_SUITE_END()

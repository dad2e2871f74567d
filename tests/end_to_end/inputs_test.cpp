// The samples, and the same data as people really have it.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

/// The share of the published introns that genes.gff3 has.
double share_of_published_introns(const Workspace& workspace) {
    workspace.run(R"(introns() { awk '$3 == "intron" { print $1, $4, $5, $7 }' | sort -u; }
        gt gff3 -sort -tidy -addintrons published.gff3 | introns > published; introns < genes.gff3 > found)");
    return std::stod(workspace.run("comm -12 published found | wc -l").output) /
           std::stod(workspace.run("wc -l < published").output);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(inputs)

BOOST_AUTO_TEST_CASE(the_samples_give_the_published_introns) {
    const Workspace fungus;
    for (const char* pipeline : {"pipeline.yaml", "reference.yaml"}) {
        fungus.run(fmt::format("dulse annotate {} -o genes.gff3; gt gff3validator genes.gff3", pipeline));
        BOOST_TEST(share_of_published_introns(fungus) >= 0.95);
    }
    const Workspace fly("fly");
    fly.run("dulse annotate pipeline.yaml -o genes.gff3; gt gff3validator genes.gff3");
    BOOST_TEST(share_of_published_introns(fly) >= 0.99);
}

BOOST_FIXTURE_TEST_CASE(untidy_fasta_gives_the_clean_output, Workspace) {
    run(R"(awk '/^>/ { ++count } count <= 12' queries.fa > few.fa; mv few.fa queries.fa
        dulse annotate pipeline.yaml -o clean.gff3 -o clean.fna; grep -q mRNA clean.gff3; mkdir 'dossier été')");
    for (const char* spoil : {
             "sed '/^>/!y/ACGT/acgt/'",
             "sed '/^>/!y/AT/aU/'",
             R"(sed 's/$/\r/')",
             R"(tr '\n' '\r')",
             R"(sed '1s/^/\xef\xbb\xbf/')",
             R"(sed -e '3~5s/$/\n/' -e '1s/^/\n/')",
             R"(sed '2~3s/$/ \t/')",
             "head -c -1",
             R"(sed '/^>/s/$/ caf\xe9 au lait/')",
             R"(sed '/^>/!{2~7s/^.../&\n/}')",
             R"(awk '/^>/ { printf "%s%s\n", (NR > 1 ? "\n" : ""), $0; next } { printf "%s", $0 }')",
             "iconv -t UTF-16",
             "gzip -1",
             "bgzip",
         }) {
        run(fmt::format(R"(spoil() {{ {}; }}; cd 'dossier été'; spoil < ../genome.fa > g; spoil < ../queries.fa > q
            LC_ALL=de_DE.UTF-8 dulse annotate ../pipeline.yaml --genome g --queries q -o ../a.gff3 -o ../a.fna
            ls -A | cmp - <(echo g; echo q); cd ..; cmp a.gff3 clean.gff3; cmp a.fna clean.fna)",
                        spoil));
    }
    run("dulse annotate pipeline.yaml --genome <(cat genome.fa) --queries - < <(gzip < queries.fa) | cmp - clean.gff3");
    run(R"(samtools faidx genome.fa; touch -d yesterday genome.fa.fai; sed -i '1s/$/ changed/' genome.fa
        dulse annotate pipeline.yaml | cmp - clean.gff3)");
}

BOOST_FIXTURE_TEST_CASE(an_untidy_reference_and_pipeline_give_the_clean_output, Workspace) {
    run(R"(dulse annotate reference.yaml -o clean.gff3; mkdir untidy
        for file in reference.* genome.fa; do sed 's/$/ \r/' $file | iconv -t UTF-16 > untidy/$file; done
        dulse annotate untidy/reference.yaml | cmp - clean.gff3
        gffread -T reference.gff3 | gzip > reference.gtf.gz
        dulse annotate reference.yaml --reference-genes reference.gtf.gz | cmp - clean.gff3)");
}

BOOST_AUTO_TEST_CASE(reads_give_the_same_evidence_however_they_are_stored) {
    const Workspace fly("fly");
    fly.run(R"(annotate() { dulse annotate --preset transcripts --genome genome.fa --queries queries.fa "$@"; }
        annotate --bam reads.bam > bam.gff3; grep -q 'reads=[1-9]' bam.gff3
        cp genome.fa gone.fa; samtools view --write-index -T gone.fa -o reads.cram reads.bam; rm gone.fa*
        annotate --bam reads.cram | cmp - bam.gff3
        samtools view -f 64 -o first.bam -U second.bam reads.bam; samtools index -c first.bam
        annotate --bam first.bam --bam second.bam | cmp - bam.gff3)");
}

BOOST_AUTO_TEST_CASE(alignments_that_are_cut_between_blocks_are_refused_from_a_pipe_too) {
    const Workspace fly("fly");
    fly.run("samtools view -h reads.bam | bgzip | head -c -28 > cut.sam.gz; head -c -28 reads.bam > cut.bam");
    for (const char* input : {"--bam <(cat cut.sam.gz)", "--bam <(cat cut.bam)", "--bam cut.sam.gz"}) {
        fly.check_refusal(fmt::format("dulse annotate pipeline.yaml --check {}", input), 1, "truncated");
    }
    const auto reply = fly.attempt("dulse annotate pipeline.yaml --check --queries <(cat cut.sam.gz)");
    BOOST_TEST((reply.status == 1 && has(reply.errors, "truncated")), reply.errors);
}

BOOST_AUTO_TEST_CASE(reads_without_introns_draw_a_warning) {
    const Workspace fly("fly");
    BOOST_TEST(fly.run("dulse annotate pipeline.yaml --quiet").errors == "");
    const auto reply = fly.run(R"(samtools view --write-index -e 'cigar !~ "N"' -o dna.bam reads.bam
        dulse annotate --genome genome.fa --queries queries.fa --bam dna.bam --quiet)");
    BOOST_TEST(has(reply.errors, "warning: dna.bam: no spliced read"));
    BOOST_TEST(has(reply.output, "\tmRNA\t"));
}

BOOST_FIXTURE_TEST_CASE(regions_give_the_models_that_lie_in_them, Workspace) {
    // Without learning, which would see other genes.
    const std::string define = R"(models() { dulse annotate pipeline.yaml --set training_queries=0 "$@" |
        awk '$3 == "CDS" { print $1, $4, $5, $7 }' | sort -u; }; )";
    run(define + R"(models > all; models --regions chr_2 > second; test -s second; grep ^chr_2 all | cmp - second
        printf 'track name=x\nchr_1 50000 150000\n' > part.bed; models --regions part.bed > part
        models --regions chr_1:50,001-150,000 | cmp - part)");
    BOOST_TEST(run("awk '$1 != \"chr_1\" || $2 <= 50000 || $3 > 150000' part").output == "");
    BOOST_TEST(run("awk '$1 == \"chr_1\" && $2 > 55000 && $3 < 145000' all | comm -23 - part").output == "");

    const Reply clipped = run(define + "models --regions chr_2:1-999999 | cmp - second");
    BOOST_TEST(has(clipped.errors, "warning: "));
}

BOOST_FIXTURE_TEST_CASE(the_log_sums_up_the_run, Workspace) {
    run(R"(for name in a b c d; do printf '>%s\nNNNNNNNNNNNNNNNNNNNNNNNN\n' $name; done >> queries.fa)");
    const std::string log = run("dulse annotate pipeline.yaml -o genes.gff3").errors;
    for (const char* words : {"90: 86 placed, 4 unplaced", " complete, ", "(a, b, c, ...)", "genes.gff3", "seaweed "}) {
        BOOST_TEST(has(log, words), log << "lacks " << words);
    }
    BOOST_TEST(!has(log, "\r"));

    const std::string verbose = run("dulse annotate pipeline.yaml --verbose").errors;
    for (const char* words : {"no model for d: ", "  scan ", "  polish ", "  write "}) {
        BOOST_TEST(has(verbose, words), verbose << "lacks " << words);
    }

    const std::string before = listing();
    BOOST_TEST(has(run("dulse annotate pipeline.yaml --check -o new.gff3").errors, "400,000 bases in 2 sequences"));
    BOOST_TEST(listing() == before);
}

BOOST_FIXTURE_TEST_CASE(a_terminal_shows_a_bar_and_takes_it_away, Workspace) {
    // The queries come late, so that a bar is due when they do. `script` supplies the terminal.
    const std::string screen = run(R"(TERM=xterm script --quiet --return /dev/null --command \
        '(sleep 1; cat queries.fa) | dulse annotate pipeline.yaml --queries - -o genes.gff3')")
                                   .output;
    BOOST_TEST(has(screen, "/s"), screen);
    BOOST_TEST(has(screen, "\r\x1b[KQueries"), screen);
}

BOOST_AUTO_TEST_SUITE_END()

// `dulse finish`, and the same steps at the end of `dulse predict`.
#include <algorithm>

#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

std::string tabbed(std::string text) {
    std::ranges::replace(text, '|', '\t');
    return text;
}

/// A sequence of 3,000 bases, with a gene on each strand and then one with TGA within it.
struct Small : Workspace {
    Small() {
        std::string letters(3000, 'C');
        letters.replace(100, 26, "ATGAAACgtccccagCCGGGTAAccc");
        letters.replace(200, 15, "TTACCCGGGTTTCAT");
        letters.replace(300, 15, "ATGAAATGACCCTAA");
        write("small.fa", ">chr\n" + letters + '\n');
        write("genes.gff3", tabbed("chr|me|gene|101|110|.|+|.|ID=a;Name=abc1\n"
                                   "chr|me|mRNA|101|110|.|+|.|ID=a.1;Parent=a;Note=by hand\n"
                                   "chr|me|CDS|101|107|.|+|0|Parent=a.1;protein_id=P1\n"
                                   "chr|me|CDS|116|123|.|+|0|Parent=a.1\n"
                                   "chr|me|mRNA|201|215|.|-|.|ID=b.1\n"
                                   "chr|me|CDS|204|215|.|-|0|Parent=b.1\n"));
    }

    [[nodiscard]] Reply finish(const std::string& flags) const {
        return run("dulse finish --genome small.fa --genes genes.gff3 " + flags);
    }

    /// Columns of the lines of these types.
    [[nodiscard]] std::string lines(const std::string& flags, const std::string& types,
                                    const std::string& columns) const {
        return finish(flags + " | awk -F '\\t' '$3 ~ /^(" + types + ")$/ { print " + columns + " }'").output;
    }

    void add_genes(const std::string& text) const { write("genes.gff3", read("genes.gff3") + tabbed(text)); }
};

BOOST_FIXTURE_TEST_CASE(an_edited_file_gets_its_spans_phases_exons_and_stops_mended, Small) {
    BOOST_TEST(lines("", "gene|mRNA|exon|CDS", "$3, $4, $5, $6, $8, $9") == R"(gene 101 123 . . ID=a;Name=abc1
mRNA 101 123 . . ID=a.1;Parent=a;Note=by hand;protein_id=P1
exon 101 107 . . Parent=a.1
exon 116 123 . . Parent=a.1
CDS 101 107 . 0 ID=a.1.cds;Parent=a.1
CDS 116 123 . 2 ID=a.1.cds;Parent=a.1
gene 201 215 . . ID=g1
mRNA 201 215 . . ID=b.1;Parent=g1
exon 201 215 . . Parent=b.1
CDS 201 215 . 0 ID=b.1.cds;Parent=b.1
)");
    BOOST_TEST(
        has(finish("--id-prefix x -o a.methods.txt; cat a.methods.txt").output,
            "(dulse finish). All settings had their defaults, but for id_prefix=x. The annotation has 2 protein"));
    BOOST_TEST(finish("-o genes.faa; grep -v '>' genes.faa").output == "MKPG\nMKPG\n");
}

BOOST_FIXTURE_TEST_CASE(an_inner_stop_is_flagged_unless_the_file_excuses_it, Small) {
    add_genes(
        "chr|me|CDS|301|315|.|+|0|Parent=bare\n"
        "chr|me|CDS|301|315|.|+|0|Parent=excused;transl_except=(pos:307..309,aa:Sec)\n"
        "chr|me|exon|301|315|.|+|.|Parent=slips\n"
        "chr|me|CDS|301|306|.|+|0|Parent=slips\nchr|me|CDS|310|315|.|+|0|Parent=slips\n");
    const Reply reply = finish("-o genes.faa; tail -n 6 genes.faa | sed 's/ gene=.*strand=.//'");
    BOOST_TEST(reply.output == ">bare flags=inframe_stop\nMK*P\n>excused\nMKUP\n>slips flags=frameshift\nMKP\n");
    BOOST_TEST(has(reply.errors, "in 2 of the 5 genes, which are flagged; the first is \"bare\""));
}

BOOST_FIXTURE_TEST_CASE(other_features_pass_through_and_misplaced_ones_are_listed, Small) {
    add_genes("chr|rm|repeat_region|501|600|7|.|.|ID=r;Note=a%2Cb\nelsewhere|me|gene|1|9|.|+|.|ID=x\n");
    const Reply reply = finish("");
    BOOST_TEST(has(reply.output, tabbed("chr|rm|repeat_region|501|600|7|.|.|ID=r;Note=a%2Cb\n")));
    BOOST_TEST(has(reply.output, "# unplaced\tx\ton an unknown sequence"));
    BOOST_TEST(has(reply.errors, "genes.gff3:8: the feature lies on an unknown sequence"));
    check_refusal("dulse finish --genome genome.fa --genes genes.gff3 -o out.gff3", 1,
                  "are these the genes of that genome?");
    check_refusal("dulse finish --genome small.fa", 2, "no genes are given");
    check_refusal("dulse finish --genome small.fa --genes genes.gff3 -o genes.gff3", 2, "genes.gff3");
}

BOOST_FIXTURE_TEST_CASE(each_finder_s_rna_genes_join_the_set_once, Small) {
    write("trnascan.txt", tabbed("Sequence||tRNA|Bounds|tRNA|Anti|Intron Bounds|Inf\n"
                                 "Name|tRNA #|Begin|End|Type|Codon|Begin|End|Score|Note\n"
                                 "--------|------|-----|------|----|-----|-----|----|------|------\n"
                                 "chr |1|1085|1001|Val|AAC|1046|1038|70.1|\n"
                                 "chr |2|1201|1272|Undet|NNN|0|0|21.0|pseudo\n"));
    write("aragorn.txt", tabbed(">chr text\n2 genes found\n1   tRNA-Val    c[1002,1085]|109.2|36  |(aac)i(40,9)\n"
                                "2   tRNA-seC    c[1401,1485]|36  |(tca)i(40,9)\n>end |1 sequences\n"));
    write(
        "barrnap.gff",
        tabbed(
            "##gff-version 3\nchr|barrnap:0.9|rRNA|191|900|0|+|.|Name=18S_rRNA;product=18S ribosomal RNA (partial)\n"));
    write("cmscan.txt",
          "#idx target name accession query name\n"
          "1 U6 RF00026 chr - CL00009 cm 1 104 1704 1601 - no 1 0.4 0.0 99.0 1e-20 ! * - - - - - - 104 3000 U6 "
          "spliceosomal RNA\n"
          "2 TPP RF00059 chr - - cm 1 99 1801 1900 + no 1 0.4 0.0 50.0 1e-9 ! * - - - - - - 104 3000 TPP riboswitch\n"
          "3 U2 RF00004 chr - - cm 1 99 2001 2100 + no 1 0.4 0.0 9.0 3 ? * - - - - - - 104 3000 U2 spliceosomal RNA\n");
    write("cmsearch.txt", "chr - 5S_rRNA RF00001 cm 1 119 2201 2319 + no 1 0.5 0.0 90.0 1e-20 ! a chromosome\n");
    const std::string flags = "--features={trnascan.txt,aragorn.txt,barrnap.gff,cmscan.txt,cmsearch.txt}";
    BOOST_TEST(
        lines(flags, ".*RNA", "$3, $4, $5, $7, $9") ==
        "mRNA 101 123 + ID=a.1;Parent=a;Note=by hand;protein_id=P1\n"
        "rRNA 191 900 + ID=g_rRNA1.t1;Parent=g_rRNA1;flags=partial;product=18S ribosomal RNA;found_by=barrnap:0.9\n"
        "tRNA 1001 1085 - ID=g_tRNA1.t1;Parent=g_tRNA1;product=tRNA-Val;anticodon_bases=AAC;found_by=tRNAscan-SE\n"
        "tRNA 1201 1272 + ID=g_tRNA2.t1;Parent=g_tRNA2;product=tRNA-Xxx;found_by=tRNAscan-SE\n"
        "tRNA 1401 1485 - ID=g_tRNA3.t1;Parent=g_tRNA3;product=tRNA-Sec;anticodon_bases=TCA;found_by=ARAGORN\n"
        "snRNA 1601 1704 - ID=g_snRNA1.t1;Parent=g_snRNA1;product=U6 spliceosomal "
        "RNA;Dbxref=RFAM:RF00026;found_by=Infernal\n"
        "rRNA 2201 2319 + ID=g_rRNA2.t1;Parent=g_rRNA2;product=5S ribosomal "
        "RNA;Dbxref=RFAM:RF00001;found_by=Infernal\n");
    BOOST_TEST(lines(flags, "intron|pseudogene", "$3, $4, $5") ==
               "intron 108 115\nintron 1038 1046\npseudogene 1201 1272\nintron 1438 1446\n");

    const Reply reply = finish(flags + " -o once.gff3 -o once.left-out.tsv; cut -f 1,2 once.left-out.tsv");
    BOOST_TEST(reply.output == "candidate\treason\ng1\twithin an RNA gene: rRNA\n");
    BOOST_TEST(has(reply.errors, "cmscan.txt: 1 of its features are no RNA genes"));
    run("dulse finish --genome small.fa --genes once.gff3 " + flags + " | cut -f 1-8 | diff - <(cut -f 1-8 once.gff3)");
    check_refusal("dulse finish --genome genome.fa --genes published.gff3 --features aragorn.txt", 1,
                  "aragorn.txt:3: ");
    write("wrong.txt", "some words\n");
    check_refusal("dulse finish --genome small.fa --genes genes.gff3 --features wrong.txt", 1,
                  "wrong.txt:1: expected a row");
}

BOOST_FIXTURE_TEST_CASE(each_table_s_functions_reach_their_genes, Small) {
    const auto said = [&](const std::string& name, const std::string& text, const std::string& more = "") {
        write(name, tabbed(text));
        return lines("--functions " + name + more, "gene|mRNA", "$9");
    };
    const std::string first = "ID=a;Name=abc1\nID=a.1;Parent=a;Note=by hand;protein_id=P1";
    const std::string md5(32, 'f');
    BOOST_TEST(
        said("interpro.tsv",
             "P1|" + md5 +
                 "|4|Pfam|PF00069|Kinase|1|4|1e-9|T|01-01-2024|IPR000719|Protein kinase domain|GO:0005524(InterPro)|-\n"
                 "b.1|" +
                 md5 + "|400|Pfam|PF00001|Other|1|99|1e-9|T|01-01-2024|-|-\n") ==
        first +
            ";product=protein kinase domain-containing protein;named_after=InterProScan;"
            "Dbxref=InterPro:IPR000719,PFAM:PF00069;Ontology_term=GO:0005524\nID=g1\nID=b.1;Parent=g1\n");
    BOOST_TEST(has(finish("--functions interpro.tsv").errors, "gives 1 protein another length"));
    BOOST_TEST(said("eggnog.tsv",
                    "## emapper\n#query|seed_ortholog|Description|Preferred_name|GOs|EC\n"
                    "b.1|1.x|Belongs to the enolase family|ENO1|GO:1,GO:2|4.2.1.11\n") ==
               first +
                   "\nID=g1;Name=ENO1;gene=ENO1\nID=b.1;Parent=g1;product=enolase family protein;named_after=eggNOG;"
                   "ec_number=4.2.1.11;Ontology_term=GO:1,GO:2\n");
    const std::string hit = "b.1|P00924|90|4|0|0|1|4|1|4|1e-9|50";
    const std::string named =
        first + "\nID=g1;Name=ENO1;gene=ENO1\nID=b.1;Parent=g1;product=enolase 1;named_after=P00924\n";
    BOOST_TEST(said("diamond.tsv", hit + "|4|4|P00924 Enolase 1 OS=Yeast GN=ENO1 PE=1\n") == named);
    BOOST_TEST(said("long.tsv", hit + "|4|40|P00924 Enolase 1\n") == first + "\nID=g1\nID=b.1;Parent=g1\n");
    BOOST_TEST(said("blast.tsv",
                    "# BLASTP\n# Fields: query id, subject id, % identity, q. start, q. end, s. start, s. end, bit "
                    "score, subject title\n"
                    "b.1|P00924|90|1|4|1|4|50|Enolase 1 OS=Yeast GN=ENO1\n") == named);
    BOOST_TEST(said("own.tsv", "Product|ID|gene\nmy; =name|b.1|\nkinase|a|kin1\n", " --functions diamond.tsv") ==
               "ID=a;Name=kin1;gene=kin1\nID=a.1;Parent=a;Note=by "
               "hand;protein_id=P1;product=kinase\nID=g1\nID=b.1;Parent=g1;product=my%3B %3Dname\n");

    write("bare.tsv", tabbed(hit + "\nnone" + hit.substr(3) + '\n'));
    const std::string warnings = finish("--functions bare.tsv").errors;
    BOOST_TEST(has(warnings, "its hits have no descriptions"));
    BOOST_TEST(has(warnings, "1 of the 2 IDs in --functions belong to no gene or transcript; the first is \"none\""));
    write("wrong.tsv", "id,product\n");
    check_refusal("dulse finish --genome small.fa --genes genes.gff3 --functions wrong.tsv", 1,
                  "wrong.tsv:1: expected the table");
}

BOOST_FIXTURE_TEST_CASE(a_prediction_takes_its_reference_s_products_and_finishes_as_finish_does, Workspace) {
    run(R"(sed -i '/\tCDS\t/s/$/;product=Test kinase/' reference.gff3
        echo 'chr_1 1 5001 5072 Ala AGC 0 0 70.1' > trna.txt
        printf 'id\tproduct\ng3.t1\tmy protein\n' > names.tsv
        predict() { dulse predict reference.yaml "$@"; }
        predict -o plain.gff3 -o plain.faa
        predict --features trna.txt --functions names.tsv -o whole.gff3 -o whole.faa -o whole.tsv
        dulse finish --genome genome.fa --genes plain.gff3 --features trna.txt --functions names.tsv --output=two.{gff3,faa,tsv}
        )");
    BOOST_TEST((read("two.faa") == read("whole.faa")));
    BOOST_TEST((read("plain.faa") == read("whole.faa")));
    run("diff <(cut -f 1-12,20 two.tsv) <(cut -f 1-12,20 whole.tsv); gt gff3validator two.gff3");
    const auto count = [&](const std::string& pattern) {
        return std::stoi(run("grep -c -P '" + pattern + "' whole.tsv").output);
    };
    BOOST_TEST(count("test kinase(-like protein)?$") > 75);
    BOOST_TEST(count("^g3\\t.*\\tmy protein$") == 1);
    BOOST_TEST(count("\\ttRNA\\t") > 0);
}

}  // namespace
}  // namespace dulse::test

// The dialects of GFF3, read by the tools that they are for.
#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

/// Gives the first model of a predicted gene a best query of this description, and returns its product.
std::string product_of(const char* description, double identity = 0.9) {
    Annotation annotation({"chr1"}, {{.picture = "ATGAAATAA"}});
    annotation.predict();
    const dulse_supporter best{"query", description, "", identity};
    annotation.model(0).supporters = &best;
    annotation.model(0).supporter_count = 1;
    Workbench bench;
    bench.write(annotation, "genes.ncbi.gff3");
    const std::string text = bench.read("genes.ncbi.gff3");
    const std::size_t begin = text.find('=', text.find("product=")) + 1;
    return text.substr(begin, text.find('\n', begin) - begin);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(dialects, Workbench)

BOOST_AUTO_TEST_CASE(bcftools_finds_a_gained_stop_on_either_strand) {
    constexpr const char* picture = "ccATGAAAC CCAAACCCAAATGGCCCAAACCC AAATAAcc";
    Annotation annotation({"chr1"}, {{.picture = picture, .gene_name = "abc1"},
                                     {.picture = picture, .start = 500, .strand = DULSE_REVERSE},
                                     {.picture = picture, .start = 900},
                                     {.picture = "acgt acgt", .start = 1300}});
    annotation.genes[1].id = "g1";  // As on X and Y.
    dulse_model& shifted = annotation.model(2);
    std::vector<dulse_coding_part> parts(shifted.coding_parts, shifted.coding_parts + shifted.coding_part_count);
    parts[1].phase = 0;
    shifted.coding_parts = parts.data();
    folder.write("genome.fa", annotation.fasta());
    write(annotation, "genes.ensembl.gff3");
    folder.write("stop.vcf",
                 "##fileformat=VCFv4.2\n##contig=<ID=chr1>\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
                 "chr1\t173\t.\tG\tA\t.\t.\t.\nchr1\t568\t.\tC\tT\t.\t.\t.\n");
    BOOST_TEST(
        shell("bcftools csq -v 0 -f genome.fa -g genes.ensembl.gff3 stop.vcf | grep -o 'BCSQ=[^>]*>[^|]*'") ==
        "BCSQ=stop_gained|abc1|g1.t1|protein_coding|+|7W>7*\nBCSQ=stop_gained|g1|g2.t1|protein_coding|-|7W>7*\n");
    BOOST_TEST_REQUIRE(warnings.size() == 1);
    BOOST_TEST(warnings[0].ends_with("cannot follow: 1"));
}

BOOST_AUTO_TEST_CASE(a_submission_has_tags_ids_and_open_ends) {
    Annotation annotation({"chr1"}, {{.picture = "ccGGAAAC CCTGAcc", .strand = DULSE_REVERSE, .phase = 2},
                                     {.picture = "acgt", .start = 500},
                                     {.picture = "ATGTAACCCTAA", .start = 700, .flags = DULSE_FLAG_INFRAME_STOP},
                                     {.picture = "acgt", .start = 900}});
    annotation.predict();
    annotation.genes[1].type = "pseudogene";
    annotation.model(3).type = "lnc_RNA";
    settings["locus_tag"] = "AB1";
    const std::string ids =
        ";locus_tag=AB1_000010;transcript_id=gnl|AB1|AB1_000010.t1;protein_id=gnl|AB1|AB1_000010.p1;"
        "product=alcohol dehydrogenase 2";
    const std::string cds = "ID=AB1_000010.t1.cds;Parent=AB1_000010.t1" + ids;
    const std::string open = ";partial=true;end_range=163,.\n";
    BOOST_TEST(columns_of(annotation, "genes.ncbi.gff3", "3-5,8,9") ==
               "gene 101 163 . ID=AB1_000010;Name=g1;locus_tag=AB1_000010" + open +
                   "mRNA 101 163 . ID=AB1_000010.t1;Parent=AB1_000010;Name=g1.t1" + ids + open +
                   "exon 101 107 . Parent=AB1_000010.t1\n"
                   "exon 158 163 . Parent=AB1_000010.t1" +
                   open + "CDS 103 107 2 " + cds + "\nCDS 158 163 2 " + cds + open +
                   "gene 501 504 . ID=AB1_000020;Name=g2;locus_tag=AB1_000020;pseudogene=unknown;Note=similar to "
                   "alcohol dehydrogenase 2\n"
                   "gene 701 712 . ID=AB1_000030;Name=g3;locus_tag=AB1_000030;pseudo=true;Note=similar to alcohol "
                   "dehydrogenase 2\n"
                   "gene 901 904 . ID=AB1_000040;Name=g4;locus_tag=AB1_000040\n"
                   "ncRNA 901 904 . ID=AB1_000040.t1;Parent=AB1_000040;Name=g4.t1;locus_tag=AB1_000040;"
                   "transcript_id=gnl|AB1|AB1_000040.t1;ncRNA_class=lncRNA\n"
                   "exon 901 904 . Parent=AB1_000040.t1\n");
    BOOST_TEST(warnings.empty());
}

BOOST_AUTO_TEST_CASE(ncbi_s_validator_reads_selenocysteine_and_tells_a_bare_stop) {
    Annotation annotation({"chr1"},
                          {{.picture = "ATGAAATGACCCAAAGGGAAACCCAAAGGGAAATAA"},
                           {.picture = "ATGAAATGACCCAAAGGGAAACCCAAAGGGAAATAA", .start = 500, .strand = DULSE_REVERSE}});
    folder.write("genome.fa", annotation.fasta());
    for (const std::size_t index : {0, 1}) annotation.model(index).protein = "MKUPKGKPKGK";
    write(annotation, "genes.ncbi.gff3");
    BOOST_TEST(contains(read("genes.ncbi.gff3"), "transl_except=(pos:complement(528..530)%2Caa:Sec)"));
    BOOST_TEST(ncbi_errors_in("genes.ncbi.gff3") == "");
    BOOST_TEST(contains(warnings.at(0), "--set outputs.ncbi.locus_tag=PREFIX"));

    annotation.model(0).protein = "MKWPKGKPKGK";
    write(annotation, "wrong.ncbi.gff3");
    BOOST_TEST(contains(ncbi_errors_in("wrong.ncbi.gff3"), "InternalStop"));
}

BOOST_AUTO_TEST_CASE(ncbi_s_validator_takes_an_unusual_start) {
    Annotation annotation({"chr1"}, {{.picture = "GTGAAACCCCCCAAAGGGAAACCCAAAGGGAAATAA"}});
    annotation.model(0).has_start_codon = true;
    folder.write("genome.fa", annotation.fasta());
    write(annotation, "genes.ncbi.gff3");
    BOOST_TEST(contains(read("genes.ncbi.gff3"), "transl_except=(pos:101..103%2Caa:Met)"));
    BOOST_TEST(ncbi_errors_in("genes.ncbi.gff3") == "");
}

BOOST_AUTO_TEST_CASE(no_format_joins_a_trans_spliced_cds_in_genome_order) {
    Annotation annotation({"chr1"}, {{.picture = "ATGAAA CCCTAA"}});
    annotation.lift();
    const dulse_attribute exception{"exception", "trans-splicing"};
    const dulse_feature part{"ref", "CDS", {100, 106}, DULSE_REVERSE, 0, ".", &exception, 1};
    annotation.genes[0].features = &part;
    annotation.genes[0].feature_count = 1;
    for (const char* name : {"genes.gtf", "genes.ensembl.gff3", "genes.ncbi.gff3"}) {
        write(annotation, name);
        BOOST_TEST(!contains(read(name), "\tCDS\t"), name);
    }
    BOOST_TEST(warnings.back().ends_with("are left out: 1"));
}

BOOST_AUTO_TEST_CASE(a_prefix_must_be_one_that_ncbi_could_give) {
    for (const char* prefix : {"AB", "1AB", "A_B1", "ABCDEFGHIJKLM", ""}) {
        settings["locus_tag"] = prefix;
        BOOST_CHECK_THROW(write(Annotation({"chr1"}, {}), "genes.ncbi.gff3"), std::runtime_error);
    }
}

BOOST_AUTO_TEST_CASE(a_product_keeps_only_what_holds_for_another_species) {
    BOOST_TEST(product_of("Alcohol dehydrogenase 1 OS=Zea mays OX=4577") == "alcohol dehydrogenase 1");
    BOOST_TEST(product_of("PREDICTED: ATP synthase subunit beta isoform X2 [Bos taurus]") ==
               "ATP synthase subunit beta");
    BOOST_TEST(product_of("Probable cytochrome P450 (Fragment)") == "putative cytochrome P450");
    BOOST_TEST(product_of("Rab7 GTPase, putative") == "putative Rab7 GTPase");
    BOOST_TEST(product_of("Notchless homolog 1") == "notchless-like protein");
    BOOST_TEST(product_of("insulin precursor [[Candida] auris]") == "insulin");
    for (const char* whole : {"amyloid-beta precursor protein", "meiotic homologous pairing protein 2",
                              "NADH dehydrogenase [ubiquinone] iron-sulfur protein 2"}) {
        BOOST_TEST(product_of(whole) == whole);
    }
    BOOST_TEST(product_of("1,4-alpha-glucan branching enzyme") == "1%2C4-alpha-glucan branching enzyme");
    for (const char* nothing : {"", "Uncharacterized protein", "Protein At1g01010", "length=340", "protein"}) {
        BOOST_TEST(product_of(nothing) == "hypothetical protein");
    }
    BOOST_TEST(product_of("Actin", 0.5) == "hypothetical protein");
}

BOOST_AUTO_TEST_SUITE_END()

// The dialects in which gene finders write one and the same gene.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/genes/files/gene_chains.hpp>

#include "support/scratch.hpp"

namespace dulse::genes {
namespace {

struct GeneFile : test::Scratch {
    /// On each strand: ATG AAA C, an intron, CC GGG TAA.
    static constexpr const char* letters =
        "cccATGAAACgtccccagCCGGGTAAcccc"
        "ggggTTACCCGGctggggacGTTTCATggg";

    std::string read(const std::string& lines) {
        const io::Warn warn = [&](const std::string& message) { warnings.push_back(message); };
        const io::Genome genome(write("genome.fa", fmt::format(">chr\n{}\n", letters)), warn);
        const GeneticCodes codes(*GeneticCode::find(1));
        std::string text;
        for (const StatedGene& gene :
             read_genes(write("genes.gff", lines), {.genome = &genome, .codes = &codes}, warn)) {
            for (const StatedTranscript& transcript : gene.transcripts) {
                const Cds& cds = transcript.chain.cds;
                BOOST_TEST((transcript.coding == transcript.chain.coding_exons()));
                for (const io::Span exon : transcript.coding) text += fmt::format("{}-{} ", exon.begin, exon.end);
                text += fmt::format("{}{}{};", cds.has_start ? "start " : "", cds.phase, cds.has_stop ? " stop" : "");
            }
        }
        return text;
    }

    std::vector<std::string> warnings;
};

BOOST_FIXTURE_TEST_CASE(the_stop_codon_may_be_inside_the_cds_beside_it_or_left_out, GeneFile) {
    const std::string forward = "3-10 18-26 start 0 stop;";
    BOOST_TEST(read("chr Helixer gene 1 30 . + . ID=g\nchr Helixer mRNA 1 30 . + . ID=t;Parent=g\n"
                    "chr Helixer exon 1 10 . + . Parent=t\nchr Helixer exon 19 30 . + . Parent=t\n"
                    "chr Helixer CDS 4 10 . + 0 Parent=t\nchr Helixer CDS 19 26 . + 2 Parent=t\n") == forward);
    const std::string gtf =
        "chr AUGUSTUS CDS 4 10 . + 0 transcript_id \"t\"; gene_id \"g\";\n"
        "chr AUGUSTUS CDS 19 23 . + 2 transcript_id \"t\"; gene_id \"g\";\n";
    BOOST_TEST(read(gtf + "chr AUGUSTUS stop_codon 24 26 . + 0 transcript_id \"t\"; gene_id \"g\";\n") == forward);
    BOOST_TEST(read(gtf) == forward);
    BOOST_TEST(read("chr x CDS 38 42 . - 2 gene_id \"g\";\nchr x CDS 51 57 . - 0 gene_id \"g\";\n") ==
               "34-42 50-57 start 0 stop;");
    BOOST_TEST(warnings.empty());
}

BOOST_FIXTURE_TEST_CASE(snap_names_its_exons_by_their_place, GeneFile) {
    BOOST_TEST(read("chr SNAP Einit 4 10 9.5 + . chr-snap.1\nchr SNAP Exon 19 23 1.5 + . chr-snap.1\n") ==
               "3-10 18-26 start 0 stop;");
}

BOOST_FIXTURE_TEST_CASE(a_partial_gene_keeps_its_phase_and_its_open_ends, GeneFile) {
    BOOST_TEST(read("chr x CDS 5 10 . + 2 Parent=t\nchr x CDS 19 22 . + 2 Parent=t\n") == "4-10 18-22 2;");
}

BOOST_FIXTURE_TEST_CASE(genes_of_another_genome_are_told_of, GeneFile) {
    const std::string foreign = "other x CDS 4 9 . + 0 Parent=a\nchr x CDS 55 99 . + 0 Parent=b\n";
    BOOST_TEST(read(foreign + "chr x CDS 4 9 . + 0 Parent=c\n") == "3-9 start 0;");
    BOOST_TEST(warnings.at(0).ends_with("2 of its 3 genes lie outside the genome's sequences, and are ignored"));
    BOOST_CHECK_THROW(read(foreign), io::InputError);
}

}  // namespace
}  // namespace dulse::genes

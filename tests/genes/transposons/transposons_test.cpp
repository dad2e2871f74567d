#include <boost/test/unit_test.hpp>

#include <dulse/genes/transposons/transposons.hpp>

#include "support/scratch.hpp"

namespace dulse::test {
namespace {

using namespace genes;

/// The first sequence has, in blocks of 2,000 bases: no mask, lower case, a satellite, and 8, 30 and 120 copies.
struct Masked {
    Scratch files;
    io::Genome genome{files.write("genome.fa", ">host\n" + std::string(2000, 'A') + std::string(2000, 'a') +
                                                   std::string(8000, 'A') + "\n>guest\n" + std::string(2000, 'A')),
                      {}};
    Mask mask{.found = {{{{4000, 6000}, RepeatKind::tandem},
                         {{6000, 8000}, RepeatKind::interspersed, 8},
                         {{8000, 10'000}, RepeatKind::interspersed, 30},
                         {{10'000, 12'000}, RepeatKind::interspersed, 120}},
                        {}}};
    std::array<std::int32_t, 1> foreign{1};
    Sources sources{.genome = &genome, .mask = &mask, .foreign = foreign};
};

ExonChain chain_at(std::int64_t begin, int exon_count, int coding_length = 1200, std::int32_t sequence = 0) {
    Exons exons;
    for (int exon = 0; exon < exon_count; ++exon, begin = exons.back().end + 100) {
        exons.push_back({begin, begin + coding_length / exon_count});
    }
    return ExonChain::coding(sequence, io::Strand::forward, exons);
}

struct Recorder : GeneSink {
    void write(const Gene& gene) override { log += gene.attributes.empty() ? "gene; " : "marked gene; "; }
    void write_left_out(const Gene& /*gene*/, std::string_view /*reason*/) override { log += "left out; "; }
    void write_unplaced(const QueryRecord& /*query*/, std::string_view /*reason*/) override {}
    void note(std::string_view /*label*/, std::string_view text) override { log += text; }

    std::string log;
};

BOOST_FIXTURE_TEST_CASE(transposons_differ_from_families_by_copies_introns_and_length, Masked) {
    const auto verdicts = [&](int exon_count, int coding_length) {
        std::string marks;
        for (std::int64_t begin = 0; begin < 12'000; begin += 2000) {
            marks += looks_like_transposon(chain_at(begin, exon_count, coding_length), sources) ? 'T' : '.';
        }
        return marks;
    };
    BOOST_TEST(verdicts(1, 1200) == ".T..TT");
    BOOST_TEST(verdicts(4, 1200) == ".....T");
    BOOST_TEST(verdicts(1, 400) == "......");
    BOOST_TEST(!looks_like_transposon(chain_at(1300, 1), sources));
    BOOST_TEST(looks_like_transposon(chain_at(1500, 1), sources));
}

BOOST_FIXTURE_TEST_CASE(neither_masked_nor_foreign_genes_are_typical, Masked) {
    BOOST_TEST(is_typical(chain_at(0, 4), sources));
    BOOST_TEST(!is_typical(chain_at(0, 4, 1200, 1), sources));
    for (std::int64_t begin = 2000; begin < 12'000; begin += 2000) BOOST_TEST(!is_typical(chain_at(begin, 4), sources));
}

BOOST_FIXTURE_TEST_CASE(their_genes_are_left_out_or_marked_and_always_counted, Masked) {
    const auto sift = [&](bool keeps_transposons) {
        Recorder recorder;
        TransposonSieve sieve(keeps_transposons, sources, recorder);
        for (const std::int64_t begin : {0, 2000}) sieve.write({.transcripts = {{.model = {chain_at(begin, 1)}}}});
        sieve.finish();
        return recorder.log;
    };
    BOOST_TEST(sift(false) == "gene; left out; 1 gene of transposons, left out; --transposons keeps them");
    BOOST_TEST(sift(true) == "gene; marked gene; 1 gene of transposons, marked repeat=transposon");
}

}  // namespace
}  // namespace dulse::test

#include <random>

#include <hwy/targets.h>
#include <boost/test/unit_test.hpp>

#include <dulse/sdk/plugin.h>
#include <dulse/align/locate/translated_scan.hpp>
#include <dulse/align/locus/local_anchors.hpp>
#include <dulse/sdk/blosum62.hpp>

namespace dulse::align {
namespace {

class Fixture {
public:
    Fixture() { std::ranges::copy(blosum62::frequencies, composition.begin()); }

    io::Bases random_bases(Position length) {
        io::Bases bases(length);
        for (io::Base& base : bases) base = random() % 4;
        return bases;
    }

    /// Opens the frame of some codons of the genome, and gives their residues with one in `rarity` changed.
    std::string plant(io::Bases& genome, Position begin, Position codons, unsigned rarity) {
        std::string residues;
        for (Position at = begin; at < begin + 3 * codons; at += 3) {
            if (codes.usual().is_stop(&genome[at])) genome[at] = DULSE_C;
            residues +=
                random() % rarity == 0 ? blosum62::letters[random() % 20] : codes.usual().translate(&genome[at]);
        }
        return residues;
    }

    [[nodiscard]] Peptide peptide_of(const std::string& residues) const {
        return {{.residues = residues}, {}, codes.usual(), composition};
    }

    std::mt19937 random{11};
    GeneticCodes codes{*GeneticCode::find(1)};
    CodonTable translate{codes.usual()};
    Composition composition{};
};

BOOST_AUTO_TEST_CASE(letters_in_a_word_are_compared_as_one_by_one) {
    std::mt19937 random(1);
    for (unsigned round = 0; round < 1000; ++round) {
        Word one = 0;
        Word other = 0;
        int unequal = 0;
        for (int place = 0; place < 16; ++place) {
            const auto letter = static_cast<Letter>(random() % 16);
            const auto changed =
                static_cast<Letter>(random() % 16 < round % 17 ? letter ^ (1 + random() % 15) : letter);
            unequal += letter != changed ? 1 : 0;
            one = one << 4U | letter;
            other = other << 4U | changed;
        }
        BOOST_REQUIRE_EQUAL(count_unequal_letters(one, other), unequal);
    }
}

BOOST_FIXTURE_TEST_CASE(a_frame_in_lanes_equals_a_codon_at_a_time, Fixture) {
    io::Bases bases = random_bases(900);
    for (int count = 0; count < 20; ++count) bases[random() % bases.size()] = io::unknown_base;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        std::vector<AminoAcid> found(bases.size() / 3);
        translate.translate(bases.data(), found);
        for (std::size_t codon = 0; codon < found.size(); ++codon)
            BOOST_REQUIRE_EQUAL(found[codon], amino_acid_of(codes.usual().translate(&bases[3 * codon])));
    }
    hwy::SetSupportedTargetsForTest(0);
}

BOOST_FIXTURE_TEST_CASE(a_back_translation_has_what_the_codons_share, Fixture) {
    BOOST_TEST(io::decode(back_translate("MWKLSAX", codes.usual())) == "ATGTGGAANNTNNNNGCNNNNTAA");
    BOOST_TEST(io::decode(back_translate("MW", *GeneticCode::find(2))) == "ATNTGNAGA");
}

BOOST_FIXTURE_TEST_CASE(the_translated_scan_finds_what_a_walk_along_every_diagonal_does, Fixture) {
    constexpr Position length = 8000;
    constexpr Position codons = 70;
    constexpr Position run = 24;  // so many equal letters in a row hold a seed, its context and an open frame
    io::Bases genome = random_bases(length);
    std::vector<Peptide> peptides;
    peptides.reserve(30);
    for (Position index = 0; index < 30; ++index) {
        peptides.push_back(peptide_of(plant(genome, index == 29 ? length - 3 * codons : index * 253, codons, 25)));
    }
    std::vector<TranslatedQuery> queries;
    queries.reserve(peptides.size());
    for (const Peptide& peptide : peptides) queries.push_back({&peptide, 3 * codons + 3});
    const TranslatedShape shape("1101111");
    const SeedChoice choice(shape, composition);
    const SeedIndex index(queries.size(),
                          [&](std::size_t query, auto& seeds) { choice.list_seeds(peptides[query], seeds); });
    TranslatedScanner scanner(index, queries, shape, codes);

    for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
        io::Bases given = genome;
        if (strand == io::Strand::reverse) io::reverse_complement(given);
        std::vector<FoundAnchor> found;
        for (FoundAnchor one : scanner.scan({0, {0, length}}, given)) {
            Anchor& anchor = one.anchor;
            if (anchor.strand != strand) continue;
            if (strand == io::Strand::reverse) {
                anchor.genome = length - anchor.genome_end();
                anchor.query = 3 * codons + 3 - anchor.query_end();
            }
            Points score = 0;
            for (Position at = 0; at < anchor.length; at += 3)
                score += peptides[one.query].score((anchor.query + at) / 3, translate(&genome[anchor.genome + at]));
            BOOST_REQUIRE_EQUAL(anchor.score, score);
            found.push_back(one);
        }
        int runs = 0;
        for (std::uint32_t query = 0; query < peptides.size(); ++query) {
            for (Position diagonal = 0; diagonal + 3 * codons <= length; ++diagonal) {
                for (Position residue = 0, equal = 0; residue < codons; ++residue) {
                    equal = translate(&genome[diagonal + 3 * residue]) == peptides[query].residues()[residue]
                                ? equal + 1
                                : 0;
                    if (equal != run) continue;
                    ++runs;
                    BOOST_REQUIRE(std::ranges::any_of(found, [&](const FoundAnchor& one) {
                        return one.query == query && one.anchor.diagonal() == diagonal &&
                               one.anchor.query <= 3 * (residue - run / 2) &&
                               one.anchor.query_end() > 3 * (residue - run / 2);
                    }));
                }
            }
        }
        BOOST_TEST(runs >= 20);
    }
}

BOOST_FIXTURE_TEST_CASE(local_anchors_are_the_short_exons_in_any_frame_and_nothing_else, Fixture) {
    for (Position round = 0; round < 30; ++round) {
        io::Bases genome = random_bases(4000);
        const std::vector<Diagonal> exons{{{200 + round, 0}, 60},
                                          {{900, 60}, 150},
                                          {{1500 + round, 210}, 60},
                                          {{2400, 270}, 150},
                                          {{3000 + round, 420}, 60}};
        std::string residues;
        for (const Diagonal& exon : exons) residues += plant(genome, exon.begin.genome, exon.length / 3, 1000);
        const Peptide peptide = peptide_of(residues);
        const std::vector<Diagonal> all =
            add_local_anchors(std::vector{exons[1], exons[3]}, {genome, peptide, translate}, 10'000);
        BOOST_REQUIRE(std::ranges::equal(all, exons, {}, &Diagonal::offset, &Diagonal::offset));
    }
}

}  // namespace
}  // namespace dulse::align

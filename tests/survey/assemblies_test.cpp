// Assemblies with something planted in them.
#include <boost/test/unit_test.hpp>

#include <dulse/survey/survey.hpp>
#include <dulse/survey/tuning.hpp>

#include "letters.hpp"
#include "support/scratch.hpp"

namespace dulse::test {
namespace {

using Places = std::vector<io::Region>;

struct Assembly : Letters {
    /// To the last sequence.
    io::Region add(const std::string& letters) {
        const std::int64_t begin = std::ssize(sequences.back());
        sequences.back() += letters;
        return {static_cast<std::int32_t>(sequences.size() - 1), {begin, std::ssize(sequences.back())}};
    }

    Places scatter(const std::string& unit, int copies, int per_mille) {
        Places places;
        for (int copy = 0; copy < copies; ++copy) {
            places.push_back(add(on_either_strand(aged(unit, per_mille))));
            add(bases(1000));
        }
        return places;
    }

    io::Region add_genes(int count, int spacer, int gc_percent) {
        std::string letters;
        while (count-- > 0) letters += on_either_strand(gene(150 + below(400), gc_percent)) + bases(spacer, gc_percent);
        return add(letters);
    }

    void run(MaskChoice choice = MaskChoice::automatic) {
        std::string text;
        for (int number = 0; const std::string& letters : sequences) {
            text += ">s" + std::to_string(number++) + '\n' + letters + '\n';
        }
        said.clear();
        const io::Warn warn = [&](const std::string& message) { said += message + '\n'; };
        genome.emplace(files.write("genome.fa", text), warn);
        Progress progress;
        found = survey::survey_assembly({.genome = &*genome, .codes = &codes}, choice, progress, warn);
        for (const auto& [label, note] : found.notes) said += note + '\n';
    }

    /// The share of the places that is masked: as this kind, or as any.
    [[nodiscard]] double masked(const Places& places, std::optional<RepeatKind> kind = {}) const {
        double all = 0;
        double covered = 0;
        for (const io::Region& place : places) {
            all += static_cast<double>(place.span.length());
            for (const Repeat& repeat : Sources{.genome = &*genome, .mask = &found.mask}.repeats_in(place)) {
                if (kind.value_or(repeat.kind) == repeat.kind) covered += static_cast<double>(repeat.span.length());
            }
        }
        return covered / all;
    }

    [[nodiscard]] bool says(std::string_view words) const { return said.find(words) != std::string::npos; }

    std::vector<std::string> sequences{""};
    Scratch files;
    GeneticCodes codes{GeneticCode::find(1).value()};
    std::optional<io::Genome> genome;
    survey::Survey found;
    std::string said;
};

std::string repeated(const std::string& unit, int times) {
    std::string letters;
    while (times-- > 0) letters += unit;
    return letters;
}

std::string without_stops(std::string codons) {
    for (std::size_t at = 0; at + 3 < codons.size(); at += 3) {
        if (Letters::is_stop(codons.substr(at, 3))) codons[at] = 'C';
    }
    return codons;
}

std::string in_lower_case(std::string letters) {
    for (char& letter : letters) letter = static_cast<char>(std::tolower(letter));
    return letters;
}

BOOST_FIXTURE_TEST_SUITE(assemblies, Assembly)

BOOST_AUTO_TEST_CASE(transposons_are_masked_whole_and_nothing_beside_them) {
    const io::Region unique = add(bases(survey::piece_length - 700));
    const std::string element = bases(300) + gene(300) + bases(300);
    const Places young = scatter(element, 30, 20);  // The first lies across the edge of a piece.
    const Places old = scatter(element, 5, 100);
    const io::Region gap = add(element + std::string(300, 'N') + element);
    run();
    BOOST_TEST(masked(young, RepeatKind::interspersed) > 0.98);
    BOOST_TEST(masked(old) > 0.8);
    BOOST_TEST(masked({unique}) < 0.003);
    BOOST_TEST(masked({{0, {gap.span.begin + std::ssize(element), gap.span.end - std::ssize(element)}}}) == 0);
    const Repeats first = clipped(found.mask.found[0], young[0].span);
    BOOST_TEST_REQUIRE(first.size() == 1U);
    BOOST_TEST((first[0].copies > 15 && first[0].copies < 40), first[0].copies);
}

BOOST_AUTO_TEST_CASE(families_keep_their_genes_in_any_number_of_haplotypes) {
    const Places genes{add_genes(50, 700, 40)};
    std::string member = gene(400);
    const Places young_family = scatter(member, 5, 0);
    for (const int codon : {100, 200, 300}) member.replace(3 * codon, 3, "TAA");
    add(member);  // A pseudogene, which may be masked.
    Places old_family;
    const std::string ancestor = gene(400);
    for (int copy = 0; copy < 20; ++copy) old_family.push_back(scatter(without_stops(aged(ancestor, 150)), 1, 0)[0]);
    const Places transposons = scatter(bases(1000), 12, 20);
    for (const int ploidy : {1, 2, 4, 6}) {
        while (std::ssize(sequences) < ploidy) sequences.push_back(aged(sequences[0], 5));
        run();
        BOOST_TEST_CONTEXT(ploidy << " haplotypes\n" << said) {
            for (const Places& kept : {genes, young_family, old_family}) BOOST_TEST(masked(kept) < 0.02);
            BOOST_TEST(masked(transposons) > 0.95);
            BOOST_TEST(says("looks duplicated") == (ploidy > 1));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_partial_second_haplotype_is_measured) {
    add(bases(150'000));
    sequences.push_back(on_either_strand(aged(sequences[0].substr(0, 50'000), 20)));
    run();
    BOOST_TEST((says("repeats, 4") || says("repeats, 50%") || says("repeats, 51%")), said);
}

BOOST_AUTO_TEST_CASE(tandem_repeats_of_any_period_and_low_complexity) {
    Places tandems;
    for (const int period : {3, 5, 7, 24, 171, 480}) {
        add(bases(1000));
        tandems.push_back(add(aged(repeated(period == 5 ? "GGAAT" : bases(period), 3 + 600 / period), 20)));
    }
    std::string purines = bases(120);
    for (char& letter : purines) letter = "AG"[below(2)];
    const Places simple{scatter(std::string(40, 'A'), 1, 0)[0], scatter(purines, 1, 0)[0]};
    const Places glutamines = scatter(gene(200).insert(300, repeated("CAG", 12)), 1, 0);
    run();
    for (const io::Region& place : tandems) BOOST_TEST(masked({place}, RepeatKind::tandem) > 0.95);
    for (const io::Region& place : simple) BOOST_TEST(masked({place}) > 0.9);
    BOOST_TEST(masked({simple[0]}, RepeatKind::low_complexity) == 1);
    BOOST_TEST(masked(glutamines) == 0);
}

BOOST_AUTO_TEST_CASE(a_skewed_composition_is_no_repeat) {
    for (const int gc_percent : {18, 70}) {
        sequences = {""};
        const io::Region all = add(bases(50'000, gc_percent));
        run();
        BOOST_TEST(masked({all}) < 0.005);
    }
}

BOOST_AUTO_TEST_CASE(the_choice_of_mask) {
    add(bases(8000));
    const Places satellite{add(repeated("GGAAT", 100))};
    const std::string capitals = sequences[0];
    using enum MaskChoice;
    constexpr int all = 8500;
    const std::tuple<MaskChoice, int, bool, bool> rows[] = {
        // The choice and the bases in lower case; whether those are masked, and whether the satellite is.
        {automatic, 0, false, true}, {automatic, 20, true, true},   {automatic, 900, true, false},
        {given, 900, true, false},   {own, 900, false, true},       {both, 900, true, true},
        {none, 900, false, false},   {automatic, all, false, true}, {given, all, false, false},
        {both, all, false, true}};
    for (const auto& [choice, lower, takes_given, takes_own] : rows) {
        sequences[0] = in_lower_case(capitals.substr(0, lower)) + capitals.substr(lower);
        run(choice);
        BOOST_TEST_CONTEXT(static_cast<int>(choice) << ", " << lower) {
            BOOST_TEST(masked({{0, {0, 20}}}, RepeatKind::given) == (takes_given ? 1 : 0));
            BOOST_TEST(masked(satellite) == (takes_own ? 1 : 0));
            BOOST_TEST(says("nearly all in lower case") == (lower == all));
        }
    }
}

BOOST_AUTO_TEST_CASE(sequences_with_next_to_nothing) {
    for (const char* letters : {"A", "ACGTA", "NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN", "nnnn"}) {
        sequences = {"", letters};
        run();
        BOOST_TEST(says("0.0% found"), said);
    }
}

BOOST_AUTO_TEST_CASE(bacteria_and_organelles_are_named_and_other_odd_sequences_are_not) {
    add_genes(150, 1000, 38);
    const auto next = [&] { sequences.emplace_back(); };
    next(), add_genes(40, 100, 55);
    next(), add_genes(15, 100, 38);  // As dense, but of the host's composition.
    next(), add_genes(8, 2000, 55);  // An isochore.
    next(), add(aged(repeated("GGAAT", 4000), 10));
    next(), add_genes(8, 600, 25);
    // FFGHPEVY, TGFHGLHV and SIPNKLGG
    for (const char* marker : {"TTTTTTGGTCATCCTGAAGTTTAT", "ACAGGATTTCATGGATTACATGTA", "TCAATTCCTAATAAATTAGGAGGA"}) {
        add(on_either_strand(marker) + bases(100));
    }
    run();
    BOOST_TEST((found.foreign == std::vector{1, 5}), said);
    BOOST_TEST((says("1 sequence looks bacterial") && says("kb): s1\n")), said);
    BOOST_TEST((says("1 sequence looks organellar") && says("kb): s5\n")), said);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test

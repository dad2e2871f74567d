// Kinds of input that go wrong only now and then, each tried on many random genes.
#include <functional>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

constexpr long trial_count = 30;

struct Trial {
    std::string query;
    std::vector<Spans> genes;  ///< Each model has to have the introns of one of them.
};

Spans introns_of(const Spans& exons) {
    Spans introns;
    for (std::size_t next = 1; next < exons.size(); ++next) introns.push_back({exons[next - 1].end, exons[next].begin});
    return introns;
}

/// The number of trials without a model, or with a wrong one. `plant` adds the genes of a trial to the genome.
long count_misses(Lab& lab, const std::string& preset, const std::function<Trial(long)>& plant) {
    lab.genome = lab.bases(500);
    std::vector<Trial> trials;
    std::vector<std::string> queries;
    for (long number = 0; number < trial_count; ++number) {
        queries.push_back(trials.emplace_back(plant(number)).query);
        lab.add(lab.bases(800));
    }
    const std::vector<Found> models = lab.annotate(queries, "--set training_queries=0 --preset " + preset);
    long misses = 0;
    for (long number = 0; number < trial_count; ++number) {
        std::vector<bool> verdicts;
        for (const Found& model : models) {
            if (model.attribute("Name") != fmt::format("q{}", number)) continue;
            verdicts.push_back(model.strand == '+' &&
                               std::ranges::count(trials[number].genes, introns_of(model.exons), introns_of) > 0);
        }
        misses += verdicts.empty() || std::ranges::count(verdicts, false) > 0 ? 1 : 0;
    }
    return misses;
}

DULSE_GENE_CASE(tandem_copies_of_short_exons_at_a_tenth_seldom_borrow) {
    const auto plant = [&](long number) {
        Trial trial{lab.cds(330)};
        for (int copy = 0; copy < 3; ++copy) {
            trial.genes.push_back(
                lab.add_gene(lab.diverge(trial.query, 0.1), {30 + number, 55, 40, 60 - number, 45},
                             {lab.intron(200), lab.intron(90), lab.intron(300), lab.intron(120), lab.intron(150)}));
            lab.add(lab.bases(800));
        }
        return trial;
    };
    BOOST_TEST(count_misses(lab, "homology", plant) <= 3);
}

/// `lead` ends with the first two of the deleted bases.
void check_deletions(Lab& lab, const std::string& lead) {
    const auto plant = [&](long) {
        // The deleted bases miss the signals of an intron by one.
        std::string cds = lab.cds(750).replace(402 - lead.size(), lead.size(), lead).replace(426, 6, "CAGCCC");
        const Spans exons = lab.add_gene(cds, {200}, {lab.intron(150)});
        return Trial{cds.erase(400, 30), {exons}};
    };
    for (const char* preset : {"homology", "transcripts"}) BOOST_TEST(count_misses(lab, preset, plant) == 0, preset);
}

DULSE_GENE_CASE(a_deletion_is_no_intron_with_an_edit) { check_deletions(lab, "CGT"); }

DULSE_GENE_CASE(nor_is_a_deletion_after_a_run_of_one_base) { check_deletions(lab, "AAAAAAAAACGT"); }

DULSE_GENE_CASE(a_deletion_in_a_noisy_read_is_seldom_an_intron) {
    const auto plant = [&](long) {
        std::string cds = lab.cds(750);
        const Spans exons = lab.add_gene(cds, {200}, {lab.intron(150)});
        return Trial{lab.misread(cds.erase(399, 30)), {exons}};
    };
    BOOST_TEST(count_misses(lab, "reads", plant) <= 2);
}

DULSE_GENE_CASE(a_base_inserted_at_a_junction_of_a_diverged_query_moves_no_site) {
    const auto plant = [&](long number) {
        const std::string cds = lab.cds(600);
        const Spans exons = lab.add_gene(cds, {250 + number}, {lab.intron(200)});
        return Trial{lab.diverge(cds, 0.1).insert(250 + number, lab.bases(1)), {exons}};
    };
    BOOST_TEST(count_misses(lab, "homology", plant) <= 4);
}

DULSE_GENE_CASE(a_short_outer_exon_is_found_across_an_unusual_site) {
    const auto plant = [&](long number) {
        const std::string cds = lab.cds(600).replace(18, 6, "GAAATT");
        return Trial{cds, {lab.add_gene(cds, {21}, {lab.intron(200) + std::string(1 + number % 16, 'C')})}};
    };
    for (const char* preset : {"homology", "transcripts"}) BOOST_TEST(count_misses(lab, preset, plant) == 0, preset);
}

DULSE_GENE_CASE(noisy_reads_keep_their_sites_and_strand_beside_a_gap) {
    const auto plant = [&](long number) {
        const std::string cds = lab.cds(900);
        Spans exons =
            lab.add_gene(cds, {200, 60 + 4 * number, 150}, {lab.intron(300), lab.intron(300), lab.intron(200)});
        const long hidden = exons[1].end - exons[1].begin + 80;
        lab.genome.replace(exons[1].begin - 40, hidden, hidden, 'N');
        exons.erase(exons.begin() + 1);
        return Trial{lab.misread(cds), {exons}};
    };
    BOOST_TEST(count_misses(lab, "reads", plant) <= 2);
}

DULSE_GENE_CASE(noisy_reads_find_an_at_ac_intron) {
    const auto plant = [&](long) {
        const std::string cds = lab.cds(600);
        return Trial{lab.misread(cds), {lab.add_gene(cds, {300}, {"ATATCCTT" + lab.bases(150) + "TTTTTTTTAC"})}};
    };
    BOOST_TEST(count_misses(lab, "reads", plant) <= 6);
}

DULSE_GENE_CASE(a_noisy_read_finds_its_gene_beside_a_retrocopy) {
    const std::string cds = lab.cds(900);
    lab.add(cds + lab.bases(3000));
    const Spans exons = lab.add_gene(lab.diverge(cds, 0.01), {250, 250}, {lab.intron(1200), lab.intron(200)});
    lab.add(lab.bases(500));
    std::vector<std::string> reads(trial_count);
    for (std::string& read : reads) read = lab.misread(cds);
    const auto is_gene = [&](const Found& model) { return introns_of(model.exons) == introns_of(exons); };
    BOOST_TEST(std::ranges::count_if(lab.annotate(reads, "--preset reads"), is_gene) == trial_count);
}

}  // namespace
}  // namespace dulse::test

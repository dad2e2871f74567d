// The table of statistics that a genome paper needs.
#include <algorithm>
#include <functional>
#include <numeric>

#include <dulse/outputs/census.hpp>
#include <dulse/outputs/table.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

constexpr std::int64_t bases_in_piece = 1 << 20;
constexpr double megabase = 1e6;

constexpr std::pair<const char*, const char*> support_titles[] = {{"both", "With homology and reads"},
                                                                  {"homology", "With homology alone"},
                                                                  {"reads", "With reads alone"},
                                                                  {"none", "With neither"}};

Decimal ratio(std::int64_t part, std::int64_t whole, double scale = 1) {
    return {whole == 0 ? -1 : scale * static_cast<double>(part) / static_cast<double>(whole), 2};
}

class Stats : public TableOutput {
public:
    static constexpr const char* name = "stats";
    static constexpr const char* summary = "A table of the assembly's and the genes' statistics, for a paper.";
    static constexpr const char* extensions[] = {".stats.tsv", nullptr};

    using TableOutput::TableOutput;

    void write_gene(const Gene& gene) { census_.add(run(), gene); }
    void write_note(std::string_view label, std::string_view text) { census_.add_note(label, text); }

    void finish() override {
        write("statistic\tvalue\tpercent\n");
        const std::int64_t size = write_assembly();
        write_counts();
        write_row("Coding genes per Mb", cell(ratio(census_.coding(), size, megabase)));
        write_share("Coding bases", census_.coding_lengths.sum(), size);
        write_sizes("gene length (bp)", census_.gene_lengths);
        write_sizes("CDS length (bp)", census_.coding_lengths);
        write_sizes("exons per gene", census_.exon_counts);
        write_sizes("exon length (bp)", census_.exon_lengths);
        write_sizes("intron length (bp)", census_.intron_lengths);
        for (const auto& [label, text] : census_.notes) write_row(label, cell(text));
        TableOutput::finish();
    }

private:
    /// Returns its length.
    std::int64_t write_assembly() {
        std::vector<std::int64_t> lengths;
        for (const dulse_sequence& sequence : sequences(run())) lengths.push_back(sequence.length);
        std::ranges::sort(lengths, std::greater());
        const std::int64_t size = std::accumulate(lengths.begin(), lengths.end(), std::int64_t{0});
        std::int64_t so_far = 0;
        const auto middle =
            std::ranges::find_if(lengths, [&](std::int64_t length) { return 2 * (so_far += length) >= size; });
        write_row("Assembly length (bp)", size);
        write_row("Sequences", lengths.size());
        write_row("Sequence N50 (bp)", middle == lengths.end() ? 0 : *middle);

        const Genome genome(run());
        if (!genome.is_open()) return size;
        std::int64_t strong = 0;
        std::int64_t unknown = 0;
        for (std::size_t sequence = 0; sequence < run().sequence_count; ++sequence) {
            const std::int64_t end = run().sequences[sequence].length;
            for (std::int64_t begin = 0; begin < end; begin += bases_in_piece) {
                const std::string letters = genome.letters(sequence, {begin, std::min(begin + bases_in_piece, end)});
                strong += std::ranges::count(letters, 'G') + std::ranges::count(letters, 'C');
                unknown += std::ranges::count(letters, 'N');
            }
        }
        write_share("G and C", strong, size - unknown);
        write_share("Unknown bases", unknown, size);
        return size;
    }

    void write_counts() {
        const std::int64_t coding = census_.coding();
        write_row("Coding genes", coding);
        write_row("Their transcripts", census_.transcripts);
        write_share("With a start and a stop codon", census_.complete, coding);
        write_share("With one exon", census_.unspliced, coding);
        write_share("With both UTRs", census_.with_both_utrs, coding);
        for (const auto& [support, title] : support_titles) {
            if (census_.supports.contains(support)) write_share(title, census_.supports.at(support), coding);
        }
        write_share("With a product's name", census_.with_product, coding);
        write_share("With GO terms", census_.with_terms, coding);
        write_row("Pseudogenes", census_.pseudogenes);
        for (const auto& [type, count] : census_.noncoding) write_row("Non-coding genes: " + type, count);
        for (const auto& [status, count] : census_.statuses) write_row("Lifted features: " + status, count);
    }

    void write_sizes(const std::string& what, const Sizes& sizes) {
        if (sizes.count() == 0) return;
        write_row("Mean " + what, Decimal{sizes.mean(), 1});
        write_row("Median " + what, Decimal{sizes.median(), 1});
        write_row("Maximum " + what, sizes.largest());
    }

    void write_share(std::string_view title, std::int64_t part, std::int64_t whole) {
        constexpr double percent = 100;
        write(title, '\t', part, '\t', cell(ratio(part, whole, percent)), '\n');
    }

    void write_row(std::string_view title, const auto& value) { write(cell(title), '\t', value, "\t\n"); }

    Census census_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Stats>())

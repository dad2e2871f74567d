#include <dulse/survey/scan.hpp>

#include <algorithm>
#include <atomic>
#include <utility>

#include <dulse/model/regions.hpp>
#include <dulse/survey/interspersed.hpp>
#include <dulse/survey/local_repeats.hpp>
#include <dulse/survey/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::survey {
namespace {

constexpr int pass_count = 3;

double sample_gc(const io::Genome& genome, std::span<const io::Region> regions) {
    const std::int64_t step = std::max(bases_of(regions) / gc_samples, gc_sample_length);
    io::Bases sample;
    io::Bases bases;
    for (const io::Region& region : sample_evenly(regions, step, gc_sample_length)) {
        genome.fetch(region, bases);
        sample.insert(sample.end(), bases.begin(), bases.end());
    }
    return gc_of(sample);
}

class Scanner {
public:
    Scanner(const Sources& sources, Progress& progress)
        : genome_(*sources.genome),
          codes_(*sources.codes),
          progress_(progress),
          cores_(cut_up(Sources{.genome = &genome_}.searched_regions(), piece_length)),
          gc_(sample_gc(genome_, cores_)),
          counts_(bases_of(cores_), gc_) {}

    Scan run() && {
        progress_.begin("masking", pass_count * bases_of(cores_), "bases");
        count_words();
        mark_plain_repeats();
        find_all();
        return std::move(scan_);
    }

private:
    void for_each_core(const auto& work) {
        for_each_index(cores_.size(), [&](std::size_t index, std::size_t /*worker*/) {
            work(index, cores_[index]);
            progress_.advance(cores_[index].span.length());
        });
    }

    /// The region and its flanks, as far as the sequence goes.
    [[nodiscard]] io::Bases fetch(io::Region region, std::int64_t before, std::int64_t after) const {
        region.span = {std::max<std::int64_t>(region.span.begin - before, 0),
                       std::min(region.span.end + after, genome_.sequences()[region.sequence].length)};
        io::Bases bases;
        genome_.fetch(region, bases);
        return bases;
    }

    /// From the positions of the piece around the core to those of the sequence.
    static Repeats in_core(Repeats repeats, const io::Region& core) {
        const std::int64_t offset = std::max<std::int64_t>(core.span.begin - piece_flank, 0);
        for (Repeat& repeat : repeats) repeat.span = {repeat.span.begin + offset, repeat.span.end + offset};
        return clipped(repeats, core.span);
    }

    void count_words() {
        std::atomic<std::int64_t> known = 0;
        std::atomic<std::int64_t> lower_case = 0;
        for_each_core([&](std::size_t /*index*/, const io::Region& core) {
            const io::Bases bases = fetch(core, 0, counts_.word_length() - 1);
            counts_.add(counts_.words_of(bases));

            const auto known_in = [&](io::Span span) {
                const std::span part = std::span(bases).subspan(span.begin - core.span.begin, span.length());
                return span.length() - std::ranges::count(part, io::unknown_base);
            };
            known += known_in(core.span);
            std::vector<io::Span> runs;
            genome_.fetch_mask(core, runs);
            for (const io::Span run : runs) lower_case += known_in(run);
        });
        scan_.known_bases = known;
        scan_.lower_case_share = share_of(lower_case, known);
    }

    /// An old copy shares few words with the whole family, but more with one or another of the plain copies.
    void mark_plain_repeats() {
        const InterspersedFinder finder(counts_, bases_of(cores_));
        std::vector<Repeats> plain(cores_.size());
        for_each_core([&](std::size_t index, const io::Region& core) {
            const io::Bases bases = fetch(core, piece_flank, piece_flank);
            const std::vector<std::uint8_t> may_code(bases.size(), 1);  // Else one pseudogene would mark its family.
            plain[index] = in_core(finder.find(bases, may_code).repeats, core);
        });
        for_each_index(cores_.size(), [&](std::size_t index, std::size_t /*worker*/) {
            const io::Region& core = cores_[index];
            const io::Bases bases = fetch(core, 0, 0);
            for (const Repeat& repeat : plain[index]) {
                counts_.mark(counts_.words_of(
                    std::span(bases).subspan(repeat.span.begin - core.span.begin, repeat.span.length())));
            }
        });
    }

    void find_all() {
        const InterspersedFinder finder(counts_, bases_of(cores_));
        std::vector<Repeats> found(cores_.size());
        std::atomic<std::int64_t> words = 0;
        std::atomic<std::int64_t> doubled_words = 0;
        for_each_core([&](std::size_t index, const io::Region& core) {
            const Piece piece(fetch(core, piece_flank, piece_flank), codes_.of(core.sequence), gc_);
            const auto [interspersed, duplication] = finder.find(piece.bases, piece.may_code);
            const Repeats local = overlay(find_tandem_repeats(piece), find_low_complexity(piece));
            found[index] = in_core(overlay(local, interspersed), core);
            words += duplication.words;
            doubled_words += duplication.doubled_words;
        });
        scan_.duplicated_share = share_of(doubled_words, words);

        scan_.repeats.resize(genome_.sequences().size());
        for (std::size_t index = 0; index < cores_.size(); ++index) {
            std::ranges::copy(std::exchange(found[index], {}),
                              std::back_inserter(scan_.repeats[cores_[index].sequence]));
        }
        for (Repeats& repeats : scan_.repeats) repeats = joined(std::move(repeats));
    }

    const io::Genome& genome_;
    const GeneticCodes& codes_;
    Progress& progress_;
    std::vector<io::Region> cores_;
    double gc_;
    WordCounts counts_;
    Scan scan_;
};

}  // namespace

Scan scan_genome(const Sources& sources, Progress& progress) { return Scanner(sources, progress).run(); }

}  // namespace dulse::survey

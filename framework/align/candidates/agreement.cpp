#include <dulse/align/candidates/agreement.hpp>

#include <dulse/align/candidates/tuning.hpp>

namespace dulse::align {
namespace {

std::vector<Diagonal> ungapped_stretches(const Alignment& way) {
    std::vector<Diagonal> stretches;
    Cell cell = way.begin;
    for (const StepRun run : way.runs) {
        if (run.step == Step::pair) stretches.push_back({cell, run.length});
        cell = run.after(cell);
    }
    return stretches;
}

std::vector<Diagonal> shared_parts(std::span<const Diagonal> ones, std::span<const Diagonal> others) {
    std::vector<Diagonal> shared;
    for (const Diagonal& one : ones) {
        for (const Diagonal& other : others) {
            const Position begin = std::max(one.begin.query, other.begin.query);
            const Position end = std::min(one.end().query, other.end().query);
            if (one.offset() == other.offset() && begin < end)
                shared.push_back({{begin + one.offset(), begin}, end - begin});
        }
    }
    return shared;
}

}  // namespace

void add_agreed_trunks(std::span<const Alignment> ways, std::vector<Trunk>& trunks) {
    if (ways.empty()) return;
    std::vector<Diagonal> agreed = ungapped_stretches(ways.front());
    for (const Alignment& way : ways.subspan(1)) agreed = shared_parts(agreed, ungapped_stretches(way));
    const std::vector<AlignedExon> exons = ways.front().exons();
    auto exon = exons.begin();
    for (const Diagonal& stretch : agreed) {
        while (exon->genome.end <= stretch.begin.genome) ++exon;
        const Position begin =
            std::max(stretch.begin.genome + tuning::gap_trim, exon->genome.begin + tuning::site_trim);
        const Position end = std::min(stretch.end().genome - tuning::gap_trim, exon->genome.end - tuning::site_trim);
        if (end - begin >= tuning::least_agreed)
            trunks.push_back({{{begin, begin - stretch.offset()}, end - begin}, stretch});
    }
}

}  // namespace dulse::align

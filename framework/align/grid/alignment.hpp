#pragma once

#include <cstdint>
#include <vector>

#include <dulse/align/units.hpp>

namespace dulse::align {

/// Numbered as in BAM.
enum class Step : std::uint8_t { pair, insertion, deletion, intron };

struct StepRun {
    Step step = Step::pair;
    Position length = 0;

    [[nodiscard]] Cell after(Cell cell) const {
        return {cell.genome + (step == Step::insertion ? 0 : length),
                cell.query + (step == Step::pair || step == Step::insertion ? length : 0)};
    }
};

struct AlignedExon {
    Interval genome;
    Interval query;
};

/// A spliced alignment, base by base.
struct Alignment {
    Points score = never;
    Points intron_weight = 0;  ///< The introns' part of `score`.
    Cell begin;
    std::vector<StepRun> runs;

    [[nodiscard]] bool exists() const { return is_possible(score); }

    [[nodiscard]] Cell end() const {
        Cell cell = begin;
        for (const StepRun run : runs) cell = run.after(cell);
        return cell;
    }

    [[nodiscard]] std::vector<AlignedExon> exons() const {
        std::vector<AlignedExon> found{{{begin.genome, begin.genome}, {begin.query, begin.query}}};
        Cell cell = begin;
        for (const StepRun run : runs) {
            cell = run.after(cell);
            if (run.step == Step::intron) found.push_back({{cell.genome, 0}, {cell.query, 0}});
            found.back().genome.end = cell.genome;
            found.back().query.end = cell.query;
        }
        return found;
    }

    [[nodiscard]] std::vector<Interval> introns() const {
        std::vector<Interval> found;
        Cell cell = begin;
        for (const StepRun run : runs) {
            if (run.step == Step::intron) found.push_back({cell.genome, cell.genome + run.length});
            cell = run.after(cell);
        }
        return found;
    }

    /// Adds a run at the back, as part of the last one if they are alike.
    void append(StepRun run) {
        if (run.length == 0) return;
        if (!runs.empty() && runs.back().step == run.step && run.step != Step::intron) {
            runs.back().length += run.length;
        } else {
            runs.push_back(run);
        }
    }
};

}  // namespace dulse::align

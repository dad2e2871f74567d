#include <dulse/align/select/open_frames.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numeric>

#include <dulse/align/select/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

using namespace select_tuning;

using Codons = std::span<const std::uint8_t>;  ///< Each by its `codon_index`.

/// Something for each codon, given the one before.
template <class Value>
using ByCodonPair = std::array<std::array<Value, codon_count>, codon_count>;

/// Calls `visit(start, codons)` for each run of codons between stops or unknown bases, on both strands.
void for_each_run(const Sources& sources, const io::Region& piece, const auto& visit) {
    constexpr std::uint8_t closed = codon_count;
    CodonTable numbers(sources.codes->of(piece.sequence));
    for (std::uint8_t codon = 0; std::uint8_t& entry : numbers.known) {
        entry = entry == stop_codon ? closed : codon;
        ++codon;
    }
    numbers.unknown = closed;

    io::Bases bases;
    sources.genome->fetch(piece, bases);
    std::vector<std::uint8_t> codons;
    for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
        if (strand == io::Strand::reverse) io::reverse_complement(bases);
        const std::int64_t origin = strand == io::Strand::forward ? piece.span.begin : -piece.span.end;
        for (std::int64_t frame = 0; frame < 3 && frame + 3 <= std::ssize(bases); ++frame) {
            codons.resize((bases.size() - frame) / 3);
            numbers.translate(&bases[frame], codons);
            for (auto begin = codons.begin(); begin != codons.end();) {
                const auto end = std::find(begin, codons.end(), closed);
                const std::int64_t position = origin + frame + 3 * (begin - codons.begin());
                if (end != begin) visit(StrandPosition{piece.sequence, strand, position}, Codons(begin, end));
                begin = end == codons.end() ? end : end + 1;
            }
        }
    }
}

/// Tells whether the middle of a run is masked.
class PieceMask {
public:
    PieceMask(const Sources& sources, const io::Region& piece) : repeats_(sources.repeats_in(piece)) {}

    [[nodiscard]] bool covers(StrandPosition start, std::size_t codons) const {
        const std::int64_t middle = std::abs(start.position + static_cast<std::int64_t>(3 * codons / 2));
        const auto repeat =
            std::ranges::upper_bound(repeats_, middle, {}, [](const Repeat& each) { return each.span.end; });
        return repeat != repeats_.end() && repeat->span.begin <= middle;
    }

private:
    Repeats repeats_;
};

struct PairCounts {
    ByCodonPair<std::int64_t> pairs{};
    std::int64_t codons = 0;
    std::int64_t runs = 0;

    void add(Codons run) {
        for (std::size_t at = 1; at < run.size(); ++at) ++pairs[run[at - 1]][run[at]];
        codons += std::ssize(run);
        ++runs;
    }
};

/// Counts the runs of a least length outside the mask, in pieces from all over the genome, until there are enough.
PairCounts count_runs(const Sources& sources, std::span<const io::Region> pieces, std::size_t least_length) {
    PairCounts counts;
    const std::size_t rounds = (pieces.size() + pieces_per_round - 1) / pieces_per_round;
    for (std::size_t round = 0; round < rounds && counts.codons < enough_example_codons; ++round) {
        std::vector<std::vector<std::vector<std::uint8_t>>> found((pieces.size() - round + rounds - 1) / rounds);
        for_each_index(found.size(), [&](std::size_t index, std::size_t) {
            const io::Region& piece = pieces[round + index * rounds];
            const PieceMask mask(sources, piece);
            for_each_run(sources, piece, [&](StrandPosition start, Codons run) {
                if (run.size() < least_length || mask.covers(start, run.size())) return;
                found[index].emplace_back(run.begin(), run.end());
            });
        });
        for (const auto& runs : found) std::ranges::for_each(runs, [&](Codons run) { counts.add(run); });
    }
    return counts;
}

/// The odds of each codon in a frame that is too long for chance, over those in any frame.
ByCodonPair<Points> learn_coding_odds(const Sources& sources, std::span<const io::Region> pieces) {
    constexpr double codons_per_megabase = 2e6;
    const PairCounts any = count_runs(sources, pieces, 1);
    const double stop_chance =
        static_cast<double>(any.runs + 1) / static_cast<double>(any.codons + any.runs + shortest_frame);
    const double least_length =
        std::log(1 + codons_per_megabase * stop_chance / chance_examples_per_megabase) / stop_chance;
    const PairCounts coding = count_runs(sources, pieces, static_cast<std::size_t>(least_length));

    const auto sum = [](const auto& row) { return std::accumulate(row.begin(), row.end(), 0.0); };
    ByCodonPair<Points> odds{};
    for (int before = 0; before < codon_count; ++before) {
        const double any_total = sum(any.pairs[before]) + codon_count;
        const double coding_total = sum(coding.pairs[before]) + prior_codons;
        for (int codon = 0; codon < codon_count; ++codon) {
            const double chance = static_cast<double>(any.pairs[before][codon] + 1) / any_total;
            const double share =
                (static_cast<double>(coding.pairs[before][codon]) + prior_codons * chance) / coding_total;
            odds[before][codon] = to_points(std::log2(share / chance / (1 - stop_chance)));
        }
    }
    return odds;
}

struct CodingPart {
    std::size_t begin = 0;
    std::size_t end = 0;
    Points score = 0;
};

CodingPart best_part(Codons run, const ByCodonPair<Points>& odds) {
    CodingPart best;
    CodingPart current;
    for (std::size_t at = 1; at < run.size(); ++at) {
        current = {current.begin, at + 1, current.score + odds[run[at - 1]][run[at]]};
        if (current.score <= 0) current = {at, at, 0};
        if (current.score > best.score) best = current;
    }
    return best;
}

std::vector<OpenFrame> frames_in(const Sources& sources, const io::Region& piece, const ByCodonPair<Points>& odds,
                                 Points least_score) {
    const CodonTable amino_acids(sources.codes->of(piece.sequence));
    const PieceMask mask(sources, piece);
    const std::int64_t masked_limit = to_points(most_masked_bits);
    std::vector<OpenFrame> frames;
    for_each_run(sources, piece, [&](StrandPosition start, Codons run) {
        if (run.size() < shortest_frame) return;
        auto [begin, end, score] = best_part(run, odds);
        if (score < least_score) return;
        begin -= std::min<std::size_t>(begin, frame_margin);
        const Codons part = run.subspan(begin, std::min(end + frame_margin, run.size()) - begin);
        start.position += static_cast<std::int64_t>(3 * begin);
        if (mask.covers(start, part.size())) score = static_cast<Points>(masked_limit * score / (masked_limit + score));
        if (score < least_score) return;
        Residues residues(part.size());
        std::ranges::transform(part, residues.begin(), [&](std::uint8_t codon) { return amino_acids.known[codon]; });
        frames.push_back({start, score, std::move(residues)});
    });
    return frames;
}

/// Drops the frames of the lowest scores until the rest fit, and returns the least score that is still wanted.
Points keep_best(std::vector<OpenFrame>& frames, std::int64_t most_residues, Points least_score) {
    std::ranges::sort(frames, std::greater{}, &OpenFrame::score);
    const auto first_too_many = std::ranges::find_if(
        frames, [&](const OpenFrame& frame) { return (most_residues -= std::ssize(frame.residues)) < 0; });
    if (first_too_many != frames.end()) least_score = first_too_many->score + 1;
    std::erase_if(frames, [&](const OpenFrame& frame) { return frame.score < least_score; });
    return least_score;
}

}  // namespace

std::vector<OpenFrame> find_open_frames(const Sources& sources, std::int64_t most_residues, Progress& progress) {
    const std::vector<io::Region> pieces = cut_up(sources.searched_regions(), piece_length);
    progress.begin("reading frames", bases_of(pieces), "bases");
    const ByCodonPair<Points> odds = learn_coding_odds(sources, pieces);

    std::vector<OpenFrame> frames;
    Points least_score = to_points(least_frame_bits);
    std::int64_t added_residues = 0;
    const std::size_t round_size = pieces_per_round * worker_count();
    for (std::size_t first = 0; first < pieces.size(); first += round_size) {
        std::vector<std::vector<OpenFrame>> found(std::min(round_size, pieces.size() - first));
        for_each_index(found.size(), [&](std::size_t index, std::size_t) {
            found[index] = frames_in(sources, pieces[first + index], odds, least_score);
            progress.advance(pieces[first + index].span.length());
        });
        for (std::vector<OpenFrame>& some : found) {
            for (const OpenFrame& frame : some) added_residues += std::ssize(frame.residues);
            std::ranges::move(some, std::back_inserter(frames));
        }
        if (added_residues <= most_residues / 2) continue;
        least_score = keep_best(frames, most_residues, least_score);
        added_residues = 0;
    }
    keep_best(frames, most_residues, least_score);
    std::ranges::sort(frames, {}, &OpenFrame::start);
    return frames;
}

}  // namespace dulse::align

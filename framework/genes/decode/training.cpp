#include <dulse/genes/decode/training.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include <dulse/genes/decode/tuning.hpp>
#include <dulse/genes/decode/windows.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::decoding {
namespace {

/// Owns what a `dulse_gene_example` shows.
struct Example {
    io::Bases bases;
    std::vector<dulse_span> exons;
    std::vector<std::int64_t> intron_lengths;
    std::vector<io::Bases> noncoding;
};

class ExampleReader {
public:
    ExampleReader(const ExonChain& gene, const io::Genome& genome) : gene_(gene), genome_(genome) {}

    /// No other known gene lies in `room`.
    [[nodiscard]] Example read(io::Span room) const {
        Example example;
        const io::Span span = gene_.span();
        append({span.begin - DULSE_EXAMPLE_FLANK, span.begin}, example.bases);
        for (std::size_t index = 0; index < gene_.exons.size(); ++index) {
            const io::Span exon = gene_.exons[index];
            if (index > 0) add_intron({gene_.exons[index - 1].end, exon.begin}, example);
            example.exons.push_back({std::ssize(example.bases), std::ssize(example.bases) + exon.length()});
            append(exon, example.bases);
        }
        append({span.end, span.end + DULSE_EXAMPLE_FLANK}, example.bases);
        // Where a gene lacks its end, what follows may well code.
        const bool is_forward = gene_.strand != io::Strand::reverse;
        if (is_forward ? gene_.cds.has_start : gene_.cds.has_stop) {
            append({std::max(room.begin, span.begin - noncoding_flank), span.begin}, example.noncoding.emplace_back());
        }
        if (is_forward ? gene_.cds.has_stop : gene_.cds.has_start) {
            append({span.end, std::min(room.end, span.end + noncoding_flank)}, example.noncoding.emplace_back());
        }
        if (!is_forward) turn(example);
        return example;
    }

private:
    void append(io::Span span, io::Bases& bases) const {
        if (span.length() <= 0) return;
        const std::int64_t length = genome_.sequences()[gene_.sequence].length;
        const io::Span inside{std::clamp<std::int64_t>(span.begin, 0, length), std::min(span.end, length)};
        io::Bases read;
        genome_.fetch({gene_.sequence, inside}, read);
        bases.insert(bases.end(), inside.begin - span.begin, io::unknown_base);
        bases.insert(bases.end(), read.begin(), read.end());
        bases.insert(bases.end(), span.end - inside.end, io::unknown_base);
    }

    void add_intron(io::Span intron, Example& example) const {
        example.intron_lengths.push_back(intron.length());
        const auto add_piece = [&](io::Span piece) {
            io::Bases& bases = example.noncoding.emplace_back();
            append(piece, bases);
            example.bases.insert(example.bases.end(), bases.begin(), bases.end());
        };
        if (intron.length() <= 2 * intron_end) return add_piece(intron);
        add_piece({intron.begin, intron.begin + intron_end});
        add_piece({intron.end - intron_end, intron.end});
    }

    static void turn(Example& example) {
        const std::int64_t length = std::ssize(example.bases);
        io::reverse_complement(example.bases);
        for (dulse_span& exon : example.exons) exon = {length - exon.end, length - exon.begin};
        std::ranges::reverse(example.exons);
        std::ranges::reverse(example.intron_lengths);
        for (io::Bases& piece : example.noncoding) io::reverse_complement(piece);
    }

    const ExonChain& gene_;
    const io::Genome& genome_;
};

/// The chance of each signal's motif at a non-coding base. In a genome rich in A and T, a stop codon says little.
struct MotifChances {
    double donor = 1.0 / 16;
    double acceptor = 1.0 / 16;
    double start = 1.0 / 64;
    double stop = 3.0 / 64;
};

MotifChances count_motifs(std::span<const dulse_stretch> noncoding, const GeneticCode& code) {
    constexpr double prior_bases = 2000;
    const MotifChances even;
    MotifChances seen{prior_bases * even.donor, prior_bases * even.acceptor, prior_bases * even.start,
                      prior_bases * even.stop};
    double total = prior_bases;
    for (const auto [bases, length] : noncoding) {
        for (const io::Base* at = bases; at + 3 <= bases + length; ++at, ++total) {
            seen.donor += static_cast<int>(at[0] == DULSE_G) & static_cast<int>(at[1] == DULSE_T);
            seen.acceptor += static_cast<int>(at[0] == DULSE_A) & static_cast<int>(at[1] == DULSE_G);
            seen.start += GeneticCode::is_start(at) ? 1 : 0;
            seen.stop += code.may_end(at) ? 1 : 0;
        }
    }
    return {seen.donor / total, seen.acceptor / total, seen.start / total, seen.stop / total};
}

double width_of(int rung) { return static_cast<double>(shortest_on(rung + 1) - shortest_on(rung)); }
double doublings_of(int rung) { return std::log2(static_cast<double>(shortest_on(rung)) + width_of(rung) / 2); }

/// Adds `count` exons whose lengths, in doublings, spread in a bell.
void spread(std::array<double, rung_count>& counts, double count, double centre, double deviation) {
    std::array<double, rung_count> shares{};
    for (int rung = 1; rung < rung_count; ++rung) {
        const double distance = (doublings_of(rung) - centre) / deviation;
        shares[rung] = std::exp(-distance * distance / 2) * width_of(rung) / std::exp2(doublings_of(rung));
    }
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (int rung = 1; rung < rung_count; ++rung) counts[rung] += count * shares[rung] / sum;
}

std::array<Ladder, 4> learn_exons(std::span<const ExonChain> genes, const MotifChances& motifs) {
    std::array<std::array<double, rung_count>, 4> seen{};
    for (const ExonChain& gene : genes) {
        for (std::size_t index = 0; index < gene.exons.size(); ++index) {
            const std::size_t before = gene.strand == io::Strand::reverse ? gene.exons.size() - 1 - index : index;
            const bool is_first = before == 0;
            const bool is_last = before + 1 == gene.exons.size();
            if ((is_first && !gene.cds.has_start) || (is_last && !gene.cds.has_stop)) continue;
            ++seen[Architecture::kind_of(is_first, is_last)]
                  [rung_of(static_cast<Position>(gene.exons[index].length()))];
        }
    }
    // Inner, first, last and single exons of most eukaryotes: the usual length in doublings, and how widely it varies.
    constexpr std::array<std::pair<double, double>, 4> priors{{{7.1, 1.5}, {7.2, 2.1}, {7.8, 1.9}, {9.9, 1.3}}};
    std::array<std::array<double, rung_count>, 4> counts{};
    std::array<double, 2> totals{};  // by whether they are first
    for (std::size_t kind = 0; kind < 4; ++kind) {
        spread(counts[kind], prior_exons, priors[kind].first, priors[kind].second);
        for (int rung = 1; rung < rung_count; ++rung) {
            if (seen[kind][rung] > 0) spread(counts[kind], seen[kind][rung], doublings_of(rung), length_blur);
        }
        totals[kind % 2] += std::accumulate(counts[kind].begin(), counts[kind].end(), 0.0);
    }
    std::array<Ladder, 4> ladders{};
    for (std::size_t kind = 0; kind < 4; ++kind) {
        const double by_chance =
            (kind % 2 == 1 ? motifs.start : motifs.acceptor) * (kind >= 2 ? motifs.stop : motifs.donor);
        for (int rung = 0; rung < rung_count; ++rung) {
            const double chance = counts[kind][rung] / totals[kind % 2] / width_of(rung);
            ladders[kind][rung] = static_cast<float>(std::max(std::log2(chance / by_chance), -40.0));
        }
    }
    return ladders;
}

Architecture describe(std::span<const ExonChain> genes, const MotifChances& motifs, const Stage& stage) {
    constexpr std::int64_t largest = std::numeric_limits<Position>::max() / 2;
    Architecture learnt{.exons = learn_exons(genes, motifs), .open_codon = -std::log2(1 - motifs.stop)};
    learnt.introns.shortest =
        static_cast<Position>(std::clamp<std::int64_t>(stage.introns.shortest, shortest_intron, largest));
    learnt.introns.longest = static_cast<Position>(std::min(stage.introns.longest, largest));
    std::vector<std::int64_t> lengths;
    for (int rung = 1; rung < rung_count; ++rung) lengths.push_back(shortest_on(rung));
    const std::vector<dulse_verdict> verdicts = stage.filters.weigh_intron_lengths(lengths);
    Ladder& bits = learnt.introns.bits;
    bits[0] = static_cast<float>(impossible);
    double longer = 0;
    for (int rung = rung_count - 1; rung > 0; --rung) {
        const bool is_too_short = shortest_on(rung + 1) <= learnt.introns.shortest;
        bits[rung] =
            verdicts[rung - 1].dropped || is_too_short ? static_cast<float>(impossible) : verdicts[rung - 1].weight;
        if (rung >= rung_of(IntronLengths::falling_from) && rung + 1 < rung_count) {
            bits[rung] = std::max(bits[rung], bits[rung + 1]);
        }
        if (shortest_on(rung) <= learnt.introns.longest) longer += std::exp2(double{bits[rung]}) * width_of(rung);
        learnt.intron_reach[rung] = static_cast<float>(std::log2(longer));
    }
    for (float& reach : learnt.intron_reach) reach -= static_cast<float>(std::log2(longer));
    learnt.intron_reach[0] = 0;
    return learnt;
}

}  // namespace

std::int64_t Architecture::passed_by(double share) const {
    const auto is_rare = [&](float bits) { return bits <= std::log2(share); };
    return shortest_on(static_cast<int>(std::ranges::find_if(intron_reach, is_rare) - intron_reach.begin()));
}

Architecture untrained_architecture(const Stage& stage) { return describe({}, {}, stage); }

Architecture train(std::span<const ExonChain> genes, const Lesson& lesson, const Stage& stage) {
    std::vector<const ExonChain*> sorted;
    for (const ExonChain& gene : genes) sorted.push_back(&gene);
    std::ranges::stable_sort(sorted, {},
                             [](const ExonChain* gene) { return io::Region{gene->sequence, gene->span()}; });
    std::vector<Example> examples(std::min(sorted.size(), most_examples));
    std::vector<dulse_gene_example> views(examples.size());
    for_each_index(examples.size(), [&](std::size_t index, std::size_t) {
        const std::size_t rank = index * sorted.size() / examples.size();
        const ExonChain& gene = *sorted[rank];
        io::Span room{0, stage.sources.genome->sequences()[gene.sequence].length};
        if (rank > 0 && sorted[rank - 1]->sequence == gene.sequence) room.begin = sorted[rank - 1]->span().end;
        if (rank + 1 < sorted.size() && sorted[rank + 1]->sequence == gene.sequence) {
            room.end = sorted[rank + 1]->span().begin;
        }
        const Example& example = examples[index] = ExampleReader(gene, *stage.sources.genome).read(room);
        views[index] = {example.bases.data(),
                        std::ssize(example.bases),
                        example.exons.data(),
                        example.exons.size(),
                        example.intron_lengths.data(),
                        gene.cds.phase,
                        gene.cds.has_start,
                        gene.cds.has_stop};
    });
    std::vector<dulse_stretch> noncoding;
    for (const Example& example : examples) {
        for (const io::Bases& piece : example.noncoding) {
            if (!piece.empty()) noncoding.push_back({piece.data(), std::ssize(piece)});
        }
    }

    const TrainingWindows windows(lesson.effort > 0 ? genes : genes.first(0), lesson.doubtful, *stage.sources.genome);
    stage.filters.learn_genes({sizeof(dulse_training), views.data(), views.size(), noncoding.data(), noncoding.size(),
                               lesson.is_last, lesson.effort, windows.views().data(), windows.views().size()});
    return describe(genes, count_motifs(noncoding, stage.sources.codes->usual()), stage);
}

}  // namespace dulse::genes::decoding

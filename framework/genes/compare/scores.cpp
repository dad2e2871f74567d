#include <dulse/genes/compare/scores.hpp>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

namespace dulse::genes {
namespace {

using Track = std::pair<std::int32_t, io::Strand>;
using Shape = std::pair<Track, Exons>;
using Shapes = std::set<Shape>;

Track track_of(const StatedTranscript& transcript) { return {transcript.chain.sequence, transcript.chain.strand}; }

/// By way of the digits, which rounds the number that is there and not its product with 100.
double rounded(double value) {
    const std::string digits = fmt::format("{:.2f}", value);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

double percentage(std::int64_t part, std::int64_t whole) {
    return whole == 0 ? 0 : rounded(100 * static_cast<double>(part) / static_cast<double>(whole));
}

double harmonic_mean(double one, double other) {
    return one + other > 0 ? rounded(2 * one * other / (one + other)) : 0;
}

/// The bases that some spans cover, on each strand of each sequence.
class Coverage {
public:
    explicit Coverage(const Shapes& shapes) {
        for (const auto& [track, spans] : shapes) spans_[track].insert(spans_[track].end(), spans.begin(), spans.end());
        for (auto& [track, spans] : spans_) spans = united(std::move(spans));
    }

    [[nodiscard]] bool touches(const StatedTranscript& transcript) const {
        const auto found = spans_.find(track_of(transcript));
        return found != spans_.end() && std::ranges::any_of(transcript.coding, [&](io::Span span) {
                   const auto next = std::ranges::upper_bound(found->second, span.begin, {}, &io::Span::end);
                   return next != found->second.end() && next->overlaps(span);
               });
    }

private:
    std::map<Track, Exons> spans_;
};

/// The distinct things of each kind that an annotation holds.
struct Contents {
    explicit Contents(std::span<const StatedGene> genes) {
        for (const StatedGene& gene : genes) {
            for (const StatedTranscript& transcript : gene.transcripts) {
                add(track_of(transcript), transcript.coding, transcripts, exons);
                add(track_of(transcript), introns_of(transcript.chain.exons), chains, introns);
            }
        }
    }

    static void add(Track track, const Exons& spans, Shapes& wholes, Shapes& parts) {
        if (!spans.empty()) wholes.emplace(track, spans);
        for (const io::Span span : spans) parts.emplace(track, Exons{span});
    }

    Shapes transcripts;
    Shapes exons;
    Shapes chains;
    Shapes introns;
};

Agreement agreement_of(const Shapes& reference, const Shapes& other) {
    const std::int64_t shared = std::ranges::count_if(other, [&](const Shape& one) { return reference.contains(one); });
    return {std::ssize(reference), std::ssize(other), shared, shared};
}

struct GeneCounts {
    std::int64_t coding = 0;
    std::int64_t exact = 0;
    std::int64_t touched = 0;
};

GeneCounts count_genes(std::span<const StatedGene> genes, const Shapes& rival_transcripts) {
    const Coverage coverage(rival_transcripts);
    const auto count = [&](const auto& holds) -> std::int64_t {
        return std::ranges::count_if(
            genes, [&](const StatedGene& gene) { return std::ranges::any_of(gene.transcripts, holds); });
    };
    return {
        count([](const StatedTranscript& each) { return !each.coding.empty(); }),
        count([&](const StatedTranscript& each) { return rival_transcripts.contains({track_of(each), each.coding}); }),
        count([&](const StatedTranscript& each) { return coverage.touches(each); })};
}

}  // namespace

double Agreement::recall() const { return percentage(recalled, in_reference); }
double Agreement::precision() const { return percentage(correct, in_other); }
double Agreement::f1() const { return harmonic_mean(recall(), precision()); }
double Scores::f1() const { return harmonic_mean(genes.recall(), transcripts.precision()); }

Scores score_genes(std::span<const StatedGene> reference, std::span<const StatedGene> other) {
    const Contents known(reference);
    const Contents given(other);
    const GeneCounts recalled = count_genes(reference, given.transcripts);
    const GeneCounts correct = count_genes(other, known.transcripts);
    return {.genes = {recalled.coding, correct.coding, recalled.exact, correct.exact},
            .transcripts = agreement_of(known.transcripts, given.transcripts),
            .exons = agreement_of(known.exons, given.exons),
            .introns = agreement_of(known.introns, given.introns),
            .chains = agreement_of(known.chains, given.chains),
            .overlaps = {recalled.coding, correct.coding, recalled.touched, correct.touched}};
}

void drop_excluded(std::vector<StatedGene>& other, std::span<const StatedGene> reference,
                   std::span<const io::Region> regions) {
    Shapes on_both_strands;
    for (const auto& [sequence, span] : regions) {
        for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
            on_both_strands.emplace(Track{sequence, strand}, Exons{span});
        }
    }
    const Coverage excluded(on_both_strands);
    const Coverage known(Contents(reference).transcripts);
    for (StatedGene& gene : other) {
        std::erase_if(gene.transcripts,
                      [&](const StatedTranscript& each) { return excluded.touches(each) && !known.touches(each); });
    }
    std::erase_if(other, [](const StatedGene& gene) { return gene.transcripts.empty(); });
}

}  // namespace dulse::genes

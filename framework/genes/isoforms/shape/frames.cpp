#include <dulse/genes/isoforms/shape/frames.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/isoforms/shape/tuning.hpp>
#include <dulse/model/reading_frame.hpp>

namespace dulse::genes::isoforms {
namespace {

Span on_genome(Span part, const Isoform& isoform, std::int64_t length) {
    if (isoform.strand == Strand::reverse) part = {length - part.end, length - part.begin};
    const auto position_of = [&](std::int64_t base) {
        auto exon = isoform.exons.begin();
        for (; base >= exon->length(); ++exon) base -= exon->length();
        return exon->begin + base;
    };
    return {position_of(part.begin), position_of(part.end - 1) + 1};
}

/// How surprising each codon without a stop is, among bases as rich in G and C as these.
double bits_for_open_codon(std::span<const io::Base> bases, const GeneticCode& code) {
    const auto is_strong = [](io::Base base) { return base == 1 || base == 2; };
    const double strong =
        static_cast<double>(std::ranges::count_if(bases, is_strong) + 1) / static_cast<double>(bases.size() + 2);
    const auto chance = [&](int base) { return (is_strong(static_cast<io::Base>(base)) ? strong : 1 - strong) / 2; };
    double stop = 0;
    for (int codon = 0; codon < 64; ++codon) {
        if (code.amino_acids()[codon] == '*') stop += chance(codon / 16) * chance(codon / 4 % 4) * chance(codon % 4);
    }
    return -std::log2(1 - stop);
}

/// The frames that are long enough, on the transcript. For each stop codon: the one from the first start codon, after
/// the one from the transcript's 5' end if that is open too.
std::vector<Frame> open_frames(std::span<const io::Base> bases, const GeneticCode& code) {
    std::vector<Frame> frames;
    const auto add = [&](Span codons, bool has_start) {
        codons.end = coding_end(bases, codons, code);
        if (codons.length() < tuning::shortest_frame) return;
        frames.push_back({{codons, 0, has_start, code.may_end(&bases[codons.end - 3])}});
    };
    for (const OpenFrame& frame : find_open_frames(bases, code, tuning::shortest_frame)) {
        if (frame.begins_at_edge() && frame.start != frame.span.begin) add(frame.span, false);
        if (frame.start) add({*frame.start, frame.span.end}, true);
    }
    return frames;
}

}  // namespace

std::vector<Frame> find_frames(const Isoform& isoform, const Sources& sources, const FrameScorer& score) {
    const io::Bases bases = isoform.read(*sources.genome);
    const GeneticCode& code = sources.codes->of(isoform.sequence);
    std::vector<Frame> frames = open_frames(bases, code);
    if (frames.empty()) return frames;

    std::vector<Span> spans;
    spans.reserve(frames.size());
    for (const Frame& frame : frames) spans.push_back(frame.span);
    const std::vector<double> scores = score ? score(isoform, bases, spans) : std::vector<double>();
    const double codon_bits = bits_for_open_codon(bases, code);
    const double trials = std::log2(static_cast<double>(bases.size()) / tuning::bases_for_each_frame);
    std::vector<Frame> likely;
    for (std::size_t at = 0; at < frames.size(); ++at) {
        Frame frame = frames[at];
        const auto unknown =
            std::count(bases.begin() + frame.span.begin, bases.begin() + frame.span.end, io::unknown_base);
        frame.bits = codon_bits * static_cast<double>(frame.span.length() - unknown) / 3 - trials;
        if (score) frame.bits += tuning::coding_weight * scores[at];
        if (!frame.has_start) frame.bits -= tuning::open_start_bits;
        frame.span = on_genome(frame.span, isoform, std::ssize(bases));
        if (at > 0 && spans[at - 1].end == spans[at].end) {
            if (frame.bits >= likely.back().bits) likely.back() = frame;
        } else {
            likely.push_back(frame);
        }
    }
    for (Frame& frame : likely) frame.bits += frame.has_start ? 0 : tuning::open_start_bits;
    std::erase_if(likely, [](const Frame& frame) { return frame.bits < tuning::least_frame_bits; });
    std::ranges::stable_sort(likely, std::greater{}, &Frame::bits);
    return likely;
}

Frame best_frame(const Isoform& isoform, const Sources& sources, const FrameScorer& score) {
    const std::vector<Frame> frames = find_frames(isoform, sources, score);
    return frames.empty() ? Frame{} : frames.front();
}

std::int64_t stop_to_last_intron(const Isoform& isoform) {
    if (!isoform.cds.has_stop) return 0;
    const Span between = isoform.strand == Strand::forward ? Span{isoform.cds.span.end, isoform.exons.back().begin}
                                                           : Span{isoform.exons.front().end, isoform.cds.span.begin};
    return length_of(clipped(isoform.exons, between));
}

bool ends_on_adenines(std::int32_t sequence, Strand strand, std::int64_t end, const io::Genome& genome) {
    const Span around{std::max<std::int64_t>(0, end - tuning::priming_reach),
                      std::min(end + tuning::priming_reach, genome.sequences()[sequence].length)};
    io::Bases bases;
    genome.fetch({sequence, around}, bases);
    const io::Base adenine = strand == Strand::forward ? 0 : 3;
    for (auto window = bases.begin(); bases.end() - window >= tuning::priming_window; ++window) {
        if (std::count(window, window + tuning::priming_window, adenine) >= tuning::priming_adenines) return true;
    }
    return false;
}

}  // namespace dulse::genes::isoforms

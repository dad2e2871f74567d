#include <dulse/align/models/finish.hpp>

#include <functional>

#include <dulse/align/assemble/holes.hpp>
#include <dulse/align/models/coding.hpp>
#include <dulse/align/models/false_stops.hpp>
#include <dulse/align/models/match_count.hpp>
#include <dulse/align/models/query_codons.hpp>
#include <dulse/align/models/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::align {
namespace {

using namespace model_tuning;

dulse_span on_given_query(Interval span, const Locus& locus) {
    const std::int64_t length = std::ssize(locus.query.bases);
    return locus.oriented.reversed ? dulse_span{length - span.end, length - span.begin}
                                   : dulse_span{span.begin, span.end};
}

/// The transcript's ends: those of the alignment, of the CDS and, where only they count, of the user's exons.
Interval final_extent(const SplicedExons& transcript, const Coding& coding, const Alignment& alignment,
                      const Locus& locus, const Settings& settings) {
    Interval extent{std::min(coding.span().begin, 0), std::max(coding.span().end, transcript.length())};
    if (settings.candidates.find) return extent;
    const std::vector<AlignedExon> exons = alignment.exons();
    const Interval first = exons.front().genome;
    const Interval last = exons.back().genome;
    Position before = -transcript.extent().begin + 1;
    Position after = transcript.extent().end - transcript.length() + 1;
    const Interval out_of_reach{before, after};
    for (const Interval exon : locus.user_exons) {
        const bool covers_first =
            exon.begin <= first.begin && (exons.size() == 1 ? exon.end >= first.end : exon.end == first.end);
        const bool covers_last =
            exon.end >= last.end && (exons.size() == 1 ? exon.begin <= last.begin : exon.begin == last.begin);
        if (covers_first) before = std::min(before, first.begin - exon.begin);
        if (covers_last) after = std::min(after, exon.end - last.end);
    }
    return {before < out_of_reach.begin ? -before : 0, transcript.length() + (after < out_of_reach.end ? after : 0)};
}

/// The odd bases at a frameshift are left out of the CDS, so that its phases follow from its lengths as readers expect.
void add_coding(Model& model, const SplicedExons& transcript, const Coding& coding, Interval extent,
                const Locus& locus) {
    model.cds = {.has_start = coding.has_start, .has_stop = coding.has_stop};
    if (!model.cds.is_complete()) model.flags |= DULSE_FLAG_PARTIAL;
    if (coding.has_frameshift) model.flags |= DULSE_FLAG_FRAMESHIFT;
    if (coding.has_inner_stop) model.flags |= DULSE_FLAG_INFRAME_STOP;
    if (coding.frames.size() > 1 && !coding.has_frameshift) {
        model.attributes.push_back({"exception", coding.leaves_out_codon ? "annotated by transcript or proteomic data"
                                                                         : "ribosomal slippage"});
    }
    for (const Interval frame : coding.frames) {
        for (Position before = 0; const Interval piece : transcript.pieces(frame)) {
            model.coding_parts.push_back({locus.to_genome(piece), (3 - before % 3) % 3});
            before += piece.length();
        }
    }
    model.transcript_coding = {coding.span().begin - extent.begin, coding.span().end - extent.begin};
}

/// Whether the query's codons change their frame within the CDS of the finished alignment. That may be at a tip which
/// the CDS has since grown over.
bool shifts_within(dulse_span coding, const Alignment& alignment, const Locus& locus) {
    std::vector<Stretch> codons = project_codons(alignment, locus);
    std::erase_if(codons, [&](const Stretch& stretch) {
        return stretch.transcript.end <= coding.begin || stretch.transcript.begin >= coding.end;
    });
    return std::ranges::adjacent_find(codons, std::not_fn(in_step)) != codons.end();
}

void add_introns(Model& model, const Alignment& alignment, const Assembly& assembly, const Locus& locus) {
    for (const Interval span : alignment.introns()) {
        dulse_intron& intron = model.add_intron(span_of(locus.to_genome(span)), locus.motif(span));
        intron.reads = sdk::reads_with(locus.view(), {span.begin, span.end});
        // If the best chain does not have this intron, then the best chain without it is no worse.
        const auto chained = std::ranges::lower_bound(assembly.introns, span, {}, &WeightedIntron::span);
        if (chained != assembly.introns.end() && chained->span == span) {
            intron.margin = assembly.margins[chained - assembly.introns.begin()];
        }
    }
}

void add_rivals(QueryAlignment& match, std::span<const AlignedExon> exons, const Assembly& assembly,
                const Locus& locus) {
    std::vector<Rival> rivals;
    rivals.reserve(assembly.exons.size() + assembly.rivals.size());
    for (const Interval exon : assembly.exons) rivals.push_back({exon, 0});
    rivals.insert(rivals.end(), assembly.rivals.begin(), assembly.rivals.end());
    for (const Rival& rival : rivals) {
        if (rival.margin > rival_margin_shown || match.rivals.size() == most_rivals) break;
        // The gene's outer ends are not what the candidates compete for.
        const auto won = [&](const AlignedExon& exon) {
            const bool overlap = exon.genome.begin < rival.exon.end && rival.exon.begin < exon.genome.end;
            return overlap && (exon.genome.begin == rival.exon.begin || &exon == &exons.front()) &&
                   (exon.genome.end == rival.exon.end || &exon == &exons.back());
        };
        if (std::ranges::none_of(exons, won)) match.rivals.push_back({locus.to_genome(rival.exon), rival.margin});
    }
    std::ranges::stable_sort(match.rivals, {}, [](const dulse_rival& rival) { return rival.span.begin; });
}

/// In bits: by how much the steps of `lengthened` score otherwise than those of `matched`.
double score_lengthening(Alignment matched, Alignment lengthened, Aligner& aligner) {
    if (lengthened.begin == matched.begin && lengthened.end() == matched.end()) return 0;
    aligner.rescore(matched);
    aligner.rescore(lengthened);
    return to_bits(lengthened.score - matched.score);
}

/// A scorer of single bases knows no frame, so its own score will do, without the rewards for a start and a stop codon.
/// That weighs long gaps far better than identity does.
double score_plainly(const Alignment& matched, const MatchCount& count, const Aligner& aligner) {
    const Scoring& scoring = aligner.scoring();
    if (scoring.word_length == 1) {
        const io::Bases& bases = aligner.locus().bases;
        const Cell begin = matched.begin;
        const Cell end = matched.end();
        return to_bits(matched.score - scoring.opening_at(bases, begin.genome)[begin.query] +
                       scoring.opening[begin.query] - scoring.closing_at(bases, end.genome)[end.query] +
                       scoring.closing[end.query]);
    }
    return bits_per_net_match * static_cast<double>(count.aligned) * (2 * count.identity() - 1) +
           to_bits(matched.intron_weight);
}

}  // namespace

ScoredModel finish_model(const Part& part, const Assembly& assembly, const Settings& settings, const GeneticCode& code,
                         Aligner& aligner) {
    const Locus& locus = aligner.locus();
    Alignment alignment = part.alignment;
    Model model{{locus.region.sequence, locus.strand}};
    QueryAlignment& match = model.alignment.emplace(QueryAlignment{.query_reversed = locus.oriented.reversed});
    const SplicedExons transcript(locus, alignment);
    std::vector<io::Recoding> recodings = project_recodings(alignment, transcript, locus, code);
    const std::vector<Position> false_stops = find_false_stops(alignment, transcript, locus, code);
    for (const Position codon : false_stops) recodings.push_back({codon, 'X'});
    const CodonReader reader(transcript.bases(), code, std::move(recodings), transcript.extent().begin);
    Coding coding = find_coding(transcript, reader, part, locus, settings.models.trust_query_frame, code);
    const Interval extent = final_extent(transcript, coding, alignment, locus, settings);
    keep_within(coding, extent);
    leave_out(false_stops, coding);
    if (!coding.frames.empty()) {
        add_coding(model, transcript, coding, extent, locus);
        model.protein = translate(coding, reader);
    }
    model.transcript = io::decode({transcript.at(extent.begin), static_cast<std::size_t>(extent.length())});

    lengthen(alignment, -extent.begin, extent.end - transcript.length(), locus.oriented.length());
    const double lengthening = score_lengthening(part.alignment, alignment, aligner);
    model.score = to_bits(part.alignment.score) + lengthening;
    const MatchCount count = count_matches(alignment, transcript.at(extent.begin), locus, code);
    match.matches = count.matches;
    match.edit_distance = count.columns - count.matches;
    match.identity = count.identity();
    match.coverage = count.coverage();
    const bool is_cut = (part.front != Cut::none && alignment.begin.query > 0) ||
                        (part.back != Cut::none && alignment.end().query < locus.oriented.length());
    if (match.coverage < whole_coverage || is_cut) model.flags |= DULSE_FLAG_PARTIAL;
    if (lacks_exon(part.alignment, locus)) model.flags |= DULSE_FLAG_PARTIAL | DULSE_FLAG_LACKS_EXON;
    if (part.front == Cut::long_intron || part.back == Cut::long_intron) flag_long_intron(model, settings);
    if (settings.models.trust_query_frame && shifts_within(model.transcript_coding, alignment, locus)) {
        model.flags |= DULSE_FLAG_FRAMESHIFT;
    }
    match.query_span = on_given_query({alignment.begin.query, alignment.end().query}, locus);
    for (const StepRun run : alignment.runs) match.cigar.append({static_cast<Cigar::Operation>(run.step), run.length});
    const std::vector<AlignedExon> exons = alignment.exons();
    for (const AlignedExon& exon : exons) {
        model.exons.push_back(span_of(locus.to_genome(exon.genome)));
        match.exon_queries.push_back(on_given_query(exon.query, locus));
    }
    add_introns(model, alignment, assembly, locus);
    add_rivals(match, exons, assembly, locus);

    if (locus.strand == io::Strand::reverse) {
        std::ranges::reverse(model.exons);
        std::ranges::reverse(model.introns);
        std::ranges::reverse(model.coding_parts);
        std::ranges::reverse(match.exon_queries);
        match.cigar = match.cigar.reversed();
    }
    model.fit_cds_to_parts();
    return {std::move(model), to_bits(alignment.intron_weight), lengthening,
            score_plainly(part.alignment, count, aligner)};
}

void flag_long_intron(Model& model, const Settings& settings) {
    if ((model.flags & DULSE_FLAG_LONG_INTRON) != 0) return;
    model.flags |= DULSE_FLAG_LONG_INTRON | DULSE_FLAG_PARTIAL;
    model.attributes.push_back({"max_intron", std::to_string(settings.max_intron)});
}

}  // namespace dulse::align

#include <dulse/genes/predict/gene_writer.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <dulse/genes/predict/confidence.hpp>
#include <dulse/model/view.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

bool share_exon(const Gene& one, const Gene& other) {
    if (one.strand != other.strand || !one.span.overlaps(other.span)) return false;
    for (const dulse_exon& left : one.transcripts.front().model.exons) {
        for (const dulse_exon& right : other.transcripts.front().model.exons) {
            if (left.span.begin < right.span.end && right.span.begin < left.span.end) return true;
        }
    }
    return false;
}

void fit_span(Gene& gene) {
    gene.span = gene.transcripts.front().model.span();
    for (const Transcript& transcript : gene.transcripts)
        gene.span.end = std::max(gene.span.end, transcript.model.span().end);
}

/// Keeps what the gene says of its reads true of its new span.
void narrow(Gene& gene) {
    const io::Span before = gene.span;
    fit_span(gene);
    std::erase_if(gene.read_junctions, [&](const dulse_read_junction& junction) {
        return !gene.span.contains({junction.intron.begin, junction.intron.end});
    });
    if (gene.coverage.empty()) return;
    const auto bin = [&](std::int64_t position) {
        return (position - before.begin) * std::ssize(gene.coverage) / before.length();
    };
    gene.coverage = {gene.coverage.begin() + bin(gene.span.begin), gene.coverage.begin() + bin(gene.span.end - 1) + 1};
}

}  // namespace

GeneWriter::GeneWriter(const PredictSettings& settings, const Isoforms& isoforms, const Decoder& decoder,
                       const Stage& stage, GeneSink& sink)
    : settings_(settings), isoforms_(isoforms), decoder_(decoder), stage_(stage), sink_(sink), loci_(isoforms.loci()) {}

void GeneWriter::add(const io::Region& core, std::vector<Gene> genes) {
    if (core.sequence != open_.region.sequence) {
        cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
        open_.region = {core.sequence, {}};
    }
    // Two tiles can read the place where they meet differently. The earlier one's gene stands.
    const auto earlier = std::ssize(open_.genes);
    for (Gene& gene : genes) {
        const auto collides = [&](const Gene& other) { return share_exon(other, gene); };
        if (std::none_of(open_.genes.begin(), open_.genes.begin() + earlier, collides))
            open_.genes.push_back(std::move(gene));
    }
    cut(core.span.end);
}

void GeneWriter::cut(std::int64_t limit) {
    const std::int32_t sequence = open_.region.sequence;
    for (std::int64_t before = -1; before != limit;) {
        before = limit;
        for (auto gene = open_.genes.rbegin(); gene != open_.genes.rend(); ++gene) {
            if (gene->span.begin < limit && limit < gene->span.end) limit = gene->span.begin;
        }
        const auto next = std::ranges::lower_bound(loci_, io::Region{sequence, {limit, limit}});
        if (next != loci_.begin() && next[-1].sequence == sequence && next[-1].span.end > limit)
            limit = next[-1].span.begin;
    }
    if (limit <= open_.region.span.begin) return;
    const auto rest =
        std::ranges::partition_point(open_.genes, [&](const Gene& gene) { return gene.span.begin < limit; });
    ready_.push_back({{sequence, {open_.region.span.begin, limit}},
                      {std::make_move_iterator(open_.genes.begin()), std::make_move_iterator(rest)}});
    open_.genes.erase(open_.genes.begin(), rest);
    open_.region.span.begin = limit;
}

void GeneWriter::flush() {
    for_each_index(ready_.size(), [&](std::size_t index, std::size_t) {
        Chunk& chunk = ready_[index];
        chunk.genes =
            isoforms_.join(chunk.region, std::move(chunk.genes), [&](auto sequence, auto transcript, auto frames) {
                return decoder_.score_frames(sequence, transcript, frames);
            });
        sift(chunk);
    });
    for (const Chunk& chunk : std::exchange(ready_, {})) {
        for (const Gene& gene : chunk.genes) sink_.write(gene);
        filtered_ += chunk.filtered;
        unwanted_ += chunk.unwanted;
    }
}

void GeneWriter::finish() {
    cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
    flush();
    if (filtered_ > 0) sink_.note("Dropped", fmt::format("{} transcripts, by the pipeline's filters", filtered_));
    if (unwanted_ > 0) sink_.note("Left out", fmt::format("{} transcripts, as the settings of predict ask", unwanted_));
}

void GeneWriter::sift(Chunk& chunk) const {
    const std::string& sequence_name = stage_.sources.genome->sequences()[chunk.region.sequence].name;
    for (Gene& gene : chunk.genes) {
        std::vector<Transcript> kept;
        for (Transcript& transcript : gene.transcripts) {
            Model& model = transcript.model;
            if (model.confidence < 0 && gene.type != "pseudogene") model.confidence = confidence_from_reads(model);
            dulse_verdict verdict{};
            if (stage_.filters.can_weigh_models()) {
                const ModelView view(model, transcript.query.get());
                verdict = stage_.filters.weigh_model(sequence_name.c_str(), model.strand, view.get());
                model.score += verdict.weight;
                model.confidence = shift_confidence(model.confidence, verdict.weight);
            }
            if (verdict.dropped) {
                ++chunk.filtered;
            } else if (!is_wanted(gene, model)) {
                ++chunk.unwanted;
            } else {
                kept.push_back(std::move(transcript));
            }
        }
        const bool has_lost_some = !kept.empty() && kept.size() < gene.transcripts.size();
        gene.transcripts = std::move(kept);
        if (has_lost_some) narrow(gene);
    }
    std::erase_if(chunk.genes, [](const Gene& gene) { return gene.transcripts.empty(); });
    std::ranges::stable_sort(chunk.genes, {}, [](const Gene& gene) { return gene.span.begin; });
}

bool GeneWriter::is_wanted(const Gene& gene, const Model& model) const {
    return (settings_.pseudogenes || gene.type != "pseudogene") && (!settings_.only_supported || model.support != 0) &&
           (!settings_.only_complete || (model.has_start_codon && model.has_stop_codon)) &&
           (model.confidence < 0 || model.confidence >= settings_.min_confidence);
}

}  // namespace dulse::genes::predicting

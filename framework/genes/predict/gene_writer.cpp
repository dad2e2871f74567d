#include <dulse/genes/predict/gene_writer.hpp>

#include <algorithm>
#include <functional>
#include <iterator>

#include <fmt/format.h>

#include <dulse/genes/decode/tuning.hpp>
#include <dulse/genes/predict/confidence.hpp>
#include <dulse/genes/predict/tuning.hpp>
#include <dulse/model/view.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

bool collide(const Gene& one, const Gene& other) {
    if (!one.span.overlaps(other.span)) return false;
    const std::int64_t allowed = one.strand == other.strand ? 0 : decoding::most_shared_bases;
    for (const Transcript& left : one.transcripts) {
        for (const Transcript& right : other.transcripts) {
            if (shared_bases(left.model, right.model) > allowed) return true;
        }
    }
    return false;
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

void GeneWriter::add_decoded(const io::Region& core, TileGenes decoded) {
    std::vector<Gene>& genes = decoded.genes;
    is_decoded_ = true;
    losses_.too_weak += decoded.too_weak;
    move_to(core.sequence, genes.empty() ? core.span.begin : std::min(core.span.begin, genes.front().span.begin));
    // Two tiles can read the place where they meet differently. The earlier one's gene stands, if it has any.
    std::erase_if(genes, [&](const Gene& gene) {
        return gene.span.begin < open_.region.span.begin ||
               std::ranges::any_of(open_.genes, [&](const Gene& earlier) { return collide(earlier, gene); });
    });
    std::ranges::move(genes, std::back_inserter(open_.genes));
    std::ranges::stable_sort(open_.genes, {}, &Gene::span);
}

void GeneWriter::move_to(std::int32_t sequence, std::int64_t position) {
    if (sequence != open_.region.sequence) {
        cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
        open_.region = {sequence, {}};
    }
    cut(position);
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
        join_reads(ready_[index]);
        sift(ready_[index]);
    });
    for (const Chunk& chunk : std::exchange(ready_, {})) {
        for (const Gene& gene : chunk.genes) sink_.write(gene);
        gene_count_ += std::ssize(chunk.genes);
        pseudogene_count_ += std::ranges::count(chunk.genes, "pseudogene", &Gene::type);
        for (const auto count : {&Losses::too_weak, &Losses::filtered, &Losses::unwanted}) {
            losses_.*count += chunk.losses.*count;
        }
    }
}

void GeneWriter::finish() {
    cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
    flush();
    const auto note = [&](std::string_view label, std::int64_t count, std::string_view thing, std::string_view why) {
        if (count > 0) sink_.note(label, fmt::format("{} {}{}, {}", count, thing, count == 1 ? "" : "s", why));
    };
    note("Dropped", losses_.filtered, "transcript", "by the pipeline's filters");
    note("Left out", losses_.unwanted, "transcript", "as the settings of predict ask");
    note("Passed over", losses_.too_weak, "open frame", "as unlikely to code");
    note("Broken", pseudogene_count_, "gene", "written as pseudogenes");
    if (pseudogene_count_ >= least_telling_pseudogenes && 2 * pseudogene_count_ > gene_count_) {
        stage_.warn(
            fmt::format("{} of the {} genes have stop codons or frameshifts; check --genetic-code, and whether the "
                        "assembly needs polishing",
                        pseudogene_count_, gene_count_));
    }
}

void GeneWriter::join_reads(Chunk& chunk) const {
    std::vector<std::pair<io::Strand, io::Span>> decoded;
    decoded.reserve(chunk.genes.size());
    for (const Gene& gene : chunk.genes) decoded.emplace_back(gene.strand, gene.span);
    chunk.genes =
        isoforms_.join(chunk.region, std::move(chunk.genes), std::bind_front(&Decoder::score_frames, &decoder_));
    if (!is_decoded_) return;
    // The decoder had the votes of these transcripts, and no intron tells more than it knew.
    const auto is_passed_over = [&](const Gene& gene) {
        const auto is_spliced = [](const Transcript& each) { return each.model.exons.size() > 1; };
        const auto meets = [&](const auto& other) {
            return other.first == gene.strand && other.second.overlaps(gene.span);
        };
        return std::ranges::none_of(gene.transcripts, is_spliced) && std::ranges::none_of(decoded, meets);
    };
    chunk.losses.too_weak = static_cast<std::int64_t>(std::erase_if(chunk.genes, is_passed_over));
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
                ++chunk.losses.filtered;
            } else if (!is_wanted(gene, model)) {
                ++chunk.losses.unwanted;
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
           (!settings_.only_complete || (model.cds.has_start && model.cds.has_stop)) &&
           (model.confidence < 0 || model.confidence >= settings_.min_confidence);
}

}  // namespace dulse::genes::predicting

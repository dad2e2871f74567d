#include <dulse/genes/predict/gene_queue.hpp>

#include <algorithm>
#include <functional>
#include <iterator>

#include <fmt/format.h>

#include <dulse/genes/lattice/lattice.hpp>
#include <dulse/genes/predict/reasons.hpp>
#include <dulse/model/view.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

bool collide(const Gene& one, const Gene& other) {
    if (!one.span.overlaps(other.span)) return false;
    const std::int64_t allowed = one.strand == other.strand ? 0 : decoding::Exon::most_shared;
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

GeneQueue::GeneQueue(const PredictSettings& settings, const Isoforms& isoforms, const Judges& judges,
                     const Stage& stage, GeneSink& sink)
    : settings_(settings), isoforms_(isoforms), judges_(judges), stage_(stage), sink_(sink), loci_(isoforms.loci()) {}

void GeneQueue::add_decoded(const io::Region& core, TileGenes decoded) {
    std::vector<Gene>& genes = decoded.genes;
    is_decoded_ = true;

    move_to(core.sequence, genes.empty() ? core.span.begin : std::min(core.span.begin, genes.front().span.begin));
    // Two tiles can read the place where they meet differently. The earlier one's gene stands, if it has any.
    std::erase_if(genes, [&](const Gene& gene) {
        return gene.span.begin < open_.region.span.begin ||
               std::ranges::any_of(open_.genes, [&](const Gene& earlier) { return collide(earlier, gene); });
    });
    std::ranges::move(genes, std::back_inserter(open_.genes));
    std::ranges::stable_sort(open_.genes, {}, &Gene::span);
    std::ranges::move(decoded.left_out, std::back_inserter(open_.left_out));
}

void GeneQueue::move_to(std::int32_t sequence, std::int64_t position) {
    if (sequence != open_.region.sequence) {
        cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
        open_.region = {sequence, {}};
    }
    cut(position);
}

void GeneQueue::cut(std::int64_t limit) {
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
    const auto passed = std::ranges::stable_partition(
        open_.left_out, [&](const LeftOut& each) { return each.gene.span.begin >= limit; });
    std::ranges::move(passed, std::back_inserter(ready_.back().left_out));
    open_.left_out.erase(passed.begin(), passed.end());
    open_.region.span.begin = limit;
}

void GeneQueue::flush() {
    for_each_index(ready_.size(), [&](std::size_t index, std::size_t) {
        join_reads(ready_[index]);
        sift(ready_[index]);
    });
    for (Chunk& chunk : std::exchange(ready_, {})) write(chunk);
}

void GeneQueue::write(Chunk& chunk) {
    std::ranges::stable_sort(chunk.left_out, {}, [](const LeftOut& each) { return each.gene.span; });
    auto next = chunk.left_out.begin();
    const auto list_until = [&](std::int64_t position) {
        for (; next != chunk.left_out.end() && next->gene.span.begin < position; ++next) {
            sink_.write_left_out(next->gene, next->reason);
            ++losses_[next->reason];
        }
    };
    for (const Gene& gene : chunk.genes) {
        list_until(gene.span.begin);
        sink_.write(gene);
    }
    list_until(chunk.region.span.end);
    gene_count_ += std::ssize(chunk.genes);
    pseudogene_count_ += std::ranges::count(chunk.genes, "pseudogene", &Gene::type);
}

void GeneQueue::finish() {
    cut(stage_.sources.genome->sequences()[open_.region.sequence].length);
    flush();
    const auto note = [&](std::string_view label, std::int64_t count, std::string_view thing, std::string_view why) {
        if (count > 0) sink_.note(label, fmt::format("{} {}{}, {}", count, thing, count == 1 ? "" : "s", why));
    };
    const auto take = [&](std::string_view reason) {
        return losses_.contains(reason) ? losses_.extract(reason).mapped() : 0;
    };
    note("Dropped", take(reasons::filtered), "transcript", "by the pipeline's filters");
    note("Left out", take(reasons::unwanted), "transcript", "as the settings of predict ask");
    for (std::string_view label = "Passed over"; const auto& [reason, count] : losses_) {
        note(std::exchange(label, ""), count, "candidate", reason);
    }
    note("Broken", pseudogene_count_, "gene", "written as pseudogenes");
    if (pseudogene_count_ >= least_telling_pseudogenes && 2 * pseudogene_count_ > gene_count_) {
        stage_.warn(
            fmt::format("{} of the {} genes have stop codons or frameshifts; check --genetic-code, and whether the "
                        "assembly needs polishing",
                        pseudogene_count_, gene_count_));
    }
}

void GeneQueue::join_reads(Chunk& chunk) const {
    std::vector<std::pair<io::Strand, io::Span>> decoded;
    decoded.reserve(chunk.genes.size());
    for (const Gene& gene : chunk.genes) decoded.emplace_back(gene.strand, gene.span);
    chunk.genes =
        isoforms_.join(chunk.region, std::move(chunk.genes), std::bind_front(&Decoder::score_frames, &judges_.decoder));
    if (!is_decoded_) return;
    // The decoder had the votes of these transcripts, and no intron tells more than it knew.
    const auto is_passed_over = [&](const Gene& gene) {
        const auto is_spliced = [](const Transcript& each) { return each.model.exons.size() > 1; };
        const auto meets = [&](const auto& other) {
            return other.first == gene.strand && other.second.overlaps(gene.span);
        };
        return std::ranges::none_of(gene.transcripts, is_spliced) && std::ranges::none_of(decoded, meets);
    };
    for (const Gene& gene : chunk.genes) {
        if (is_passed_over(gene))
            chunk.left_out.push_back({gene_of(gene.transcripts.front().model), reasons::only_transcribed});
    }
    std::erase_if(chunk.genes, is_passed_over);
}

void GeneQueue::sift(Chunk& chunk) const {
    for (Gene& gene : chunk.genes) {
        std::vector<Transcript> kept;
        for (Transcript transcript : gene.transcripts) {
            if (const std::string_view reason = objection_to(transcript, gene); !reason.empty()) {
                chunk.left_out.push_back({gene_of(std::move(transcript.model)), reason});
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

/// It settles the transcript's score and confidence.
std::string_view GeneQueue::objection_to(Transcript& transcript, const Gene& gene) const {
    Model& model = transcript.model;
    const bool is_decoded = model.confidence >= 0;
    if (!is_decoded && gene.type != "pseudogene")
        model.confidence = judges_.ask(is_isoform, traits_of(model, gene), model);
    if (stage_.filters.can_weigh_models()) {
        const std::string& sequence_name = stage_.sources.genome->sequences()[model.sequence].name;
        const ModelView view(model, transcript.query.get());
        const dulse_verdict verdict = stage_.filters.weigh_model(sequence_name.c_str(), model.strand, view.get());
        if (verdict.dropped) return reasons::filtered;
        model.score += verdict.weight;
        model.confidence = shift_chance(model.confidence, verdict.weight);
    }
    const bool is_further_cds = is_decoded_ && !is_decoded && model.cds.exists() && model.reads > 0;
    if (is_further_cds && model.confidence < least_isoform_confidence) return reasons::unlikely_isoform;
    return is_wanted(gene, model) ? "" : reasons::unwanted;
}

bool GeneQueue::is_wanted(const Gene& gene, const Model& model) const {
    return (settings_.pseudogenes || gene.type != "pseudogene") && (!settings_.only_supported || model.support != 0) &&
           (!settings_.only_complete || (model.cds.has_start && model.cds.has_stop)) &&
           (model.confidence < 0 || model.confidence >= settings_.min_confidence);
}

}  // namespace dulse::genes::predicting

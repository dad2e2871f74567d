#include <dulse/genes/predict/genes.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include <dulse/genes/decode/knowledge.hpp>
#include <dulse/genes/predict/pseudogenes.hpp>
#include <dulse/genes/predict/reasons.hpp>

namespace dulse::genes::predicting {
namespace {

/// Each with two decimals, from 5' to 3'.
void add_exon_confidences(Model& model, std::vector<double> chances) {
    if (model.is_reverse()) std::ranges::reverse(chances);
    // The gene is right only if all its exons are, which calibrates them as it did the gene.
    double product = 1;
    for (double& chance : chances) product *= chance = std::clamp(chance, least_exon_chance, 1 - least_exon_doubt);
    const double power = std::log(model.confidence) / std::log(product);
    for (const double chance : chances) {
        model.attributes.push_back({"exon_confidence", fmt::format("{:.2f}", std::pow(chance, power))});
    }
}

class GeneMaker {
public:
    GeneMaker(const TileEvidence& evidence, std::span<const DecodedGene> decoded, const Judges& judges)
        : evidence_(evidence), decoded_(decoded), judges_(judges), sources_(judges.decoder.knowledge().stage.sources) {}

    /// Adds the gene, or leaves it out. With a reason, it leaves it out in any case.
    void make(const DecodedGene& decoded, TileGenes& found, std::string_view reason = {}) const {
        const std::vector<Backer> backers = evidence_.backers_of(decoded.chain);
        const Traits traits = traits_of(decoded, backers, judges_.training);
        Model model = describe(decoded, backers);
        model.confidence = judges_.ask(is_exact, traits, decoded.chain);
        const double worth =
            std::lerp(judges_.ask(is_present, traits, decoded.chain), model.confidence, exactness_share);
        if (reason.empty() && backers.empty() && !judges_.training.suffices()) reason = reasons::untrained;
        if (reason.empty() && backers.empty() && decoded.simple > most_simple_share) reason = reasons::satellite;
        if (reason.empty() && backers.empty() && decoded.masked > most_repeat_share) reason = reasons::in_repeat;
        if (reason.empty() && worth < least_worth) reason = reasons::unlikely;
        add_exon_confidences(model, decoded.exon_chances);

        Gene gene = gene_of(std::move(model));
        if (!reason.empty()) return found.left_out.push_back({std::move(gene), reason});
        add_isoforms(gene, decoded, backers);
        fit_span(gene);
        found.genes.push_back(std::move(gene));
    }

    /// The best good and intact alignment of each locus that nothing was decoded at, as for want of a start codon.
    void list_undecoded(TileGenes& found) const {
        std::vector<const Vote*> best;
        for (const Vote& vote : evidence_.votes()) {
            const Transcript* const alignment = evidence_.alignment_of(vote);
            const auto has_it = [&](const DecodedGene& gene) {
                return gene.chain.span().overlaps(vote.span) && bases_in_frame(vote, gene.chain) > 0;
            };
            if (alignment == nullptr || vote.is_broken || vote.identity < least_listed_identity ||
                alignment->model.alignment->coverage < least_listed_coverage || std::ranges::any_of(decoded_, has_it)) {
                continue;
            }
            if (best.empty() || !best.back()->span.overlaps(vote.span)) best.push_back(&vote);
            if (alignment->model.score > evidence_.alignment_of(*best.back())->model.score) best.back() = &vote;
        }
        for (const Vote* vote : best) {
            const Transcript& alignment = *evidence_.alignment_of(*vote);
            Model model = build_model(*alignment.model.intact_cds(), sources_);
            add_support(model, std::array{Backer{vote, &alignment}});
            found.left_out.push_back({gene_of(std::move(model)), reasons::not_decoded});
        }
    }

private:
    [[nodiscard]] Model describe(const DecodedGene& decoded, std::span<const Backer> backers) const {
        Model model = build_model(decoded.chain, sources_);
        model.score = decoded.score;
        model.is_representative = true;
        add_support(model, backers);
        const auto best = std::ranges::find_if(backers, &Backer::alignment);
        if (best != backers.end() && (best->alignment->model.flags & DULSE_FLAG_LACKS_EXON) != 0) {
            model.flags |= DULSE_FLAG_PARTIAL | DULSE_FLAG_LACKS_EXON;
        }
        for (std::size_t index = 0; index < model.introns.size(); ++index) {
            model.introns[index].reads = decoded.intron_reads[index];
            model.introns[index].margin = std::max(odds_in_bits(decoded.intron_chances[index]), 0.0);
            if (decoded.intron_reads[index] > 0) model.support |= DULSE_SUPPORT_READS;
        }
        return model;
    }

    /// The whole, intact alignments that splice the gene otherwise, by their CDS.
    [[nodiscard]] std::map<ExonChain, std::vector<Backer>> find_alternatives(const DecodedGene& decoded,
                                                                             std::span<const Backer> backers) const {
        std::map<ExonChain, std::vector<Backer>> alternatives;
        for (const Backer& backer : backers) {
            if (backer.alignment == nullptr) continue;
            const Model& model = backer.alignment->model;
            const std::optional<ExonChain> chain = model.intact_cds();
            if (!chain || !chain->cds.is_complete() || introns_of(chain->exons) == introns_of(decoded.chain.exons) ||
                (model.flags & DULSE_FLAG_NONCANONICAL) != 0 || model.rank > 1 ||
                backer.vote->identity < least_isoform_identity || model.alignment->coverage < least_isoform_coverage) {
                continue;
            }
            const auto is_joined = [&](const DecodedGene& other) {
                return &other != &decoded && other.chain.strand == chain->strand &&
                       other.chain.span().overlaps(chain->span()) && shared_bases(other.chain, *chain) > 0;
            };
            if (std::ranges::none_of(decoded_, is_joined)) alternatives[*chain].push_back(backer);
        }
        return alternatives;
    }

    /// One relative's annotation differs too often by mistake. It takes two, or a transcript of this very species.
    void add_isoforms(Gene& gene, const DecodedGene& decoded, std::span<const Backer> backers) const {
        for (const auto& [chain, agreeing] : find_alternatives(decoded, backers)) {
            std::set<std::int32_t> sources;
            bool is_own = false;
            for (const Backer& backer : agreeing) {
                sources.insert(backer.vote->source);
                is_own |= backer.alignment->model.alignment->identity >= own_species_identity &&
                          backer.vote->identity >= own_species_identity;
            }
            if ((!is_own && sources.size() < 2) || gene.transcripts.size() == most_isoforms) continue;
            Model model = build_model(chain, sources_);
            model.rank = static_cast<std::int32_t>(gene.transcripts.size()) + 1;
            add_support(model, agreeing);
            gene.transcripts.push_back({nullptr, std::move(model)});
        }
        std::ranges::stable_sort(gene.transcripts, {}, [](const Transcript& each) { return each.model.span().begin; });
    }

    const TileEvidence& evidence_;
    std::span<const DecodedGene> decoded_;
    const Judges& judges_;
    const Sources& sources_;
};

}  // namespace

void fit_span(Gene& gene) {
    gene.span = gene.transcripts.front().model.span();
    for (const Transcript& transcript : gene.transcripts)
        gene.span.end = std::max(gene.span.end, transcript.model.span().end);
}

double Judges::ask(std::string_view question, const Traits& traits, const ExonChain& chain) const {
    if (tutor != nullptr) tutor->note(question, traits, chain);
    return traits.chance(question, decoder.knowledge().stage.weights);
}

TileGenes find_genes(const Tile& tile, const TileEvidence& evidence, const Judges& judges) {
    const decoding::Knowledge& knowledge = judges.decoder.knowledge();
    const std::int64_t flank =
        std::clamp(knowledge.architecture.passed_by(flank_intron_share), least_voted_flank, tile_flank);
    const std::vector stretches =
        judges.training.suffices() ? std::vector{evidence.whole()} : evidence.stretches(flank);
    if (judges.tutor != nullptr) judges.tutor->note(tile, stretches, judges.decoder);
    std::vector<DecodedGene> decoded;
    for (const VotedStretch& each : stretches) {
        std::ranges::move(judges.decoder.decode(each.region, each.strand, each.votes), std::back_inserter(decoded));
    }
    TileGenes found;
    GeneMaker(evidence, decoded, judges).list_undecoded(found);
    std::vector<DecodedGene> pieces;
    found.genes = find_pseudogenes(evidence, decoded, pieces, knowledge.stage.sources);
    const GeneMaker maker(evidence, decoded, judges);
    for (const DecodedGene& each : decoded) maker.make(each, found);
    for (const DecodedGene& each : pieces) maker.make(each, found, reasons::in_pseudogene);
    std::erase_if(found.left_out, [&](const LeftOut& each) { return !tile.owns(each.gene.span); });
    std::erase_if(found.genes, [&](const Gene& gene) { return !gene.span.overlaps(tile.core.span); });
    std::ranges::stable_sort(found.genes, {}, &Gene::span);
    return found;
}

}  // namespace dulse::genes::predicting

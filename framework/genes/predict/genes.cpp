#include <dulse/genes/predict/genes.hpp>

#include <algorithm>
#include <map>
#include <set>

#include <dulse/genes/predict/confidence.hpp>
#include <dulse/genes/predict/pseudogenes.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {
namespace {

void add_support(Model& model, std::span<const Backer> backers) {
    for (const Backer& backer : backers) {
        model.support |= backer.alignment == nullptr ? DULSE_SUPPORT_READS : DULSE_SUPPORT_HOMOLOGY;
        if (backer.alignment != nullptr && model.supporters.size() < most_supporters) {
            model.supporters.push_back(supporter_of(*backer.alignment));
        }
    }
}

/// The decoder cannot find such a gene, and finds some other in its place.
bool splits_start_or_stop(const ExonChain& gene) {
    return std::min(gene.exons.front().length(), gene.exons.back().length()) < 3;
}

/// Counts the loci of good, intact alignments that nothing was decoded at, as for want of a start codon.
std::int64_t count_undecoded(const Tile& tile, const TileEvidence& evidence, std::span<const DecodedGene> decoded) {
    std::int64_t count = 0;
    std::int64_t counted_until = 0;
    for (const Vote& vote : evidence.votes()) {
        const Transcript* const alignment = evidence.alignment_of(vote);
        const auto overlaps = [&](const DecodedGene& gene) { return gene.chain.span().overlaps(vote.span); };
        if (alignment == nullptr || alignment->model.is_broken() || vote.identity < least_pseudogene_identity ||
            alignment->model.alignment->coverage < least_pseudogene_coverage || vote.span.begin < counted_until ||
            std::ranges::any_of(decoded, overlaps)) {
            continue;
        }
        counted_until = vote.span.end;
        count += tile.owns(vote.span) ? 1 : 0;
    }
    return count;
}

class GeneMaker {
public:
    GeneMaker(const TileEvidence& evidence, std::span<const DecodedGene> decoded, const TrainingResult& training,
              const Sources& sources)
        : evidence_(evidence), decoded_(decoded), training_(training), sources_(sources) {}

    [[nodiscard]] std::optional<Gene> make(const DecodedGene& decoded) const {
        const ExonChain& chain = decoded.chain;
        const std::vector<Backer> backers = evidence_.backers_of(chain);
        const Signs signs = signs_of(decoded, backers, training_);
        const double confidence = confidence_of(signs, !backers.empty());
        if (!is_worth_writing(decoded, !backers.empty(), signs, confidence)) return {};

        const bool has_reads = std::ranges::any_of(decoded.intron_reads, [](std::int64_t reads) { return reads > 0; });
        Model model = build_model(chain, sources_);
        model.score = decoded.score;
        model.confidence = confidence;
        model.is_representative = true;
        model.support = has_reads ? DULSE_SUPPORT_READS : 0;
        add_support(model, backers);
        const auto best = std::ranges::find_if(backers, &Backer::alignment);
        if (best != backers.end() && (best->alignment->model.flags & DULSE_FLAG_LACKS_EXON) != 0) {
            model.flags |= DULSE_FLAG_PARTIAL | DULSE_FLAG_LACKS_EXON;
        }
        for (std::size_t index = 0; index < model.introns.size(); ++index) {
            const std::size_t exon = chain.strand == io::Strand::reverse ? model.introns.size() - 1 - index : index;
            model.introns[index].reads = decoded.intron_reads[index];
            model.introns[index].margin = std::max(std::min(decoded.margins[exon], decoded.margins[exon + 1]), 0.0);
        }
        Gene gene{.sequence = chain.sequence, .strand = chain.strand};
        gene.transcripts.push_back({nullptr, std::move(model)});
        add_isoforms(gene, decoded, backers, signs[whole_confirmations] > 0);
        fit_span(gene);
        return gene;
    }

private:
    [[nodiscard]] bool is_worth_writing(const DecodedGene& gene, bool is_backed, const Signs& signs,
                                        double confidence) const {
        const bool stands_alone = confidence >= least_unsupported_confidence;
        if (!is_backed) return stands_alone && training_.suffices() && gene.masked <= most_masked_share;
        if (signs[vote_share] < least_support_share && gene.chain.length() < longest_leftover) return false;
        // Reads show that a place is transcribed, and not that it codes.
        if (signs[only_reads] > 0) return stands_alone && gene.coding >= least_coding_bits;
        const bool is_fragment = gene.chain.cds.is_complete() && signs[best_query_share] < fragment_share;
        return is_fragment ? stands_alone : confidence >= least_confidence;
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
    /// One with a split start or stop replaces the decoded transcript, unless some query confirms that whole.
    void add_isoforms(Gene& gene, const DecodedGene& decoded, std::span<const Backer> backers,
                      bool is_confirmed) const {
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
            model.confidence = isoform_confidence;
            add_support(model, agreeing);
            Model& first = gene.transcripts.front().model;
            if (!is_confirmed && splits_start_or_stop(chain) && !splits_start_or_stop(*first.intact_cds())) {
                model.rank = first.rank;
                model.score = first.score;
                model.is_representative = true;
                first = std::move(model);
            } else {
                gene.transcripts.push_back({nullptr, std::move(model)});
            }
        }
        std::ranges::stable_sort(gene.transcripts, {}, [](const Transcript& each) { return each.model.span().begin; });
    }

    const TileEvidence& evidence_;
    std::span<const DecodedGene> decoded_;
    const TrainingResult& training_;
    const Sources& sources_;
};

}  // namespace

void fit_span(Gene& gene) {
    gene.span = gene.transcripts.front().model.span();
    for (const Transcript& transcript : gene.transcripts)
        gene.span.end = std::max(gene.span.end, transcript.model.span().end);
}

TileGenes find_genes(const Tile& tile, const TileEvidence& evidence, const Decoder& decoder,
                     const TrainingResult& training, const Sources& sources) {
    const VotedStretch whole{{tile.core.sequence, tile.reach}, io::Strand::unknown, evidence.votes()};
    std::vector<DecodedGene> decoded;
    for (const VotedStretch& each : training.suffices() ? std::vector{whole} : evidence.stretches(voted_flank)) {
        std::ranges::move(decoder.decode(each.region, each.strand, each.votes), std::back_inserter(decoded));
    }
    TileGenes found{.too_weak = count_undecoded(tile, evidence, decoded)};
    found.genes = find_pseudogenes(evidence, decoded, sources);

    const GeneMaker maker(evidence, decoded, training, sources);
    for (const DecodedGene& each : decoded) {
        if (std::optional<Gene> gene = maker.make(each)) {
            found.genes.push_back(std::move(*gene));
        } else if (tile.owns(each.chain.span())) {
            ++found.too_weak;
        }
    }
    std::erase_if(found.genes, [&](const Gene& gene) { return !gene.span.overlaps(tile.core.span); });
    std::ranges::stable_sort(found.genes, {}, &Gene::span);
    return found;
}

}  // namespace dulse::genes::predicting

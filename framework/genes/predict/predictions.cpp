#include <dulse/genes/predict/predictions.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include <dulse/genes/files/gene_chains.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {

Predictions::Predictions(std::span<const std::filesystem::path> paths, const Stage& stage) : sources_(stage.sources) {
    for (const std::filesystem::path& path : paths) {
        std::multimap<io::Region, std::vector<ExonChain>> sorted;
        for (const StatedGene& gene : read_genes(path, stage.sources, stage.warn)) {
            std::vector<ExonChain> chains;
            io::Span span;
            for (const StatedTranscript& transcript : gene.transcripts) {
                if (!transcript.may_code || !transcript.chain.cds.exists()) continue;
                const io::Span own = chains.emplace_back(transcript.chain.coding_part()).span();
                span =
                    chains.size() == 1 ? own : io::Span{std::min(span.begin, own.begin), std::max(span.end, own.end)};
            }
            if (!chains.empty()) sorted.emplace(io::Region{chains.front().sequence, span}, chains);
        }
        if (sorted.empty())
            throw io::InputError(path.string() + ": no gene has a CDS, so there is nothing to vote with");
        File& file = files_.emplace_back(File{path.filename()});
        for (auto& [place, chains] : sorted) {
            file.places.push_back(place);
            file.genes.push_back(std::move(chains));
            file.longest = std::max(file.longest, place.span.length());
        }
    }
}

std::vector<std::size_t> Predictions::File::at(const io::Region& region) const {
    std::vector<std::size_t> found;
    for (auto place = std::ranges::lower_bound(places, io::Region{region.sequence, {region.span.begin - longest, 0}});
         place != places.end() && place->sequence == region.sequence && place->span.begin < region.span.end; ++place) {
        if (place->span.overlaps(region.span)) found.push_back(place - places.begin());
    }
    return found;
}

void Predictions::judge(std::span<const ExonChain> sure_genes, GeneSink& sink) {
    for (File& file : files_) {
        std::int64_t met = 0;
        std::int64_t exact = 0;
        for (const ExonChain& sure : sure_genes) {
            const auto meets = [&](const ExonChain& chain) { return shared_bases(chain, sure) > 0; };
            for (const std::size_t gene : file.at({sure.sequence, sure.span()})) {
                met += std::ranges::any_of(file.genes[gene], meets) ? 1 : 0;
                exact += std::ranges::count(file.genes[gene], sure.exons, &ExonChain::exons) > 0 ? 1 : 0;
            }
        }
        const double agreement = (static_cast<double>(exact) + untried_agreement * untried_genes) /
                                 (static_cast<double>(met) + untried_genes);
        file.trust = std::pow(agreement, trust_power);
        sink.note("Predictions",
                  fmt::format("{}: {} genes; of {} that meet a sure one, {} are the same, so its votes weigh {:.2f}",
                              file.name, file.genes.size(), met, exact, file.trust));
    }
}

std::vector<Vote> Predictions::votes_at(const io::Region& region) const {
    std::vector<Vote> votes;
    for (std::int32_t source = 0; source < std::ssize(files_); ++source) {
        const File& file = files_[source];
        if (file.trust == 0) continue;
        for (const std::size_t gene : file.at(region)) {
            for (const ExonChain& chain : file.genes[gene])
                votes.emplace_back(vote_of(chain, Voter::finder, file.trust, sources_)).source = source;
        }
    }
    return votes;
}

}  // namespace dulse::genes::predicting

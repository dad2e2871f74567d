#include <dulse/genes/predict/seeds.hpp>

#include <algorithm>
#include <utility>

#include <dulse/genes/predict/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {

void Seeds::add(const Model& model, double merit) {
    if (model.sequence != last_.sequence || !last_.span.overlaps(model.span())) {
        last_ = {model.sequence, model.span()};
        ++loci_;
    }
    std::optional<ExonChain> chain = model.intact_cds();
    if (!chain || (model.alignment && (model.alignment->identity < least_training_identity ||
                                       model.alignment->coverage < least_training_coverage)))
        return;
    std::erase_if(open_, [&](const Seed& seed) {
        const bool is_past = seed.chain.sequence != model.sequence || seed.chain.span().end <= model.span().begin;
        if (is_past) closed_.push_back(seed.chain);
        return is_past;
    });
    const auto overlaps = [&](const Seed& seed) { return shared_bases(seed.chain, *chain) > 0; };
    if (std::ranges::any_of(open_, [&](const Seed& seed) { return seed.merit >= merit && overlaps(seed); })) return;
    std::erase_if(open_, overlaps);
    open_.push_back({std::move(*chain), merit});
}

std::vector<ExonChain> Seeds::take() {
    for (Seed& seed : std::exchange(open_, {})) closed_.push_back(std::move(seed.chain));
    return std::exchange(closed_, {});
}

std::vector<ExonChain> seeds_from_reads(const Isoforms& isoforms, std::size_t most) {
    const std::vector<io::Region> loci = isoforms.loci();
    std::vector<std::vector<ExonChain>> found(std::min(loci.size(), most));
    for_each_index(found.size(), [&](std::size_t index, std::size_t) {
        Seeds seeds;
        for (const Model& model : isoforms.models(loci[index * loci.size() / found.size()]))
            seeds.add(model, model.reads);
        found[index] = seeds.take();
    });
    std::vector<ExonChain> all;
    for (const std::vector<ExonChain>& some : found) all.insert(all.end(), some.begin(), some.end());
    return all;
}

}  // namespace dulse::genes::predicting

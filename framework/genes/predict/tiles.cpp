#include <dulse/genes/predict/tiles.hpp>

#include <algorithm>
#include <map>

#include <dulse/genes/predict/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::predicting {
namespace {

class Tiler {
public:
    Tiler(const Sources& sources, const std::function<void(std::span<const Tile>)>& visit)
        : regions_(sources.searched_regions()), visit_(visit) {
        std::erase_if(regions_, [](const io::Region& region) { return region.span.length() == 0; });
        if (!is_done()) open(regions_.front().span.begin);
    }

    void add(Transcript transcript) {
        const Model& model = transcript.model;
        const std::pair start(model.sequence, model.span().begin);
        while (!is_done() && start >= std::pair(tile_.core.sequence, tile_.reach.end)) close();
        if (is_done() || model.sequence != tile_.core.sequence) return;
        extend_reach(model.span());
        const auto source = sources_.emplace(transcript.query->file, sources_.size()).first->second;
        held_.push_back(std::make_shared<Alignment>(Alignment{std::move(transcript), source}));
    }

    void finish() {
        while (!is_done()) close();
        flush();
    }

private:
    [[nodiscard]] bool is_done() const { return region_ == regions_.size(); }

    void open(std::int64_t begin) {
        const io::Region& region = regions_[region_];
        tile_.core = {region.sequence, {begin, std::min(begin + tile_length, region.span.end)}};
        tile_.reach = tile_.core.span;
        extend_reach(tile_.core.span);
        std::erase_if(held_, [&](const auto& held) { return held->transcript.model.sequence != region.sequence; });
        for (const auto& held : held_) extend_reach(held->transcript.model.span());
        std::erase_if(held_, [&](const auto& held) { return held->transcript.model.span().end <= tile_.reach.begin; });
    }

    void extend_reach(io::Span span) {
        if (!span.overlaps(tile_.core.span)) return;
        const io::Span limits = regions_[region_].span;
        tile_.reach = {std::clamp(span.begin - tile_flank, limits.begin, tile_.reach.begin),
                       std::clamp(span.end + tile_flank, tile_.reach.end, limits.end)};
    }

    void close() {
        Tile& tile = batch_.emplace_back(tile_);
        for (const auto& held : held_) {
            if (held->transcript.model.span().overlaps(tile.reach)) tile.alignments.push_back(held);
        }
        ++tile_.number;
        batch_bases_ += tile.reach.length();
        if (batch_bases_ >= tile_length * tiles_per_worker * static_cast<std::int64_t>(worker_count())) flush();
        if (tile_.core.span.end < regions_[region_].span.end) return open(tile_.core.span.end);
        ++region_;
        if (!is_done()) open(regions_[region_].span.begin);
    }

    void flush() {
        if (!batch_.empty()) visit_(batch_);
        batch_.clear();
        batch_bases_ = 0;
    }

    std::vector<io::Region> regions_;
    const std::function<void(std::span<const Tile>)>& visit_;
    std::size_t region_ = 0;
    Tile tile_;
    std::vector<std::shared_ptr<const Alignment>> held_;
    std::map<std::string, std::int32_t> sources_;
    std::vector<Tile> batch_;
    std::int64_t batch_bases_ = 0;
};

}  // namespace

void for_each_batch(SortedModels& models, const Sources& sources,
                    const std::function<void(std::span<const Tile>)>& visit) {
    Tiler tiler(sources, visit);
    models.replay([&](Transcript transcript) {
        if (!transcript.query->is_read) tiler.add(std::move(transcript));
    });
    tiler.finish();
}

}  // namespace dulse::genes::predicting

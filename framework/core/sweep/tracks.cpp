#include <dulse/core/sweep/tracks.hpp>

#include <utility>

namespace dulse::core {
namespace {

/// Rows before the first comparison of tracks. The stride then grows, in case they never meet.
constexpr Position first_stride = 12;

constexpr std::size_t most_tracks = 64;
constexpr std::size_t widest_track = 1024;

bool parallel(const std::vector<Score>& a, const std::vector<Score>& b) {
    const Score offset = a.front() - b.front();
    return std::equal(a.begin(), a.end(), b.begin(), [offset](Score x, Score y) { return x - y == offset; });
}

}  // namespace

bool Tracks::hold(std::size_t count, std::size_t width) { return count <= most_tracks && width <= widest_track; }

void Tracks::reset() {
    for (const Index start : live_) tracks_[start].readings = 0;
    drop_finished();
    tracks_.resize(layout_.starts.size());
}

bool Tracks::try_open(Index start, ScoreVector entry, Index readings) {
    drop_finished();
    if (!hold(live_.size() + 1, entry.values.size())) return false;
    front_ = layout_.starts[start];
    Track& track = tracks_[start];
    track = {.row = front_, .readings = readings, .leader = start};
    if (!spare_.empty()) {
        track.scores = std::move(spare_.back());
        spare_.pop_back();
    }
    track.scores.assign(entry.values.begin(), entry.values.end());
    live_.push_back(start);
    return true;
}

Tracks::Reading Tracks::read(Index start, Position row) {
    converge(row);
    front_ = row;
    Score offset = 0;
    for (; tracks_[start].leader != start; start = tracks_[start].leader) offset += tracks_[start].offset;
    Track& track = tracks_[start];
    advance(track, row);
    --track.readings;
    return {{layout_.grid.bounds[row].first, track.scores}, offset};
}

void Tracks::advance(Track& track, Position row) {
    if (track.row < row) sweeper_.sweep({track.row, row}, track.scores);
    track.row = row;
}

/// Takes all tracks towards `row` in step, for as long as there are two to compare.
void Tracks::converge(Position row) {
    for (Position stride = first_stride; row - front_ > 2 * stride; stride += stride / 4) {
        drop_finished();
        if (live_.size() < 2) return;
        front_ += stride;
        for (const Index start : live_) advance(tracks_[start], front_);
        Index leader = live_.front();
        for (const Index start : std::span(live_).subspan(1)) {
            Track& track = tracks_[start];
            if (parallel(track.scores, tracks_[leader].scores)) {
                track.leader = leader;
                track.offset = track.scores.front() - tracks_[leader].scores.front();
                tracks_[leader].readings += std::exchange(track.readings, 0);
            } else {
                leader = start;
            }
        }
    }
}

void Tracks::drop_finished() {
    std::erase_if(live_, [&](Index start) {
        if (tracks_[start].readings > 0) return false;
        spare_.push_back(std::move(tracks_[start].scores));
        return true;
    });
}

}  // namespace dulse::core

// The sweeps in progress: a track for each start, swept no further than it has been asked for.
//
// Where candidates share a long middle, their vectors soon differ by a constant only. The recurrence keeps them so,
// and from there on one track stands for all of them.
#pragma once

#include <dulse/core/problem/layout.hpp>
#include <dulse/core/problem/score_vector.hpp>
#include <dulse/core/sweep/sweep.hpp>

namespace dulse::core {

class Tracks {
public:
    /// A vector, to which `offset` is still to be added.
    struct Reading {
        ScoreVector scores;
        Score offset = 0;
    };

    Tracks(const Layout& layout, Sweeper& sweeper) : layout_(layout), sweeper_(sweeper) {}

    /// Whether so many sweeps, of vectors so wide, can all be tracks.
    [[nodiscard]] static bool hold(std::size_t count, std::size_t width);

    void reset();

    /// Begins a track with `entry`, to be read `readings` times. Calls of this and of `read` go down the rows.
    /// Declines if tracks are many already, or so wide that they would not meet.
    [[nodiscard]] bool try_open(Index start, ScoreVector entry, Index readings);

    /// The track of `start` at `row`; valid until the next call.
    [[nodiscard]] Reading read(Index start, Position row);

private:
    struct Track {
        std::vector<Score> scores;
        Position row = 0;
        Index readings = 0;  ///< Still to come, those of its followers included.
        Index leader = 0;    ///< Itself, or the track that it runs parallel to,
        Score offset = 0;    ///< this far above it.
    };

    void advance(Track& track, Position row);
    void converge(Position row);
    void drop_finished();

    const Layout& layout_;
    Sweeper& sweeper_;
    std::vector<Track> tracks_;  ///< By start.
    std::vector<Index> live_;
    std::vector<std::vector<Score>> spare_;
    Position front_ = 0;  ///< The row of the last call.
};

}  // namespace dulse::core

#pragma once

#include <array>

#include <dulse/genes/decode/clues.hpp>
#include <dulse/genes/decode/training.hpp>

namespace dulse::genes::decoding {

/// What the decoder knows before it sees a region.
struct Knowledge {
    const Stage& stage;
    Architecture architecture;
    std::array<Clues, 2> weights{};  ///< By `Network`.

    GenomeFacts genome;
    bool asks_network = true;
};

}  // namespace dulse::genes::decoding

#pragma once

#include <dulse/model/model.hpp>
#include <dulse/model/sources.hpp>

namespace dulse {

/// The one stop codon that may be read as selenocysteine.
[[nodiscard]] inline bool is_tga(const io::Base* codon) {
    return codon[0] == DULSE_T && codon[1] == DULSE_G && codon[2] == DULSE_A;
}

/// The chain with what the genome says of it: its introns' motifs, its transcript and its protein.
[[nodiscard]] Model build_model(ExonChain chain, const Sources& sources);

}  // namespace dulse

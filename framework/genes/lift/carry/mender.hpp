// New open frames for a transcript whose own does not carry over.
#pragma once

#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

class Mender {
public:
    /// The stage must outlive it. It learns from CDS that are sound, one for each gene.
    Mender(const Stage& stage, std::vector<ExonChain> sound);

    /// The likeliest first. Whether one is a fair repair is not judged here. Any thread may call it.
    [[nodiscard]] std::vector<io::TranscriptShape> propose(const SplicedAlignment& alignment) const;

    /// The bits by which a CDS is better if it begins with these `extension` bases.
    [[nodiscard]] double gain_of(const io::Location& longer, std::int64_t extension, const io::Excerpt& bases) const;

private:
    const io::Genome& genome_;
    Decoder decoder_;
};

}  // namespace dulse::genes::lift

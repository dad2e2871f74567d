// A transcript of the user's file, as a model: its CDS is read off the genome anew, since it may have been edited.
#pragma once

#include <dulse/genes/finish/attributes.hpp>
#include <dulse/io/annotation/annotation.hpp>
#include <dulse/model/model.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::finishing {

/// All but those that say how lines belong together.
[[nodiscard]] Attributes attributes_of(const io::Line& line);

/// Its lines must lie on one strand, within the sequence.
[[nodiscard]] Model model_of(const io::AnnotatedGene& gene, const io::AnnotatedTranscript& transcript,
                             std::int32_t sequence, Sources sources);

/// Takes from the attributes what `dulse predict` has written of a transcript's evidence.
void take_evidence(Attributes& attributes, Model& model);

}  // namespace dulse::genes::finishing

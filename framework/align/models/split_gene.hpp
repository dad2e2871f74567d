// A gene that lies in parts: on several contigs, or with an intron over the limit.
#pragma once

#include <cstddef>
#include <vector>

#include <dulse/align/models/finish.hpp>
#include <dulse/io/sequences/genome.hpp>

namespace dulse::align {

/// Takes `models[best]` out, and with it the models that are the other parts of its gene, best first. If there are
/// any, all are flagged and name their neighbours.
[[nodiscard]] std::vector<Model> take_parts(std::vector<ScoredModel>& models, std::ptrdiff_t best,
                                            const io::Genome& genome, const Settings& settings);

}  // namespace dulse::align

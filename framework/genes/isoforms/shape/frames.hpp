// The open reading frames of a spliced transcript.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/shape/isoform.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes {

/// For each open frame of a spliced transcript (5' to 3'): how much likelier it is a CDS than not, in bits. A frame
/// holds whole codons, from its start codon to its stop codon where it has them. It is called from several threads.
using FrameScorer = std::function<std::vector<double>(const ExonChain& place, std::span<const io::Base> transcript,
                                                      std::span<const io::Span> frames)>;

namespace isoforms {

/// The frames that are likely to code, best first, with one for each stop codon. They are judged by how unlikely their
/// length is for the transcript's composition, and by `score` unless that is empty.
[[nodiscard]] std::vector<Frame> find_frames(const Isoform& isoform, const Sources& sources,
                                             const FrameScorer& score = {});

/// The first of those, or none.
[[nodiscard]] Frame best_frame(const Isoform& isoform, const Sources& sources, const FrameScorer& score = {});

/// The bases from the stop codon to the last intron after it. Beyond about 50, the cell destroys the transcript.
[[nodiscard]] std::int64_t stop_to_last_intron(const Isoform& isoform);

/// Whether the genome has a run of A where a transcript ends, on which oligo(dT) primes as on a tail.
[[nodiscard]] bool ends_on_adenines(std::int32_t sequence, Strand strand, std::int64_t end, const io::Genome& genome);

}  // namespace isoforms
}  // namespace dulse::genes

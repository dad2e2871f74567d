#pragma once

#include <dulse/io/annotation/reference.hpp>
#include <dulse/io/queries/query.hpp>

namespace dulse::io {

/// The spliced transcript, and what the annotation says of it but for its gene. It has no name yet.
[[nodiscard]] Query query_of(const ReferenceTranscript& transcript, const Excerpt& bases);

}  // namespace dulse::io

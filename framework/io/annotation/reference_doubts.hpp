// Signs that a reference's annotation is damaged, or belongs to another assembly. They are warnings, as each has a
// rare innocent cause.
#pragma once

#include <dulse/io/annotation/reference.hpp>

namespace dulse::io {

/// Warns if a third or more of a sample of the CDS have no open frame in the reference's own genome.
void warn_of_shut_frames(const Reference& reference, const Warn& warn);

/// Warns of parts that lie in a gene without any, and whose parents do not lead to it.
void warn_of_orphans(const Annotation& annotation, const Warn& warn);

}  // namespace dulse::io

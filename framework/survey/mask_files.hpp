// A genome's mask, in the two formats that other tools read.
#pragma once

#include <dulse/io/text/text_writer.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::survey {

/// The repeats in lower case and all else in capitals. Headers and ambiguity codes stay as they are.
void write_masked_fasta(const Sources& sources, io::TextWriter& file);

/// BED with five columns: the name is a repeat's kind, and the score its copies.
void write_repeats_bed(const Sources& sources, io::TextWriter& file);

}  // namespace dulse::survey

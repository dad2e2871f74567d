#pragma once

#include <dulse/outputs/file.hpp>

namespace dulse::outputs {

/// The base of an output that has a FASTA record for each model.
class FastaOutput : public TextOutput {
public:
    using TextOutput::TextOutput;

protected:
    /// Writes nothing if there are no letters.
    void write_record(const sdk::Gene& gene, const sdk::Model& model, std::string_view letters);
};

}  // namespace dulse::outputs

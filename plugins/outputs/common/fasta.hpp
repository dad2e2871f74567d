#pragma once

#include <functional>

#include <dulse/outputs/file.hpp>

namespace dulse::outputs {

/// The base of an output that has a FASTA record for each model. Its parameters must include `primary`.
class FastaOutput : public TextOutput {
public:
    static constexpr sdk::Parameter primary = {
        "primary", DULSE_PARAMETER_BOOLEAN, "false",
        "Write one record for each gene, as a name such as genes.primary.faa also does."};

    explicit FastaOutput(const sdk::Setup& setup) : TextOutput(setup), only_primary_(setup.boolean(primary.name)) {}

    void begin(const std::string& path, const sdk::Run& run) override;

protected:
    /// A model without letters gets no record.
    void write_records(const sdk::Gene& gene, const std::function<std::string_view(const sdk::Model&)>& letters_of);

private:
    void write_record(const sdk::Gene& gene, const sdk::Model& model, std::string_view letters);

    bool only_primary_;
};

}  // namespace dulse::outputs

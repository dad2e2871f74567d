#include <algorithm>

#include <dulse/outputs/fasta.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// From the first whole codon on, so that it translates as it stands.
std::string_view coding_letters(const Gene& gene, const Model& model) {
    if (!is_coding(model)) return {};
    const auto [begin, end] = model.transcript_coding;
    return {model.transcript + std::min(begin + first_phase(gene, model), end), model.transcript + end};
}

class Fna : public FastaOutput {
public:
    static constexpr const char* name = "fna";
    static constexpr const char* summary = "The spliced transcript or the CDS of each model, in FASTA.";
    static constexpr const char* extensions[] = {".fna", ".fna.gz", nullptr};
    static constexpr Parameter parameters[] = {
        {"cds", DULSE_PARAMETER_BOOLEAN, "false", "Write the CDS alone, as a name that ends in .cds.fna also does."},
        primary,
    };

    explicit Fna(const Setup& setup) : FastaOutput(setup), cds_(setup.boolean("cds")) {}

    void begin(const std::string& path, const Run& run) override {
        cds_ = cds_ || has_ending(path, ".cds.fna") || has_ending(path, ".cds.fna.gz");
        FastaOutput::begin(path, run);
    }

    void write_gene(const Gene& gene) {
        if (!is_gene(gene)) return;
        write_records(gene, [&](const Model& model) { return cds_ ? coding_letters(gene, model) : model.transcript; });
    }

private:
    bool cds_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Fna>())

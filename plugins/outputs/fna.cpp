#include <algorithm>

#include <dulse/outputs/fasta.hpp>
#include <dulse/outputs/transcript.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// From the first whole codon on, so that it translates as it stands.
std::string_view coding_letters(const Gene& gene, const Model& model) {
    if (!is_coding(model)) return {};
    const auto parts = coding_parts(model);
    const std::int32_t phase = (gene.strand == DULSE_REVERSE ? parts.back() : parts.front()).phase;
    const auto [begin, end] = model.transcript_coding;
    return {model.transcript + std::min(begin + phase, end), model.transcript + end};
}

class Fna : public FastaOutput {
public:
    static constexpr const char* name = "fna";
    static constexpr const char* summary = "The spliced transcript or the CDS of each model, in FASTA.";
    static constexpr const char* extensions[] = {".fna", ".fna.gz", nullptr};
    static constexpr Parameter parameters[] = {
        {"cds", DULSE_PARAMETER_BOOLEAN, "false", "Write the CDS alone, as a name that ends in .cds.fna also does."},
    };

    explicit Fna(const Setup& setup) : FastaOutput(setup), cds_(setup.boolean("cds")) {}

    void begin(const std::string& path, const Run& run) {
        cds_ = cds_ || has_ending(path, ".cds.fna") || has_ending(path, ".cds.fna.gz");
        FastaOutput::begin(path, run);
    }

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) {
            write_record(gene, *model, cds_ ? coding_letters(gene, *model) : model->transcript);
        }
    }

private:
    bool cds_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Fna>())

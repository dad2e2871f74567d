#include <dulse/outputs/fasta.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Faa : public FastaOutput {
public:
    static constexpr const char* name = "faa";
    static constexpr const char* summary = "The protein of each coding model, in FASTA.";
    static constexpr const char* extensions[] = {".faa", ".faa.gz", nullptr};

    using FastaOutput::FastaOutput;

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) write_record(gene, *model, model->protein);
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Faa>())

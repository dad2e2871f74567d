#include <dulse/outputs/fasta.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Faa : public FastaOutput {
public:
    static constexpr const char* name = "faa";
    static constexpr const char* summary = "The protein of each coding model, in FASTA.";
    static constexpr const char* extensions[] = {".faa", ".faa.gz", nullptr};
    static constexpr Parameter parameters[] = {primary};

    using FastaOutput::FastaOutput;

    void write_gene(const Gene& gene) {
        write_records(gene, [](const Model& model) { return std::string_view(model.protein); });
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Faa>())

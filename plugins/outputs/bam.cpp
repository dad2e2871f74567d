#include <dulse/outputs/alignment_file.hpp>

namespace {

class Bam : public dulse::outputs::AlignmentOutput {
public:
    static constexpr const char* name = "bam";
    static constexpr const char* summary = "Spliced alignments in BAM, sorted by position and indexed.";
    static constexpr const char* extensions[] = {".bam", nullptr};

    explicit Bam(const dulse::sdk::Setup& setup) : AlignmentOutput(setup, Format::bam) {}
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Bam>())

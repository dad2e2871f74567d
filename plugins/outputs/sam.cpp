#include <dulse/outputs/alignment_file.hpp>

namespace {

class Sam : public dulse::outputs::AlignmentOutput {
public:
    static constexpr const char* name = "sam";
    static constexpr const char* summary = "Spliced alignments in SAM, sorted by position.";
    static constexpr const char* extensions[] = {".sam", nullptr};

    explicit Sam(const dulse::sdk::Setup& setup) : AlignmentOutput(setup, Format::sam) {}
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Sam>())

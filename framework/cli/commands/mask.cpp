#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/setting_flags.hpp>
#include <dulse/host/run/mask.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {
namespace {

class MaskCommand {
public:
    static Help help() {
        return {"mask", "Find a genome's repeats without a library, and say what looks wrong with the assembly",
                "  dulse mask --genome genome.fa -o masked.fa -o repeats.bed\n"
                "\n`dulse predict` does this by itself, if the genome has no mask."};
    }

    explicit MaskCommand(Words words) : flags_(words) {
        flags_.add("--genome", "genome", "FASTA", Times::once, "The genome to mask", Need::required);
        words.option("--mask", choice_, "WHICH", "own (the default), or both to keep the genome's lower case too");
        words.option("-o,--output", outputs_, "FILE", "Write soft-masked FASTA (.fa) or BED (.bed); may be repeated");
        flags_.add_genetic_code();
        flags_.add_threads();
        flags_.add_verbosity();
    }

    void run() const {
        std::vector<std::filesystem::path> outputs(outputs_.begin(), outputs_.end());
        if (outputs.empty()) outputs.emplace_back("-");
        if (choice_ != "own" && choice_ != "both") {
            throw host::UsageError("--mask takes own or both, not " + host::quote(choice_));
        }
        const MaskChoice choice = choice_ == "own" ? MaskChoice::own : MaskChoice::both;
        host::mask_genome(flags_.configuration("").resolve(host::Purpose::chain), choice, outputs, flags_.verbosity());
    }

private:
    SettingFlags flags_;
    std::string choice_ = "own";
    std::vector<std::string> outputs_;
};

}  // namespace

void add_mask(Words& program) { program.add<MaskCommand>(); }

}  // namespace dulse::cli

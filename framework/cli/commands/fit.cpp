#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/run/weight_files.hpp>

namespace dulse::cli {
namespace {

class Fit {
public:
    static Help help() {
        return {"fit", "Fit the decoder's weights to genomes whose genes are known",
                "  dulse predict --genome a.fa --proteins far.faa --known-genes a.gff3 --save-examples a.far.examples\n"
                "  dulse fit a.far.examples b.far.examples -o weights.txt\n"
                "  dulse predict --genome new.fa --proteins far.faa --weights weights.txt -o genes.gff3"};
    }

    explicit Fit(Words words) {
        constexpr unsigned most_threads = 4096;
        words.arguments("EXAMPLES", examples_, "Files that `dulse predict --save-examples` wrote");
        words.option("-o,--output", output_, "FILE", "Where to write the weights");
        words.option("--weights", start_, "FILE", "The weights to start from, if not the shipped ones");
        words.flag("--afresh", is_afresh_, "Keep nothing of those; it takes many genomes");
        words.option("--left-out", folder_, "FOLDER",
                     "Also fit without each genome in turn, and write those weights here");
        words.option("-t,--threads", threads_, most_threads, "N", "The number of threads; by default all cores");
    }

    void run() const {
        host::fit_weights({{examples_.begin(), examples_.end()}, start_, output_, folder_, threads_, is_afresh_},
                          host::Verbosity::normal);
    }

private:
    std::vector<std::string> examples_;
    std::string output_ = "-";
    std::string start_;
    std::string folder_;
    unsigned threads_ = 0;
    bool is_afresh_ = false;
};

}  // namespace

void add_fit(Words& program) { program.add<Fit>(); }

}  // namespace dulse::cli

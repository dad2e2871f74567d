// An output receives the finished genes in genome order. <dulse/sdk/plugin.h> describes all that a gene holds.
#include <fstream>

#include <dulse/sdk/output.hpp>

namespace {

using namespace dulse::sdk;

class Output {
public:
    static constexpr const char* name = "new-plugin";
    static constexpr const char* summary = "A line for each intron: sequence, start, end, model and motif.";
    static constexpr const char* extensions[] = {".new-plugin", nullptr};

    explicit Output(const Setup& setup) : host_(setup.host()) {}

    void begin(const std::string& path, const Run& run) {
        path_ = path;
        sequences_ = sequences(run);
        file_.open(host_.stage_file(path));
    }

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) {
            for (const dulse_intron& intron : introns(*model)) {
                file_ << sequences_[gene.sequence].name << '\t' << intron.span.begin << '\t' << intron.span.end << '\t'
                      << model->id << '\t' << intron.motif << '\n';
            }
        }
    }

    void finish() {
        file_.close();
        if (!file_) throw std::runtime_error("cannot write " + path_);
    }

private:
    Host host_;
    std::string path_;
    std::span<const dulse_sequence> sequences_;
    std::ofstream file_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Output>())

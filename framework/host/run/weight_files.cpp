#include <dulse/host/run/weight_files.hpp>

#include <set>

#include <dulse/genes/fit/fit.hpp>
#include <dulse/host/run/threads.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/usage_error.hpp>
#include <dulse/io/text/text_writer.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {
namespace {

using namespace genes::fitting;

/// A file's name up to its first dot.
std::string genome_of(const std::filesystem::path& path) {
    const std::string name = path.filename();
    return name.substr(0, name.find('.', 1));
}

}  // namespace

genes::Weights read_weights(const std::filesystem::path& path) {
    io::LineReader lines(path.empty() ? preset_folder() / "weights.txt" : path);
    return genes::Weights::read(lines);
}

void stage_text(const std::filesystem::path& path, std::string_view text, StagedFiles& files) {
    io::TextWriter file(files.stage(path), path.string());
    file.write(text);
    file.close();
}

void fit_weights(const FitRequest& request, Verbosity verbosity) {
    Log log(verbosity);
    StagedFiles files(request.examples);
    files.reserve(request.output);
    const bool leaves_out = !request.left_out_folder.empty();
    const auto left_out_file = [&](const std::string& genome) { return request.left_out_folder / (genome + ".txt"); };
    std::set<std::string> genomes;
    for (const std::filesystem::path& path : request.examples) {
        if (genomes.insert(genome_of(path)).second && leaves_out) files.reserve(left_out_file(genome_of(path)));
    }
    if (leaves_out && genomes.size() < 2) {
        throw UsageError("to leave a genome out it takes two; name the files GENOME.RUN.examples");
    }
    const genes::Weights start = read_weights(request.start);
    with_threads(request.threads, [&] {
        std::vector<ExampleFile> examples(request.examples.size());
        for_each_index(examples.size(), [&](std::size_t index, std::size_t) {
            const std::filesystem::path& path = request.examples[index];
            io::LineReader lines(path);
            examples[index] = {path.filename(), genome_of(path), read_examples(lines)};
        });
        const Fit fit = genes::fitting::fit_weights(std::move(examples), start, {leaves_out, request.is_afresh}, log);
        stage_text(request.output, fit.weights.text(), files);
        for (const auto& [genome, weights] : fit.without) stage_text(left_out_file(genome), weights.text(), files);
        files.commit();
        log.note(fit.table);
    });
}

}  // namespace dulse::host

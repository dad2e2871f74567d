#include <dulse/host/run/mask.hpp>

#include <algorithm>

#include <dulse/host/output/outputs.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/run/inputs.hpp>
#include <dulse/host/run/threads.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/survey/mask_files.hpp>
#include <dulse/survey/survey.hpp>

namespace dulse::host {
namespace {

auto writer_for(const std::filesystem::path& path) {
    constexpr std::string_view fasta_endings[] = {"", ".fa", ".fasta", ".fna", ".fas", ".fsa", ".masked"};
    const std::string ending = lower_case((path.extension() == ".gz" ? path.stem() : path).extension().string());
    if (ending == ".bed") return &survey::write_repeats_bed;
    if (std::ranges::count(fasta_endings, ending) > 0) return &survey::write_masked_fasta;
    throw UsageError(printable(path.string()) + ": `dulse mask` writes FASTA and BED; end the name in .fa or .bed");
}

}  // namespace

void mask_genome(const Pipeline& pipeline, MaskChoice choice, std::span<const std::filesystem::path> outputs,
                 Verbosity verbosity) {
    StepTimes steps;
    Log log(verbosity);
    StagedFiles files(input_files(pipeline));
    for (const std::filesystem::path& path : outputs) {
        std::ignore = writer_for(path);
        files.reserve(path);
    }
    with_threads(pipeline.threads, [&] {
        const Inputs inputs(pipeline, log);
        steps.lap("open inputs");

        Sources sources = inputs.sources();
        const survey::Survey survey = survey::survey_assembly(sources, choice, log, log.warner());
        sources.mask = &survey.mask;
        steps.lap("mask");

        log.end_bar();
        std::string summary;
        for (const auto& [label, text] : survey.notes) summary += summary_line(label, printable(text));
        for (const std::filesystem::path& path : outputs) {
            io::TextWriter file(files.stage(path), output_name(path));
            writer_for(path)(sources, file);
            file.close();
            summary += summary_line(&path == outputs.data() ? "Wrote" : "", output_name(path));
        }
        files.commit();
        steps.lap("write");

        if (log.is_verbose()) log.note(steps.details());
        log.note(summary + steps.summary());
    });
}

}  // namespace dulse::host

#include <fmt/core.h>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::cli {

void annotate(host::Configuration configuration, const AnnotateOptions& options) {
    host::RunOptions run{.verbosity = options.verbosity};
    if (options.shard.empty()) {
        configuration.set("outputs", options.outputs, "-o");
    } else {
        run.shard = host::parse_shard(options.shard);
        if (!run.shard) {
            throw host::UsageError(fmt::format("--shard takes I/N, with I from 1 to N and N at most {}, not {}",
                                               host::max_shard_count, host::quote(options.shard)));
        }
        if (options.outputs.size() > 1) {
            throw host::UsageError("a shard is one file, so give -o once; `dulse merge` writes the formats");
        }
        if (!options.outputs.empty()) run.shard_file = options.outputs.front();
    }

    const host::Pipeline pipeline = configuration.resolve(run.shard ? host::Purpose::shard : host::Purpose::annotate);
    if (options.print_pipeline) return fmt::print("{}", host::pipeline_text(pipeline));
    host::require_inputs(pipeline);
    if (options.check) return host::check_run(pipeline, run);
    host::run_annotation(pipeline, run);
}

}  // namespace dulse::cli

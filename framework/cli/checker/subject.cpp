#include <dulse/cli/checker/subject.hpp>

#include <atomic>
#include <fstream>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include <dulse/cli/checker/samples.hpp>
#include <dulse/host/output/outputs.hpp>
#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/model/view.hpp>

namespace dulse::cli {
namespace {

namespace fs = std::filesystem;

fs::path new_folder(const fs::path& parent) {
    static std::atomic<int> count = 0;
    fs::path folder = parent / std::to_string(count++);
    fs::create_directories(folder);
    return folder;
}

host::Services services_in(const fs::path& staging) {
    return {.warn = [](const std::string& /*message*/) {},
            .stage_file = [staging](const fs::path& path) { return staging / path.filename(); }};
}

template <class Number>
void append(std::string& bytes, const std::vector<Number>& numbers) {
    bytes.append(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number));
}

std::string table_bytes(const Table& table) {
    std::string bytes = fmt::format("{} {} {} {} {} {} {}", table.word_length, table.column_count, table.denominator,
                                    table.insertion, table.deletion, table.gap_opening, table.frameshift);
    append(bytes, table.scores);
    append(bytes, table.columns);
    return bytes;
}

std::string vote_bytes(const std::vector<FilterVote>& votes) {
    std::string bytes;
    for (const FilterVote& vote : votes) {
        bytes += fmt::format("{} {} {} {}", vote.phase, vote.has_start, vote.has_stop, vote.weight);
        append(bytes, vote.exons);
    }
    return bytes;
}

/// The names and contents of a folder's files.
std::string bytes_in(const fs::path& folder) {
    std::map<std::string, std::string> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        std::ifstream file(entry.path(), std::ios::binary);
        files[entry.path().filename()].assign(std::istreambuf_iterator<char>(file), {});
    }
    std::string bytes;
    for (const auto& [name, content] : files) {
        if (!content.empty()) bytes.append(name).append(content);
    }
    return bytes;
}

}  // namespace

Subject::Subject(host::PluginUse use, fs::path folder) : use_(std::move(use)), folder_(std::move(folder)) {
    if (use_.type->kind == host::PluginKind::output) {
        const host::RunFacts facts = SampleResults(0).facts();
        for (const auto& [name, length] : facts.sequences)
            fasta_.append('>' + name + '\n' + std::string(length, 'A') + '\n');
        genome_.emplace(fasta_.path(), [](const std::string& /*warning*/) {});
        return;
    }
    host::Pipeline pipeline;
    if (use_.type->kind == host::PluginKind::scorer) pipeline.scorer = pipeline.polish_scorer = use_;
    if (use_.type->kind == host::PluginKind::filter) pipeline.filters = {use_};
    plugins_ = std::make_unique<host::LoadedPlugins>(pipeline, services_in(new_folder(folder_)));
}

void Subject::learn(bool has_examples) {
    if (!plugins_) return;
    const SampleLocus sample(0);
    plugins_->stages().filters.learn(std::span(sample.examples.data(), has_examples ? sample.examples.size() : 0));
}

void Subject::learn_genes(bool has_genes) {
    const SampleLocus sample(0);
    const SampleTraining training(sample, has_genes);
    Filters filters({plugins_->filters().front()});
    for (const bool is_last : {false, true}) filters.learn_genes(training.round(is_last));
}

std::string Subject::respond(int sample) const {
    if (use_.type->kind == host::PluginKind::output) return write(sample);
    if (use_.type->kind == host::PluginKind::filter) {
        const Filters filters({plugins_->filters().front()});
        return cli::bytes_of(verdicts(sample, Batch::whole)) + vote_bytes(filters.votes_for(SampleLocus(sample).locus));
    }
    return table_bytes(build_table(plugins_->stages().scorer, SampleLocus(sample).query));
}

std::vector<dulse_verdict> Subject::verdicts(int sample, Batch batch, std::vector<Filter> before) const {
    before.push_back(plugins_->filters().front());
    const Filters filters(std::move(before));
    const SampleLocus given(sample);
    std::vector<dulse_verdict> all;
    const auto weigh = [&](const auto& items, const auto& call) {
        const std::size_t size = batch == Batch::whole ? items.size() : 1;
        for (std::size_t at = 0; at < items.size(); at += size) {
            const std::vector<dulse_verdict> some = call(std::span(items).subspan(at, size));
            all.insert(all.end(), some.begin(), some.end());
        }
    };
    weigh(given.sites, [&](auto items) { return filters.weigh_sites(given.locus, items); });
    weigh(given.exons, [&](auto items) { return filters.weigh_exons(given.locus, items); });
    weigh(given.introns, [&](auto items) { return filters.weigh_junctions(given.locus, items); });
    weigh(given.intron_lengths, [&](auto items) { return filters.weigh_intron_lengths(items); });
    weigh(given.starts, [&](auto items) { return filters.weigh_starts(given.locus, items); });
    weigh(given.coding_exons, [&](auto items) { return filters.weigh_coding_exons(given.locus, items); });
    const BaseWeights bases = filters.weigh_bases(given.locus);
    for (std::vector<float> weights :
         {filters.weigh_codons(given.locus), filters.weigh_codons(given.transcript), bases.donors, bases.acceptors,
          bases.starts, bases.stops, bases.codons, bases.introns}) {
        weights.resize(given.bases.size());
        for (const float weight : weights) all.push_back({weight, false});
    }
    SampleResults results(sample);
    for (auto result = results.next(); result && result->kind == host::Result::Kind::model; result = results.next()) {
        // Every other model is shown as a predicted one, which has no query.
        const ModelView view(result->model, result->query->number % 2 == 0 ? result->query.get() : nullptr);
        all.push_back(filters.weigh_model("chr1", result->model.strand, view.get()));
    }
    return all;
}

std::string Subject::write(int sample) const {
    const std::vector<std::string>& extensions = use_.type->extensions;
    const std::string name = "genes" + (extensions.empty() ? "" : extensions[sample % extensions.size()]);
    const fs::path destination = folder_ / "destination";
    const fs::path staging = new_folder(folder_);
    fs::create_directories(destination);
    {
        const host::OutputUse output{destination / name, use_};
        const host::LoadedPlugins plugins({&output, 1}, 1, services_in(staging));
        if (!bytes_in(staging).empty()) throw std::runtime_error("it writes in `create`; wait until `begin`");
        SampleResults results(sample);
        host::Log log(host::Verbosity::quiet);
        const GeneticCodes codes(*GeneticCode::find(1));
        (void)host::write_outputs(plugins.outputs(), results.facts(), results, log,
                                  {.sources = {.genome = &*genome_, .codes = &codes}});
    }
    if (!fs::is_empty(destination)) {
        throw std::runtime_error("it writes to the user's path; write to the one that `stage_file` returns");
    }
    return bytes_in(staging);
}

std::string bytes_of(const std::vector<dulse_verdict>& verdicts) {
    std::string bytes;
    for (const dulse_verdict& verdict : verdicts) bytes += verdict.dropped ? "- " : fmt::format("{} ", verdict.weight);
    return bytes;
}

}  // namespace dulse::cli

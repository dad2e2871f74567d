#include <dulse/host/run/inputs.hpp>

#include <algorithm>

#include <dulse/io/annotation/regions.hpp>

namespace dulse::host {

std::vector<std::filesystem::path> input_files(const Pipeline& pipeline) {
    std::vector<std::filesystem::path> files = plugin_input_files(pipeline);
    files.insert(files.end(), {pipeline.file, pipeline.regions});
    for (const auto* paths : {&pipeline.exons, &pipeline.reference_genes}) {
        files.insert(files.end(), paths->begin(), paths->end());
    }

    std::vector<std::filesystem::path> indexed{pipeline.genome};
    for (const auto* paths : {&pipeline.bam, &pipeline.queries, &pipeline.proteins, &pipeline.reference}) {
        indexed.insert(indexed.end(), paths->begin(), paths->end());
    }
    for (const std::filesystem::path& file : indexed) {
        if (file.empty()) continue;
        for (const char* ending : {"", ".fai", ".gzi", ".bai", ".csi", ".crai"}) {
            files.emplace_back(file.string() + ending);
        }
    }
    return files;
}

Inputs::Inputs(const Pipeline& pipeline, const io::Warn& warn)
    : genome_(pipeline.genome, warn), codes_(GeneticCode::find(pipeline.settings.genetic_code).value()) {
    if (!pipeline.regions.empty()) regions_ = io::read_regions(pipeline.regions, genome_, warn);
    for (const auto& path : pipeline.queries) add_queries(path, io::open_queries(path, genome_, regions_, warn));
    for (std::size_t index = 0; index < pipeline.reference.size(); ++index) {
        const std::filesystem::path& genes = pipeline.reference_genes[index];
        add_queries(genes, io::open_reference_queries(pipeline.reference[index], genes, warn));
    }
    for (const auto& path : pipeline.proteins) add_queries(path, io::open_proteins(path, warn));
    if (!pipeline.bam.empty()) reads_.emplace(pipeline.bam, genome_, pipeline.evidence, warn);
    if (!pipeline.exons.empty()) exons_.emplace(pipeline.exons, genome_, warn);
}

void Inputs::add_queries(const std::filesystem::path& path, std::unique_ptr<io::QuerySource> source) {
    const std::string plain = path == "-" ? "stdin" : path.filename().string();
    std::string name = plain;
    for (int copy = 2; std::ranges::count(queries_, name, &QueryFile::name) > 0; ++copy) {
        name = plain + '.' + std::to_string(copy);
    }
    queries_.push_back({std::move(name), std::move(source), static_cast<std::int32_t>(queries_.size())});
}

Sources Inputs::sources() const {
    return {.genome = &genome_,
            .reads = reads_ ? &*reads_ : nullptr,
            .exons = exons_ ? &*exons_ : nullptr,
            .regions = regions_,
            .codes = &codes_};
}

}  // namespace dulse::host

#include <dulse/host/run/inputs.hpp>

#include <dulse/io/annotation/regions.hpp>

namespace dulse::host {

std::vector<std::filesystem::path> input_files(const Pipeline& pipeline) {
    std::vector<std::filesystem::path> files = plugin_input_files(pipeline);
    files.insert(files.end(), {pipeline.file, pipeline.regions, pipeline.reference_genes});
    files.insert(files.end(), pipeline.exons.begin(), pipeline.exons.end());

    std::vector<std::filesystem::path> indexed = pipeline.bam;
    indexed.insert(indexed.end(), {pipeline.genome, pipeline.queries, pipeline.reference});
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
    queries_ = pipeline.queries.empty() ? io::open_reference_queries(pipeline.reference, pipeline.reference_genes, warn)
                                        : io::open_queries(pipeline.queries, genome_, regions_, warn);
    if (!pipeline.bam.empty()) reads_.emplace(pipeline.bam, genome_, pipeline.evidence, warn);
    if (!pipeline.exons.empty()) exons_.emplace(pipeline.exons, genome_, warn);
}

Sources Inputs::sources() const {
    return {.genome = &genome_,
            .reads = reads_ ? &*reads_ : nullptr,
            .exons = exons_ ? &*exons_ : nullptr,
            .regions = regions_,
            .codes = &codes_};
}

}  // namespace dulse::host

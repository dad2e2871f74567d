#include <dulse/host/run/inputs.hpp>

#include <algorithm>

#include <dulse/host/shards/fingerprint.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/io/annotation/regions.hpp>
#include <dulse/io/queries/protein_database.hpp>
#include <dulse/model/conserved.hpp>

namespace dulse::host {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// Agreement between files is evidence, so a file that came twice would confirm itself.
/// An annotation repeats another only if their `genomes` are one too.
bool is_repeat(const Paths& paths, std::size_t index, const io::Warn& warn, const Paths& genomes = {}) {
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
        const auto is_same = [&](const Paths& files) {
            std::error_code ignored;
            return files.empty() || std::filesystem::equivalent(files[earlier], files[index], ignored);
        };
        if (!is_same(paths) || !is_same(genomes)) continue;
        warn(paths[index].string() + ": is given twice; its queries count once");
        return true;
    }
    return false;
}

}  // namespace

std::optional<io::Query> QueryFile::next() {
    std::optional<io::Query> query = source->next();
    if (!query) return query;
    ++count;
    longest = std::max(longest, std::ssize(query->bases));
    digest = digest_query(digest, *query);
    return query;
}

Inputs::Inputs(const Pipeline& pipeline, Log& log)
    : pipeline_(pipeline),
      log_(log),
      genome_(pipeline.genome, log.warner()),
      codes_(GeneticCode::find(pipeline.settings.genetic_code).value()) {
    for (const auto& [name, number] : pipeline.genetic_codes) {
        const std::optional<std::int32_t> sequence = genome_.find(name);
        if (!sequence) throw UsageError("genetic_codes: " + io::describe_unknown_sequence(name, genome_));
        codes_.set(*sequence, GeneticCode::find(number).value());
    }
    // The pipeline of an earlier command may serve `finish`, which reads none of its evidence.
    if (pipeline.command == Command::finish) {
        read_findings();
        return;
    }
    try {
        if (!pipeline.regions.empty()) regions_ = io::read_regions(pipeline.regions, genome_, log.warner());
    } catch (const io::MalformedRegion& fault) {
        throw UsageError(fault.what());
    }
    if (!pipeline.bam.empty()) reads_.emplace(pipeline.bam, genome_, pipeline.evidence, log.warner());
    if (pipeline.command == Command::predict) read_findings();
    if (!pipeline.exons.empty()) exons_.emplace(pipeline.exons, genome_, log.warner());
}

void Inputs::read_findings() {
    for (const std::filesystem::path& path : pipeline_.features)
        findings_.rna_genes.push_back(io::read_rna_genes(path, genome_, log_.warner()));
    for (const std::filesystem::path& path : pipeline_.functions)
        io::read_functions(path, findings_.functions, log_.warner());
}

Sources Inputs::sources() const {
    Sources searched = given_sources();
    if (pipeline_.command == Command::lift) searched.regions = {};
    return searched;
}

Sources Inputs::given_sources() const {
    return {.genome = &genome_,
            .reads = reads_ ? &*reads_ : nullptr,
            .exons = exons_ ? &*exons_ : nullptr,
            .regions = regions_,
            .codes = &codes_};
}

void Inputs::open_queries() {
    if (pipeline_.command == Command::finish) return;
    const io::Warn warn = log_.warner();
    if (pipeline_.command == Command::lift) {
        const std::filesystem::path& genes = pipeline_.reference_genes.front();

        lift_ = std::make_unique<genes::Lift>(pipeline_.lift, pipeline_.reference.front(), genes, given_sources(), log_,
                                              warn);
        add_queries(genes, lift_->open_queries());
        return;
    }
    for (std::size_t index = 0; index < pipeline_.queries.size(); ++index) {
        if (is_repeat(pipeline_.queries, index, warn)) continue;
        const std::filesystem::path& path = pipeline_.queries[index];
        QueryFile& file = add_queries(path, io::open_queries(path, genome_, regions_, warn));
        file.holds_reads = pipeline_.command == Command::predict &&
                           (file.source->holds_reads() || !pipeline_.settings.models.trust_query_frame);
    }
    for (std::size_t index = 0; index < pipeline_.reference.size(); ++index) {
        if (is_repeat(pipeline_.reference_genes, index, warn, pipeline_.reference)) continue;
        const std::filesystem::path& genes = pipeline_.reference_genes[index];
        add_queries(genes, io::open_reference_queries(pipeline_.reference[index], genes, warn));
    }
    for (std::size_t index = 0; index < pipeline_.proteins.size(); ++index) {
        if (is_repeat(pipeline_.proteins, index, warn)) continue;
        const std::filesystem::path& path = pipeline_.proteins[index];
        const bool is_database = pipeline_.command == Command::predict;
        const auto open = is_database ? io::open_protein_database : io::open_proteins;
        add_queries(path, open(path, warn)).awaits_selection = is_database;
    }
    if (needs_conserved_proteins()) {
        add_queries(conserved_proteins(), io::open_proteins(conserved_proteins(), warn)).name = conserved_file;
    }
}

/// Reads show only the genes that are expressed, which is enough if no others are wanted.
bool Inputs::needs_conserved_proteins() const {
    if (pipeline_.command != Command::predict || !std::ranges::all_of(queries_, &QueryFile::holds_reads)) return false;
    const bool has_reads = reads_ || !queries_.empty();
    return !has_reads || !pipeline_.predict.only_supported;
}

std::int64_t Inputs::max_intron() const {
    if (!lift_ || pipeline_.has_max_intron) return pipeline_.settings.max_intron;
    return std::max(lift_->longest_intron(), pipeline_.settings.min_intron);
}

RunFacts Inputs::facts() const {
    RunFacts facts{.sequences = genome_.sequences(),
                   .has_reads = reads_.has_value(),
                   .genetic_code = pipeline_.settings.genetic_code,
                   .command = pipeline_.command,
                   .max_intron = max_intron()};
    for (const QueryFile& file : queries_) facts.query_files.push_back({file.name, file.count});
    return facts;
}

std::uint64_t Inputs::query_digest() const {
    std::uint64_t digest = 0;
    for (const QueryFile& file : queries_) digest = join_digests(digest, file.digest);
    return digest;
}

QueryFile& Inputs::add_queries(const std::filesystem::path& path, std::unique_ptr<io::QuerySource> source) {
    const std::string plain = path == "-" ? "stdin" : path.filename().string();
    std::string name = plain;
    for (int copy = 2; std::ranges::count(queries_, name, &QueryFile::name) > 0; ++copy) {
        name = plain + '.' + std::to_string(copy);
    }
    return queries_.emplace_back(QueryFile{name, std::move(source), static_cast<std::int32_t>(queries_.size())});
}

}  // namespace dulse::host

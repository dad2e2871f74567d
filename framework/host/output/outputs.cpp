#include <dulse/host/output/outputs.hpp>

#include <algorithm>
#include <deque>
#include <tuple>

#include <fmt/format.h>

#include <dulse/genes/group/grouper.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/model/view.hpp>
#include <dulse/sdk/plugin.hpp>

namespace dulse::host {
namespace {

/// Makes one of the ABI's calls, if the output has it.
template <class Call, class... Arguments>
void call(const Output& output, Call dulse_output::* member, Arguments... arguments) {
    const auto& [name, calls, instance] = output.plugin;
    dulse_error error;
    error.message[0] = '\0';
    if (calls.*member == nullptr || (calls.*member)(instance, arguments..., &error)) return;
    error.message[sizeof error.message - 1] = '\0';
    const char* cause = error.message[0] == '\0' ? "it failed without a message" : error.message;
    throw PluginError(fmt::format(R"(output "{}": {})", name, printable(cause)));
}

/// `dulse_run` explains the arguments.
bool read_letters(const void* opened, std::size_t sequence, dulse_span span, char* letters, dulse_error* error) {
    return sdk::detail::guarded(error, [&] {
        const auto& genome = *static_cast<const io::Genome*>(opened);
        if (sequence >= genome.sequences().size() || span.begin < 0 || span.end < span.begin ||
            span.end > genome.sequences()[sequence].length) {
            throw PluginError(fmt::format("it asks for the bases from {} to {} of sequence {}, which the genome lacks",
                                          span.begin, span.end, sequence));
        }
        io::Bases bases;
        genome.fetch({static_cast<std::int32_t>(sequence), {span.begin, span.end}}, bases);
        std::ranges::copy(io::decode(bases), letters);
    });
}

/// The transcript that the stage chose, or else the best alignment.
const Transcript& representative_of(const Gene& gene) {
    return *std::ranges::max_element(gene.transcripts, {}, [](const Transcript& transcript) {
        return std::tuple(transcript.model.is_representative, -transcript.model.rank, transcript.model.score);
    });
}

/// A gene as the ABI shows it. It points into the gene.
class GeneView {
public:
    /// Models without a query are numbered from `first_number`, as if they were queries.
    GeneView(const Gene& gene, std::string id, std::int64_t first_number)
        : id_(std::move(id)), attributes_(view_of(gene.attributes)) {
        const Transcript& representative = representative_of(gene);
        for (const Transcript& transcript : gene.transcripts) {
            const std::string& own_id = transcript.model.id;
            ModelView& model =
                models_.emplace_back(transcript.model, transcript.query.get(),
                                     own_id.empty() ? fmt::format("{}.t{}", id_, models_.size() + 1) : own_id);
            model.set_representative(&transcript == &representative);
            if (!transcript.query) model.set_query_number(first_number + std::ssize(pointers_));
            pointers_.push_back(&model.get());
        }
        for (const Feature& feature : gene.features) add(feature);
        if (const std::optional<Origin>& origin = gene.origin) {
            origin_ = {origin->sequence_name.c_str(),
                       origin->sequence_length,
                       {origin->span.begin, origin->span.end},
                       static_cast<std::int32_t>(origin->strand),
                       origin->status.c_str(),
                       origin->protein_identity};
        }
        view_ = {.size = sizeof(dulse_gene),
                 .id = id_.c_str(),
                 .name = gene.name.c_str(),
                 .sequence = static_cast<std::size_t>(gene.sequence),
                 .span = {gene.span.begin, gene.span.end},
                 .strand = static_cast<std::int32_t>(gene.strand),
                 .models = pointers_.data(),
                 .model_count = pointers_.size(),
                 .type = gene.type.c_str(),
                 .attributes = attributes_.data(),
                 .attribute_count = attributes_.size(),
                 .features = features_.data(),
                 .feature_count = features_.size(),
                 .origin = gene.origin ? &origin_ : nullptr,
                 .read_junctions = gene.read_junctions.data(),
                 .read_junction_count = gene.read_junctions.size(),
                 .coverage = gene.coverage.data(),
                 .coverage_count = gene.coverage.size()};
    }

    [[nodiscard]] const dulse_gene& get() const { return view_; }

private:
    void add(const Feature& feature) {
        const std::vector<dulse_attribute>& attributes = feature_attributes_.emplace_back(view_of(feature.attributes));
        features_.push_back({.source = feature.source.c_str(),
                             .type = feature.type.c_str(),
                             .span = {feature.span.begin, feature.span.end},
                             .strand = static_cast<std::int32_t>(feature.strand),
                             .phase = feature.phase,
                             .score = feature.score.c_str(),
                             .attributes = attributes.data(),
                             .attribute_count = attributes.size()});
    }

    std::string id_;
    std::vector<dulse_attribute> attributes_;
    std::deque<ModelView> models_;
    std::vector<const dulse_model*> pointers_;
    std::deque<std::vector<dulse_attribute>> feature_attributes_;
    std::vector<dulse_feature> features_;
    dulse_origin origin_{};
    dulse_gene view_{};
};

}  // namespace

Services services_of(Log& log, StagedFiles& files) {
    return {.warn = log.warner(), .stage_file = [&files](const auto& path) { return files.stage(path); }};
}

Services shared_services_of(Log& log, StagedFiles& files) {
    return {.warn = log.warner(), .stage_file = [&files](const auto& path) { return files.stage_again(path); }};
}

void warn_of_unwritten(const StagedFiles& files, Log& log) {
    for (const std::filesystem::path& path : files.unwritten()) {
        log.warn(path.string() + " was not written, since its plugin had nothing to learn or to save in this run");
    }
}

std::string output_name(const std::filesystem::path& path) { return path == "-" ? "standard output" : path.string(); }

GeneWriter::GeneWriter(std::span<const Output> outputs, const RunFacts& facts, OutputContext context,
                       const std::map<std::string, std::int64_t>& placed, Log& log)
    : outputs_(outputs), context_(std::move(context)), log_(log) {
    sequences_.reserve(facts.sequences.size());
    for (const auto& [name, length] : facts.sequences) sequences_.push_back({name.c_str(), length});
    for (const auto& [name, count] : facts.query_files) {
        query_files_.push_back({.name = name.c_str(),
                                .query_count = facts.command == Command::annotate ? 0 : count,
                                .placed_count = placed.contains(name) ? placed.at(name) : 0});
    }
    std::vector<dulse_setting> settings;
    settings.reserve(context_.settings.size());
    for (const auto& [key, value, is_default] : context_.settings) {
        settings.push_back({key.c_str(), value.c_str(), is_default});
    }
    const io::Genome* genome = context_.sources.genome;
    for (std::int32_t sequence = 0; genome != nullptr && sequence < std::ssize(sequences_); ++sequence) {
        genetic_codes_.push_back(static_cast<std::int32_t>(context_.sources.codes->of(sequence).number()));
    }
    const dulse_run run{.size = sizeof(dulse_run),
                        .sequences = sequences_.data(),
                        .sequence_count = sequences_.size(),
                        .has_reads = facts.has_reads,
                        .command = static_cast<std::int64_t>(facts.command),
                        .query_files = query_files_.data(),
                        .query_file_count = query_files_.size(),
                        .settings = settings.data(),
                        .setting_count = settings.size(),
                        .genetic_codes = genome != nullptr ? genetic_codes_.data() : nullptr,
                        .genome = genome,
                        .read_letters = genome != nullptr ? read_letters : nullptr};
    for (const Output& output : outputs_) call(output, &dulse_output::begin, output.path.c_str(), &run);
}

void GeneWriter::write(const Gene& gene) {
    // Even through a pipe, standard output usually ends up on the terminal.
    if (gene_count_++ == 0 && std::ranges::count(outputs_, "-", &Output::path) > 0) log_.end_bar();
    const GeneView view(gene, gene.id.empty() ? context_.id_prefix + std::to_string(gene_count_) : gene.id,
                        transcript_count_);
    transcript_count_ += std::ssize(gene.transcripts);
    for (const Output& output : outputs_) call(output, &dulse_output::write_gene, &view.get());
}

void GeneWriter::write_left_out(const Gene& gene, std::string_view reason) {
    ++left_out_count_;
    const GeneView view(gene, gene.id.empty() ? fmt::format("left-out-{}", left_out_count_) : gene.id, 0);
    const std::string text(reason);
    for (const Output& output : outputs_) call(output, &dulse_output::write_left_out, &view.get(), text.c_str());
}

void GeneWriter::write_unplaced(const QueryRecord& query, std::string_view reason) {
    const dulse_query_record view = view_of(query);
    const std::string text(reason);
    for (const Output& output : outputs_) call(output, &dulse_output::write_unplaced, &view, text.c_str());
}

void GeneWriter::note(std::string_view label, std::string_view text) {
    const std::string margin(label);
    const std::string line = printable(text);
    notes_ += summary_line(margin, line);
    for (const Output& output : outputs_) call(output, &dulse_output::write_note, margin.c_str(), line.c_str());
}

std::string GeneWriter::finish() {
    log_.end_bar();
    std::string lines = notes_;
    lines += summary_line("Genes", fmt::format("{}, with {} transcript{}", with_commas(gene_count_),
                                               with_commas(transcript_count_), transcript_count_ == 1 ? "" : "s"));
    for (const Output& output : outputs_) {
        call(output, &dulse_output::finish);
        lines += summary_line(&output == outputs_.data() ? "Wrote" : "", output_name(output.path));
    }
    return lines;
}

std::string write_outputs(std::span<const Output> outputs, const RunFacts& facts, ResultStream& results, Log& log,
                          OutputContext context) {
    GeneWriter writer(outputs, facts, std::move(context), {}, log);
    genes::GeneGrouper grouper([&](const Gene& gene) { writer.write(gene); });
    std::optional<Result> result = results.next();
    for (; result && result->kind == Result::Kind::model; result = results.next()) {
        grouper.add({std::move(result->query), std::move(result->model)});
    }
    grouper.finish();
    for (; result; result = results.next()) {
        if (result->kind == Result::Kind::unplaced) writer.write_unplaced(*result->query, result->reason);
    }
    return writer.finish();
}

}  // namespace dulse::host

// The report: the page that report/ holds, with the run's data as JSON inside it. report/data.js reads that JSON.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/file.hpp>
#include <dulse/outputs/query.hpp>
#include <dulse/outputs/transcript.hpp>
#include <dulse/outputs/unlifted.hpp>

#include "report_page.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// A depth is one letter, from '?' for none to '[' for the gene's most. JSON escapes none of those.
constexpr char first_depth_level = '?';
constexpr int depth_levels = 28;

constexpr std::size_t most_supporters = 5;

/// Positions count from the gene's start, which keeps them short.
std::string packed(Span span, const Gene& gene) {
    return concatenate(span.begin - gene.span.begin, ',', span.end - gene.span.begin);
}

std::string packed_alignment(const Run& run, const Gene& gene, const Model& model) {
    const QueryRecord& query = *model.query;
    std::string json = concatenate('[', json_string(query.name), ',', length_of(query), ',',
                                   json_string(tells_files(run) ? query.file : ""), ',', model.rank, ',');
    append_array(json, rivals(model), [&](const dulse_rival& rival) {
        append(json, '[', packed(rival.span, gene), ',', json_number(bits(rival.margin)), ']');
    });
    return json + ']';
}

/// Where one piece of the CDS ends and the next begins within an exon.
std::string packed_frameshifts(const Gene& gene, const Model& model) {
    std::vector<std::int64_t> positions;
    for (std::size_t part = 1; part < model.coding_part_count; ++part) {
        const std::int64_t end = model.coding_parts[part - 1].span.end;
        const std::int64_t begin = model.coding_parts[part].span.begin;
        const auto is_between = [&](const dulse_intron& intron) {
            return intron.span.begin == end && intron.span.end == begin;
        };
        if (std::ranges::none_of(introns(model), is_between)) positions.push_back(end - gene.span.begin);
    }
    std::string json;
    append_array(json, positions, [&](std::int64_t position) { append(json, position); });
    return json;
}

std::string packed_evidence(const Run& run, const Model& model) {
    const auto best = supporters_of(model).first(std::min(model.supporter_count, most_supporters));
    std::string_view description = value_of(attributes_of(model), "product");
    if (description.empty() && !best.empty()) description = best.front().description;
    std::string json =
        concatenate('[', json_number(probability(model.confidence)), ',', json_string(support_of(run, model)), ',',
                    json_number(read_count(model.reads)), ',', json_string(description), ',');
    append_array(json, best, [&](const dulse_supporter& supporter) {
        append(json, '[', json_string(supporter.name), ',', json_string(supporter.file), ',',
               json_number(fraction(supporter.identity)), ']');
    });
    return json + ']';
}

void append_model(std::string& json, const Run& run, const Gene& gene, const Model& model) {
    append(json, '[', json_string(model.id), ',', &model == &representative_of(gene) ? 1 : 0, ",[",
           flag_list(model, "\""), "],", json_number(bits(model.score)), ',', json_number(fraction(model.identity)),
           ',', json_number(fraction(model.coverage)), ',');
    append(json, '[', packed(span_of(model), gene), "],[", packed(coding_span_of(model), gene), "],",
           model.has_start_codon ? 1 : 0, ',', model.has_stop_codon ? 1 : 0, ',');
    append_array(json, introns(model), [&](const dulse_intron& intron) {
        append(json, '[', packed(intron.span, gene), ',', json_number(bits(intron.margin)), ',', intron.reads, ',',
               json_string(intron.motif), ']');
    });
    append(json, ',', run.command == DULSE_COMMAND_ANNOTATE ? packed_alignment(run, gene, model) : "null", ',',
           run.command != DULSE_COMMAND_ANNOTATE && gene.origin == nullptr ? packed_evidence(run, model) : "null", ',',
           packed_frameshifts(gene, model), ',', json_string(model.type), ']');
}

std::string packed_reads(const Gene& gene) {
    const std::span depths(gene.coverage, gene.coverage_count);
    const float most = depths.empty() ? 0 : *std::ranges::max_element(depths);
    if (most <= 0) return "null";
    std::string json = concatenate('[', json_number(read_count(most)), ",\"");
    for (const float depth : depths)
        json += static_cast<char>(first_depth_level + std::lround(depth_levels * depth / most));
    json += "\",";
    append_array(json, std::span(gene.read_junctions, gene.read_junction_count),
                 [&](const dulse_read_junction& junction) {
                     append(json, '[', packed(junction.intron, gene), ',', junction.reads, ']');
                 });
    return json + ']';
}

std::string packed_origin(const Gene& gene) {
    if (gene.origin == nullptr) return "null";
    const dulse_origin& origin = *gene.origin;
    const std::string_view copy = value_of(attributes_of(gene), "extra_copy_number");
    return concatenate('[', json_string(origin.sequence_name), ',', origin.span.begin, ',', origin.span.end, ",\"",
                       strand_sign(origin.strand), "\",", json_string(origin.status), ',',
                       json_number(fraction(origin.protein_identity)), ',', json_string(lift_notes(gene)), ',',
                       copy.empty() || copy == "0" ? 0 : 1, ']');
}

/// An array of names, each with its length.
std::string packed_lengths(const auto& sequences) {
    std::string json;
    append_array(json, sequences, [&](const auto& sequence) {
        const auto& [name, length] = sequence;
        append(json, '[', json_string(name), ',', length, ']');
    });
    return json;
}

/// `annotate` names its files only if there are several.
std::string packed_files(const Run& run) {
    const bool names_them = tells_files(run) || run.command == DULSE_COMMAND_PREDICT;
    std::string json;
    append_array(json, query_files(run).first(names_them ? run.query_file_count : 0),
                 [&](const dulse_query_file& file) {
                     append(json, '[', json_string(file.name), ',', file.query_count, ',', file.placed_count, ']');
                 });
    return json;
}

std::string packed_settings(const Run& run) {
    std::string json;
    append_array(json, settings(run), [&](const dulse_setting& setting) {
        append(json, '[', json_string(setting.key), ',', json_string(setting.value), ',', setting.is_default ? 1 : 0,
               ']');
    });
    return json;
}

std::string packed_gene(const Run& run, const Gene& gene) {
    std::string json =
        concatenate('[', json_string(gene.id), ',', json_string(gene.name), ',', json_string(type_of(gene)), ',',
                    json_string(run.sequences[gene.sequence].name), ",\"", strand_sign(gene), "\",");
    append(json, gene.span.begin, ',', length(gene.span), ',');
    append_array(json, models(gene), [&](const Model* model) { append_model(json, run, gene, *model); });
    return concatenate(json, ',', packed_reads(gene), ',', packed_origin(gene), ']');
}

class Html : public TextOutput {
public:
    static constexpr const char* name = "html";
    static constexpr const char* summary =
        "A report in one file: plots, a table to search, and a drawing of each gene.";
    static constexpr const char* extensions[] = {".html", nullptr};

    explicit Html(const Setup& setup) : TextOutput(setup), version_(setup.host().version()) {}

    void begin(const std::string& path, const Run& run) override {
        std::int64_t genome_length = 0;
        for (const dulse_sequence& sequence : sequences(run)) genome_length += sequence.length;
        TextOutput::begin(path, run);
        write(report_page[0], R"({"version":)", json_string(version_), R"(,"sequenceCount":)", run.sequence_count,
              R"(,"genomeLength":)", genome_length, R"(,"hasReads":)", run.has_reads ? "true" : "false");
        write(R"(,"command":")", command_name(run), R"(","files":)", packed_files(run));
        write(R"(,"settings":)", packed_settings(run), R"(,"genes":[)");
    }

    void write_gene(const Gene& gene) {
        const dulse_sequence& sequence = sequence_of(gene);
        if (lengths_.empty() || lengths_.back().name != sequence.name) lengths_.push_back(sequence);
        if (gene.origin != nullptr)
            reference_lengths_.emplace(gene.origin->sequence_name, gene.origin->sequence_length);

        write(std::exchange(separator_, ",\n"), packed_gene(run(), gene));
    }

    void write_left_out(const Gene& gene, std::string_view reason) {
        append(left_out_, left_out_.empty() ? "\n[" : ",\n[", json_string(reason), ',', packed_gene(run(), gene), ']');
    }

    void write_note(std::string_view label, std::string_view text) {
        append(notes_, notes_.empty() ? "[" : ",[", json_string(label), ',', json_string(text), ']');
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        end_genes();
        write(std::exchange(separator_, ",\n"), '[', json_string(query.name), ',', length_of(query), ',',
              json_string(reason));
        if (run().command == DULSE_COMMAND_LIFT) {
            const Unlifted feature(query, reason);
            write(",[", json_string(feature.type), ',', json_string(feature.sequence), ',', feature.span.begin, ',',
                  feature.span.end, ']');
        }
        write(']');
    }

    void finish() override {
        end_genes();
        write(R"(],"leftOut":[)", left_out_, R"(],"notes":[)", notes_);
        write(R"(],"lengths":)", packed_lengths(lengths_), R"(,"referenceLengths":)",
              packed_lengths(reference_lengths_), '}');
        for (const std::string_view piece : std::span(report_page).subspan(1)) write(piece);
        TextOutput::finish();
    }

private:
    void end_genes() {
        if (std::exchange(genes_ended_, true)) return;
        write(R"(],"unplaced":[)");
        separator_ = "\n";
    }

    std::string version_;
    std::string_view separator_ = "\n";
    bool genes_ended_ = false;
    std::string left_out_;
    std::string notes_;
    std::vector<dulse_sequence> lengths_;
    std::map<std::string, std::int64_t> reference_lengths_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Html>())

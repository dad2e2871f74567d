// JSON Lines: an object for each model, then one for each query without a model.
#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/file.hpp>
#include <dulse/outputs/query.hpp>
#include <dulse/outputs/transcript.hpp>
#include <dulse/outputs/unlifted.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

/// One JSON object, written member by member onto the end of a line.
class Object {
public:
    explicit Object(std::string& line) : line_(line) { line_ += '{'; }

    /// The pieces make up the value. Without any, the caller appends it.
    Object& add(std::string_view key, const auto&... pieces) {
        append(line_, line_.back() == '{' ? "\"" : ",\"", key, "\":", pieces...);
        return *this;
    }

    Object& add_span(Span span) { return add("begin", span.begin).add("end", span.end); }
    Object& add_query_span(Span span) { return add("query_begin", span.begin).add("query_end", span.end); }
    Object& add_boolean(std::string_view key, bool value) { return add(key, value ? "true" : "false"); }

    /// An array of objects, each filled by `fill(object, item)`.
    void add_objects(std::string_view key, const auto& items, const auto& fill) {
        add(key);
        append_array(line_, items, [&](const auto& item) {
            Object object(line_);
            fill(object, item);
            line_ += '}';
        });
    }

private:
    std::string& line_;
};

/// Each key with the array of its values. Nothing is added for no attributes.
void add_attributes(Object& object, std::string_view name, std::span<const dulse_attribute> attributes) {
    if (attributes.empty()) return;
    std::string text;
    for_each_key(as_facts(attributes), [&](std::string_view key, std::span<const Fact> values) {
        append(text, text.empty() ? '{' : ',', json_string(key), ':');
        append_array(text, values, [&](const Fact& fact) { text += json_string(fact.value); });
    });
    object.add(name, text, '}');
}

void add_alignment(Object& object, const Model& model) {
    object.add_query_span(part_of(*model.query, model.query_span)).add_boolean("query_reversed", model.query_reversed);
    object.add("rank", model.rank).add("score", json_number(bits(model.score)));
    object.add("identity", json_number(fraction(model.identity)));
    object.add("coverage", json_number(fraction(model.coverage)));
    object.add("mapping_quality", model.mapping_quality).add("flags", '[', flag_list(model, "\""), ']');
    object.add("matches", model.matches).add("edit_distance", model.edit_distance);
    object.add("cigar", json_string(cigar_text(model)));
}

void add_evidence(Object& object, const Model& model, std::string_view support) {
    object.add("score", json_number(bits(model.score)));
    object.add("confidence", model.confidence < 0 ? "null" : json_number(probability(model.confidence)));
    object.add("support", support.empty() ? "null" : json_string(support));
    object.add("reads", json_number(read_count(model.reads)));
    object.add_objects("queries", supporters_of(model), [](Object& item, const dulse_supporter& supporter) {
        item.add("name", json_string(supporter.name)).add("description", json_string(supporter.description));
        item.add("file", json_string(supporter.file)).add("identity", json_number(fraction(supporter.identity)));
    });
}

void add_reference(Object& object, std::string_view sequence, Span span) {
    object.add("reference_sequence", json_string(sequence));
    object.add("reference_begin", span.begin).add("reference_end", span.end);
}

void add_origin(Object& object, const dulse_origin& origin, const Model& model) {
    add_reference(object, origin.sequence_name, origin.span);
    object.add("reference_strand", '"', strand_sign(origin.strand), '"');
    object.add("protein_identity",
               origin.protein_identity < 0 ? "null" : json_number(fraction(origin.protein_identity)));
    object.add("identity", json_number(fraction(model.identity)));
    object.add("coverage", json_number(fraction(model.coverage)));
}

class Jsonl : public TextOutput {
public:
    static constexpr const char* name = "jsonl";
    static constexpr const char* summary = "All that is known of each model and each unplaced query, in JSON Lines.";
    static constexpr const char* extensions[] = {".jsonl", ".jsonl.gz", nullptr};

    using TextOutput::TextOutput;

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) {
            std::string line;
            Object object(line);
            if (run().command == DULSE_COMMAND_ANNOTATE) {
                add_query(object, *model->query, "placed");
                add_place(object, gene, *model);
                add_alignment(object, *model);
            } else {
                add_transcript(object, gene, *model);
            }
            add_structure(object, *model);
            add_attributes(object, "attributes", attributes_of(*model));
            add_attributes(object, "gene_attributes", attributes_of(gene));
            write(line, "}\n");
        }
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        std::string line;
        Object object(line);
        if (run().command == DULSE_COMMAND_LIFT) {
            const Unlifted feature(query, reason);
            object.add("status", "\"unplaced\"").add("gene", json_string(query.name));
            object.add("gene_type", json_string(feature.type));
            add_reference(object, feature.sequence, feature.span);
        } else {
            add_query(object, query, "unplaced");
        }
        object.add("reason", json_string(reason));
        write(line, "}\n");
    }

private:
    void add_query(Object& object, const QueryRecord& query, std::string_view status) const {
        object.add("query", json_string(query.name)).add("query_length", length_of(query));
        if (is_protein(query)) object.add_boolean("query_is_protein", true);
        if (tells_files(run())) object.add("query_file", json_string(query.file));
        object.add("status", json_string(status));
    }

    void add_place(Object& object, const Gene& gene, const Model& model) const {
        object.add("gene", json_string(gene.id)).add("gene_name", json_string(gene.name));
        object.add("transcript", json_string(model.id)).add("sequence", json_string(sequence_of(gene).name));
        object.add_span(span_of(model)).add("strand", '"', strand_sign(gene), '"');
    }

    /// A predicted or a lifted one.
    void add_transcript(Object& object, const Gene& gene, const Model& model) const {
        const char* const own_status = run().command == DULSE_COMMAND_FINISH ? "given" : "predicted";
        object.add("status", json_string(gene.origin == nullptr ? own_status : gene.origin->status));
        add_place(object, gene, model);
        object.add("gene_type", json_string(type_of(gene))).add("type", json_string(type_of(gene, model)));
        object.add_boolean("primary", &model == &representative_of(gene));
        object.add("flags", '[', flag_list(model, "\""), ']');
        if (gene.origin == nullptr) {
            add_evidence(object, model, support_of(run(), model));
        } else {
            add_origin(object, *gene.origin, model);
        }
    }

    void add_structure(Object& object, const Model& model) const {
        const bool aligned = run().command == DULSE_COMMAND_ANNOTATE;
        object.add_objects("exons", exons(model), [&](Object& item, const dulse_exon& exon) {
            item.add_span(exon.span);
            if (aligned) item.add_query_span(part_of(*model.query, exon.query));
        });
        object.add_objects("introns", introns(model), [&](Object& item, const dulse_intron& intron) {
            item.add_span(intron.span).add("motif", json_string(intron.motif));
            if (aligned) item.add("margin", json_number(bits(intron.margin)));
            item.add("reads", run().has_reads ? concatenate(intron.reads) : "null");
        });
        object.add_objects("cds", coding_parts(model), [](Object& item, const dulse_coding_part& part) {
            item.add_span(part.span).add("phase", part.phase);
        });
        object.add_boolean("start_codon", model.has_start_codon).add_boolean("stop_codon", model.has_stop_codon);
        if (!aligned) return;
        object.add_objects("rivals", rivals(model), [](Object& item, const dulse_rival& rival) {
            item.add_span(rival.span).add("margin", json_number(bits(rival.margin)));
        });
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Jsonl>())

// JSON Lines: an object for each model, then one for each query without a model.
#include <dulse/outputs/file.hpp>
#include <dulse/outputs/transcript.hpp>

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

class Jsonl : public TextOutput {
public:
    static constexpr const char* name = "jsonl";
    static constexpr const char* summary = "All that is known of each model and each unplaced query, in JSON Lines.";
    static constexpr const char* extensions[] = {".jsonl", ".jsonl.gz", nullptr};

    using TextOutput::TextOutput;

    void write_gene(const Gene& gene) {
        for (const Model* model : models(gene)) {
            Object object = begin_line(*model->query, "placed");
            add_summary(object, gene, *model);
            add_structure(object, *model);
            write(line_, "}\n");
        }
    }

    void write_unplaced(const QueryRecord& query, std::string_view reason) {
        begin_line(query, "unplaced").add("reason", json_string(reason));
        write(line_, "}\n");
    }

private:
    Object begin_line(const QueryRecord& query, std::string_view status) {
        line_.clear();
        Object object(line_);
        object.add("query", json_string(query.name))
            .add("query_length", query.length)
            .add("status", json_string(status));
        return object;
    }

    void add_summary(Object& object, const Gene& gene, const Model& model) const {
        object.add("gene", json_string(gene.id)).add("gene_name", json_string(gene.name));
        object.add("transcript", json_string(model.id)).add("sequence", json_string(sequence_of(gene).name));
        object.add_span(span_of(model)).add("strand", '"', strand_sign(gene), '"');
        object.add_query_span(model.query_span).add_boolean("query_reversed", model.query_reversed);
        object.add("rank", model.rank).add("score", json_number(bits(model.score)));
        object.add("identity", json_number(fraction(model.identity)));
        object.add("coverage", json_number(fraction(model.coverage)));
        object.add("mapping_quality", model.mapping_quality).add("flags", '[', flag_list(model, "\""), ']');
        object.add("matches", model.matches).add("edit_distance", model.edit_distance);
        object.add("cigar", json_string(cigar_text(model)));
    }

    void add_structure(Object& object, const Model& model) const {
        object.add_objects("exons", exons(model), [](Object& item, const dulse_exon& exon) {
            item.add_span(exon.span).add_query_span(exon.query);
        });
        object.add_objects("introns", introns(model), [this](Object& item, const dulse_intron& intron) {
            item.add_span(intron.span).add("motif", json_string(intron.motif));
            item.add("margin", json_number(bits(intron.margin)));
            item.add("reads", has_reads() ? concatenate(intron.reads) : "null");
        });
        object.add_objects("cds", coding_parts(model), [](Object& item, const dulse_coding_part& part) {
            item.add_span(part.span).add("phase", part.phase);
        });
        object.add_boolean("start_codon", model.has_start_codon).add_boolean("stop_codon", model.has_stop_codon);
        object.add_objects("rivals", rivals(model), [](Object& item, const dulse_rival& rival) {
            item.add_span(rival.span).add("margin", json_number(bits(rival.margin)));
        });
    }

    std::string line_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Jsonl>())

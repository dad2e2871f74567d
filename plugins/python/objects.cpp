#include <dulse/python/objects.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <initializer_list>
#include <string>

#include <pybind11/numpy.h>

namespace dulse::python {
namespace {

py::object span_of(const dulse_span& span) { return public_member("Span")(span.begin, span.end); }

struct Member {
    Member(const char* key, py::object object) : name(key), value(std::move(object)) {}
    Member(const char* key, const char* text) : Member(key, text_of(text)) {}
    Member(const char* key, const dulse_span& span) : Member(key, span_of(span)) {}
    template <class Number>
        requires std::is_arithmetic_v<Number>
    Member(const char* key, Number number) : Member(key, py::cast(number)) {}

    const char* name;
    py::object value;
};

py::object record(const char* type, std::initializer_list<Member> members) {
    const py::dict arguments;
    for (const Member& member : members) arguments[member.name] = member.value;
    return public_member(type)(**arguments);
}

/// A record with `begin` and `end` among its members.
py::object record(const char* type, const dulse_span& span, std::initializer_list<Member> members) {
    const py::dict arguments;
    for (const Member& member : members) arguments[member.name] = member.value;
    return public_member(type)(py::arg("begin") = span.begin, py::arg("end") = span.end, **arguments);
}

template <class Item, class Convert>
py::object list_of(const Item* items, std::size_t count, Convert convert) {
    py::list list;
    for (const Item& item : std::span(items, count)) list.append(convert(item));
    return list;
}

template <class Number = std::int64_t, class Item, class Pick = std::identity>
py::object column(std::span<const Item> items, Pick pick = {}) {
    py::array_t<Number> array(std::ssize(items));
    Number* next = array.mutable_data();
    for (const Item& item : items) *next++ = std::invoke(pick, item);
    return array;
}

template <class Number>
py::object array_of(const Number* numbers, std::size_t count) {
    py::array_t<Number> array(static_cast<py::ssize_t>(count));
    std::copy_n(numbers, count, array.mutable_data());
    return array;
}

template <class Item>
py::object begins(std::span<const Item> items, dulse_span Item::* span) {
    return column(items, [&](const Item& item) { return (item.*span).begin; });
}

template <class Item>
py::object ends(std::span<const Item> items, dulse_span Item::* span) {
    return column(items, [&](const Item& item) { return (item.*span).end; });
}

py::object flanks(std::span<const dulse_example> examples, const std::uint8_t* dulse_example::* around) {
    constexpr std::ptrdiff_t width = std::ptrdiff_t{2} * DULSE_EXAMPLE_FLANK;
    py::array_t<std::uint8_t> rows({std::ssize(examples), width});
    std::uint8_t* next = rows.mutable_data();
    for (const dulse_example& example : examples) next = std::copy_n(example.*around, width, next);
    return rows;
}

/// The ABI's mark for a value that is not known is a negative one.
template <class Number>
py::object unless_negative(Number number) {
    return number < 0 ? py::none() : py::cast(number);
}

py::object names_of(std::uint32_t bits, std::initializer_list<const char*> names) {
    py::list list;
    for (const char* name : names) {
        if ((bits & 1U) != 0) list.append(name);
        bits >>= 1U;
    }
    return list;
}

py::object attributes_of(const auto& owner) {
    py::dict attributes;
    for (const auto& [key, value] : std::span(owner.attributes, owner.attribute_count)) {
        attributes.attr("setdefault")(text_of(key), py::list()).attr("append")(text_of(value));
    }
    return attributes;
}

py::object cigar_of(const dulse_model& model) {
    std::string text;
    for (const std::uint32_t step : std::span(model.cigar, model.cigar_count)) {
        text += std::to_string(step >> 4U) + "MIDN"[step & 3U];
    }
    return text_of(text);
}

py::object gene_example_of(const dulse_gene_example& gene) {
    return record("GeneExample", {{"bases", array_of(gene.bases, gene.length)},
                                  {"exons", object_of(std::span(gene.exons, gene.exon_count))},
                                  {"intron_lengths", array_of(gene.intron_lengths, gene.exon_count - 1)},
                                  {"phase", gene.phase},
                                  {"has_start_codon", gene.has_start_codon},
                                  {"has_stop_codon", gene.has_stop_codon}});
}

py::object window_of(const dulse_window& window) {
    return record("Window", {{"bases", array_of(window.bases, window.length)},
                             {"forward_labels", array_of(window.forward_labels, window.length)},
                             {"reverse_labels", array_of(window.reverse_labels, window.length)}});
}

py::object splicing_of(const dulse_locus& locus) {
    if (locus.transcript_exon_count == 0) return py::none();
    return record("Splicing", {{"exons", object_of(std::span(locus.transcript_exons, locus.transcript_exon_count))},
                               {"strand", locus.transcript_strand}});
}

py::object feature_of(const dulse_feature& feature) {
    return record("Feature", feature.span,
                  {{"source", feature.source},
                   {"type", feature.type},
                   {"strand", feature.strand},
                   {"phase", unless_negative(feature.phase)},
                   {"score", feature.score},
                   {"attributes", attributes_of(feature)}});
}

py::object origin_of(const dulse_origin& origin) {
    return record("Origin", origin.span,
                  {{"sequence", origin.sequence_name},
                   {"sequence_length", origin.sequence_length},
                   {"strand", origin.strand},
                   {"status", origin.status},
                   {"protein_identity", unless_negative(origin.protein_identity)}});
}

}  // namespace

py::object text_of(std::string_view text) {
    PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<py::ssize_t>(text.size()), "surrogateescape");
    if (decoded == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(decoded);
}

std::string bytes_of(const py::handle& text) {
    return py::bytes(py::str(text).attr("encode")("utf-8", "surrogateescape"));
}

py::object object_of(const dulse_query& query) {
    return record("Query", {{"name", query.name},
                            {"bases", array_of(query.bases, query.length)},
                            {"coding", query.coding},
                            {"identity", query.identity},
                            {"residues", query.residues},
                            {"gc_content", query.gc_content}});
}

py::object object_of(const dulse_locus& locus) {
    const std::size_t length = locus.span.end - locus.span.begin;
    const std::span junctions(locus.read_junctions, locus.read_junction_count);
    return record(
        "Locus",
        {{"sequence", locus.sequence_name},
         {"span", locus.span},
         {"strand", locus.strand},
         {"bases", array_of(locus.bases, length)},
         {"query", object_of(*locus.query)},
         {"junctions", record("Junctions", {{"begin", begins(junctions, &dulse_read_junction::intron)},
                                            {"end", ends(junctions, &dulse_read_junction::intron)},
                                            {"reads", column(junctions, &dulse_read_junction::reads)},
                                            {"stranded", column<bool>(junctions, &dulse_read_junction::stranded)}})},
         {"coverage", locus.coverage != nullptr ? array_of(locus.coverage, length) : py::none()},
         {"masked", object_of(std::span(locus.masked, locus.masked_count))},
         {"transcript", splicing_of(locus)}});
}

py::object object_of(std::span<const std::int64_t> numbers) { return column(numbers); }

py::object object_of(std::span<const dulse_site> sites) {
    return record("Sites",
                  {{"position", column(sites, &dulse_site::position)}, {"kind", column(sites, &dulse_site::kind)}});
}

py::object object_of(std::span<const dulse_span> spans) {
    return record("Spans", {{"begin", column(spans, &dulse_span::begin)}, {"end", column(spans, &dulse_span::end)}});
}

py::object object_of(std::span<const dulse_exon_candidate> exons) {
    using Exon = dulse_exon_candidate;
    const py::object query =
        record("Spans", {{"begin", begins(exons, &Exon::query)}, {"end", ends(exons, &Exon::query)}});
    return record("Exons",
                  {{"begin", begins(exons, &Exon::span)}, {"end", ends(exons, &Exon::span)}, {"query", query}});
}

py::object object_of(std::span<const dulse_coding_exon> exons) {
    using Exon = dulse_coding_exon;
    return record("CodingExons", {{"begin", begins(exons, &Exon::span)},
                                  {"end", ends(exons, &Exon::span)},
                                  {"phase", column(exons, &Exon::phase)},
                                  {"begins_with", column(exons, &Exon::begins_with)},
                                  {"ends_with", column(exons, &Exon::ends_with)}});
}

py::object object_of(std::span<const dulse_example> examples) {
    return record("Examples", {{"length", column(examples, &dulse_example::length)},
                               {"around_donor", flanks(examples, &dulse_example::around_donor)},
                               {"around_acceptor", flanks(examples, &dulse_example::around_acceptor)}});
}

py::object object_of(const dulse_training& training) {
    const auto bases_of = [](const dulse_stretch& stretch) { return array_of(stretch.bases, stretch.length); };
    return record("Training", {{"genes", list_of(training.genes, training.gene_count, gene_example_of)},
                               {"noncoding", list_of(training.noncoding, training.noncoding_count, bases_of)},
                               {"is_last", training.is_last},
                               {"effort", training.effort},
                               {"windows", list_of(training.windows, training.window_count, window_of)}});
}

py::object object_of(const dulse_run& run) {
    const py::dict sequences;
    for (const auto& [name, length] : std::span(run.sequences, run.sequence_count)) sequences[text_of(name)] = length;
    const auto file_of = [](const dulse_query_file& file) {
        return record("QueryFile",
                      {{"name", file.name}, {"query_count", file.query_count}, {"placed_count", file.placed_count}});
    };
    const auto setting_of = [](const dulse_setting& setting) {
        return record("Setting", {{"key", setting.key}, {"value", setting.value}, {"is_default", setting.is_default}});
    };
    const py::dict codes;
    for (std::size_t index = 0; run.genetic_codes != nullptr && index < run.sequence_count; ++index) {
        codes[text_of(run.sequences[index].name)] = run.genetic_codes[index];
    }
    return record("Run", {{"command", std::array{"annotate", "predict", "lift", "finish"}.at(run.command)},
                          {"sequences", sequences},
                          {"has_reads", run.has_reads},
                          {"query_files", list_of(run.query_files, run.query_file_count, file_of)},
                          {"settings", list_of(run.settings, run.setting_count, setting_of)},
                          {"genetic_codes", codes}});
}

py::object object_of(const dulse_query_record& query) {
    return record("QueryRecord", {{"number", query.number},
                                  {"name", query.name},
                                  {"letters", query.letters},
                                  {"qualities", query.qualities},
                                  {"residues", query.residues},
                                  {"description", query.description},
                                  {"file", query.file}});
}

py::object object_of(const dulse_model& model, const char* sequence, std::int32_t strand) {
    const auto exon_of = [](const dulse_exon& exon) { return record("Exon", exon.span, {{"query", exon.query}}); };
    const auto intron_of = [](const dulse_intron& intron) {
        return record("Intron", intron.span,
                      {{"motif", intron.motif}, {"margin", intron.margin}, {"reads", intron.reads}});
    };
    const auto part_of = [](const dulse_coding_part& part) {
        return record("CodingPart", part.span, {{"phase", part.phase}});
    };
    const auto rival_of = [](const dulse_rival& rival) {
        return record("Rival", rival.span, {{"margin", rival.margin}});
    };
    const auto supporter_of = [](const dulse_supporter& supporter) {
        return record("Supporter", {{"name", supporter.name},
                                    {"description", supporter.description},
                                    {"file", supporter.file},
                                    {"identity", supporter.identity}});
    };
    return record("Model", {{"id", model.id},
                            {"sequence", sequence},
                            {"strand", strand},
                            {"exons", list_of(model.exons, model.exon_count, exon_of)},
                            {"introns", list_of(model.introns, model.exon_count - 1, intron_of)},
                            {"coding_parts", list_of(model.coding_parts, model.coding_part_count, part_of)},
                            {"has_start_codon", model.has_start_codon},
                            {"has_stop_codon", model.has_stop_codon},
                            {"transcript", model.transcript},
                            {"transcript_coding", model.transcript_coding},
                            {"protein", model.protein},
                            {"flags", names_of(model.flags, {"partial", "frameshift", "inframe_stop", "noncanonical",
                                                             "retrocopy", "more_copies", "long_intron", "split"})},
                            {"score", model.score},
                            {"query", object_of(*model.query)},
                            {"query_span", model.query_span},
                            {"query_reversed", model.query_reversed},
                            {"rank", model.rank},
                            {"identity", model.identity},
                            {"coverage", model.coverage},
                            {"mapping_quality", model.mapping_quality},
                            {"cigar", cigar_of(model)},
                            {"matches", model.matches},
                            {"edit_distance", model.edit_distance},
                            {"rivals", list_of(model.rivals, model.rival_count, rival_of)},
                            {"type", model.type},
                            {"attributes", attributes_of(model)},
                            {"confidence", unless_negative(model.confidence)},
                            {"support", names_of(model.support, {"homology", "reads"})},
                            {"is_representative", model.is_representative},
                            {"reads", model.reads},
                            {"supporters", list_of(model.supporters, model.supporter_count, supporter_of)}});
}

py::object object_of(const dulse_gene& gene, const char* sequence) {
    const auto model_of = [&](const dulse_model* model) { return object_of(*model, sequence, gene.strand); };
    const py::dict junctions;
    for (const dulse_read_junction& junction : std::span(gene.read_junctions, gene.read_junction_count)) {
        junctions[span_of(junction.intron)] = junction.reads;
    }
    return record("Gene", gene.span,
                  {{"id", gene.id},
                   {"name", gene.name},
                   {"sequence", sequence},
                   {"strand", gene.strand},
                   {"models", list_of(gene.models, gene.model_count, model_of)},
                   {"type", gene.type},
                   {"attributes", attributes_of(gene)},
                   {"features", list_of(gene.features, gene.feature_count, feature_of)},
                   {"origin", gene.origin != nullptr ? origin_of(*gene.origin) : py::none()},
                   {"read_junctions", junctions},
                   {"coverage", array_of(gene.coverage, gene.coverage_count)}});
}

}  // namespace dulse::python

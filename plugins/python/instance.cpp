#include <dulse/python/instance.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <pybind11/numpy.h>

#include <dulse/python/objects.hpp>
#include <dulse/sdk/output.hpp>
#include <dulse/sdk/scorer.hpp>

namespace dulse::python {
namespace {

template <class Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;

/// Empty once the instance is gone, though a script may have kept what refers to it.
using SharedHost = std::shared_ptr<std::optional<sdk::Host>>;

struct Instance {
    SharedHost host;
    py::object plugin;
    py::object files;  ///< Of an output: what closes its file.
    std::span<const dulse_sequence> sequences;
    std::shared_ptr<sdk::Genome> genome;  ///< The script refers to it weakly, since it closes with `finish`.

    [[nodiscard]] sdk::Table table(const dulse_query& query) const;
};

const Instance& as_instance(const void* instance) { return *static_cast<const Instance*>(instance); }

bool attempt(dulse_error* error, const std::function<void()>& action) {
    return sdk::detail::guarded(error, [&] { with_python(action); });
}

/// A service of the host's that takes a text. Its refusals are for the user, so they are raised as `dulse.Error`.
py::object service(const SharedHost& host, py::object (*serve)(const sdk::Host&, const std::string&)) {
    return py::cpp_function([host, serve](const py::object& text) {
        const std::string bytes = bytes_of(text);
        try {
            if (!*host) throw std::runtime_error("it uses an instance that has ended");
            return serve(**host, bytes);
        } catch (const std::runtime_error& fault) {
            PyErr_SetObject(public_member("Error").ptr(), text_of(fault.what()).ptr());
            throw py::error_already_set();
        }
    });
}

py::object services_of(const SharedHost& shared, const char* genetic_code) {
    const py::object services = py::module_::import("types").attr("SimpleNamespace")();
    services.attr("genetic_code") = text_of(genetic_code);
    services.attr("warn") = service(shared, [](const sdk::Host& host, const std::string& message) -> py::object {
        host.warn(message);
        return py::none();
    });
    services.attr("read_lines") = service(shared, [](const sdk::Host& host, const std::string& path) -> py::object {
        py::list lines;
        host.read_lines(path, [&](std::string_view line) { lines.append(text_of(line)); });
        return lines;
    });
    services.attr("stage_file") =
        service(shared, [](const sdk::Host& host, const std::string& path) { return text_of(host.stage_file(path)); });
    return services;
}

py::object value_of(const dulse_parameter& parameter, const dulse_value& value) {
    switch (parameter.type) {
        case DULSE_PARAMETER_BOOLEAN:
            return py::bool_(value.integer != 0);
        case DULSE_PARAMETER_INTEGER:
        case DULSE_PARAMETER_LENGTH:
            return py::int_(value.integer);
        case DULSE_PARAMETER_REAL:
            return py::float_(value.real);
        default:
            return text_of(value.text);
    }
}

sdk::Table Instance::table(const dulse_query& query) const {
    sdk::Table result;
    with_python([&] {
        const py::object given = plugin.attr("table")(object_of(query));
        const py::tuple arrays = bridge_member("arrays_of")(given, query.length);
        const Array<double> scores(arrays[0]);
        const Array<std::uint32_t> columns(arrays[1]);
        const auto number = [&](const char* name) -> double { return py::float_(given.attr(name)); };

        result.word_length = static_cast<int>(std::lround(std::log(scores.shape(0)) / std::log(+DULSE_BASE_COUNT)));
        result.column_count = static_cast<std::int32_t>(scores.shape(1));
        result.columns.assign(columns.data(), columns.data() + columns.size());
        result.denominator = py::int_(given.attr("denominator"));
        result.set_gaps({number("insertion"), number("deletion"), number("gap_opening"), number("frameshift")});
        auto scaled = std::make_shared<std::vector<std::int32_t>>();
        for (const double bits : std::span(scores.data(), scores.size())) scaled->push_back(result.scaled(bits));
        result.scores = std::move(scaled);
    });
    return result;
}

void add(float weight, float& sum) { sum += weight; }

void add(float weight, dulse_verdict& verdict) {
    const bool drops = std::isinf(weight) && weight < 0;
    verdict.dropped |= drops;
    if (!drops) verdict.weight += weight;
}

/// Adds to `sums` what a method returns for the arguments.
template <class Sum, class... Arguments>
void weigh(const void* instance, const char* method, std::span<Sum> sums, const Arguments&... arguments) {
    const py::object result = as_instance(instance).plugin.attr(method)(arguments...);
    const Array<float> weights(bridge_member("weights_of")(result, method, sums.size()));
    for (std::size_t index = 0; index < sums.size(); ++index) add(weights.data()[index], sums[index]);
}

template <const char* method, class Item>
bool weigh_batch(const void* instance, const dulse_locus* locus, const Item* items, dulse_verdict* verdicts,
                 std::size_t count, dulse_error* error) {
    return attempt(error, [&] {
        weigh(instance, method, std::span(verdicts, count), object_of(*locus), object_of(std::span(items, count)));
    });
}

constexpr char sites_method[] = "weigh_sites";
constexpr char exons_method[] = "weigh_exons";
constexpr char coding_exons_method[] = "weigh_coding_exons";
constexpr char junctions_method[] = "weigh_junctions";
constexpr char starts_method[] = "weigh_starts";

bool weigh_intron_lengths(const void* instance, const std::int64_t* lengths, dulse_verdict* verdicts, std::size_t count,
                          dulse_error* error) {
    return attempt(error, [&] {
        weigh(instance, "weigh_intron_lengths", std::span(verdicts, count), object_of(std::span(lengths, count)));
    });
}

bool weigh_codons(const void* instance, const dulse_locus* locus, float* weights, dulse_error* error) {
    const std::span all(weights, locus->span.end - locus->span.begin);
    return attempt(error, [&] { weigh(instance, "weigh_codons", all, object_of(*locus)); });
}

bool weigh_bases(const void* instance, const dulse_locus* locus, dulse_base_weights* weights, dulse_error* error) {
    return attempt(error, [&] {
        const py::object result = as_instance(instance).plugin.attr("weigh_bases")(object_of(*locus));
        if (result.is_none()) return;
        const py::list arrays = bridge_member("base_weights_of")(result, locus->span.end - locus->span.begin);
        std::size_t next = 0;
        for (float* sums : {weights->donors, weights->acceptors, weights->starts, weights->stops, weights->codons,
                            weights->introns}) {
            const Array<float> array(arrays[next++]);
            for (const float weight : std::span(array.data(), array.size())) add(weight, *sums++);
        }
        weights->given = true;
    });
}

bool add_votes(const void* instance, const dulse_locus* locus, dulse_vote_taker take, void* taker_data,
               dulse_error* error) {
    return attempt(error, [&] {
        const py::object result = as_instance(instance).plugin.attr("add_votes")(object_of(*locus));
        for (const py::handle pair : bridge_member("votes_of")(result)) {
            const py::object vote = pair[py::int_(0)];
            const Array<std::int64_t> ends(pair[py::int_(1)]);
            std::vector<dulse_span> exons;
            exons.reserve(ends.shape(0));
            for (py::ssize_t row = 0; row < ends.shape(0); ++row) exons.push_back({ends.at(row, 0), ends.at(row, 1)});
            const dulse_vote view{.size = sizeof view,
                                  .exons = exons.data(),
                                  .exon_count = exons.size(),
                                  .phase = py::int_(vote.attr("phase")),
                                  .has_start_codon = py::bool_(vote.attr("has_start_codon")),
                                  .has_stop_codon = py::bool_(vote.attr("has_stop_codon")),
                                  .weight = py::float_(vote.attr("weight"))};
            take(taker_data, &view);
        }
    });
}

bool weigh_model(const void* instance, const char* sequence, std::int32_t strand, const dulse_model* model,
                 dulse_verdict* verdict, dulse_error* error) {
    return attempt(error,
                   [&] { weigh(instance, "weigh_model", std::span(verdict, 1), object_of(*model, sequence, strand)); });
}

bool learn(void* instance, const dulse_example* examples, std::size_t count, dulse_error* error) {
    return attempt(error, [&] { as_instance(instance).plugin.attr("learn")(object_of(std::span(examples, count))); });
}

bool learn_genes(void* instance, const dulse_training* training, dulse_error* error) {
    return attempt(error, [&] { as_instance(instance).plugin.attr("learn_genes")(object_of(*training)); });
}

py::object reader_of(const std::weak_ptr<sdk::Genome>& shared) {
    return py::cpp_function([shared](std::size_t sequence, std::int64_t begin, std::int64_t end) {
        const std::shared_ptr<sdk::Genome> genome = shared.lock();
        if (!genome) throw std::runtime_error("it reads the genome after it has finished");
        return text_of(genome->letters(sequence, {begin, end}));
    });
}

bool begin(void* instance, const char* path, const dulse_run* run, dulse_error* error) {
    return attempt(error, [&] {
        auto& output = *static_cast<Instance*>(instance);
        output.sequences = {run->sequences, run->sequence_count};
        output.files = bridge_member("open_output")(output.plugin, text_of(path));
        output.genome = std::make_shared<sdk::Genome>(*run);
        const py::object shown = object_of(*run);
        bridge_member("open_genome")(output.plugin, shown, reader_of(output.genome));
        output.plugin.attr("begin")(shown);
    });
}

bool write_gene(void* instance, const dulse_gene* gene, dulse_error* error) {
    const Instance& output = as_instance(instance);
    return attempt(error,
                   [&] { output.plugin.attr("write_gene")(object_of(*gene, output.sequences[gene->sequence].name)); });
}

bool write_unplaced(void* instance, const dulse_query_record* query, const char* reason, dulse_error* error) {
    return attempt(error,
                   [&] { as_instance(instance).plugin.attr("write_unplaced")(object_of(*query), text_of(reason)); });
}

bool write_left_out(void* instance, const dulse_gene* gene, const char* reason, dulse_error* error) {
    const Instance& output = as_instance(instance);
    return attempt(error, [&] {
        output.plugin.attr("write_left_out")(object_of(*gene, output.sequences[gene->sequence].name), text_of(reason));
    });
}

bool write_note(void* instance, const char* label, const char* text, dulse_error* error) {
    return attempt(error, [&] { as_instance(instance).plugin.attr("write_note")(text_of(label), text_of(text)); });
}

bool finish(void* instance, dulse_error* error) {
    return attempt(error, [&] {
        as_instance(instance).plugin.attr("finish")();
        static_cast<Instance*>(instance)->genome.reset();
        as_instance(instance).files.attr("close")();
    });
}

}  // namespace

void* create_instance(const py::handle& description, std::span<const dulse_parameter> parameters,
                      const dulse_host& host, const dulse_value* values) {
    Instance* created = nullptr;
    with_python([&] {
        const py::dict named;
        for (const dulse_parameter& parameter : parameters) named[parameter.name] = value_of(parameter, *values++);
        const auto shared = std::make_shared<std::optional<sdk::Host>>(host);
        created = new Instance{shared, description.attr("create")(services_of(shared, host.genetic_code), named)};
    });
    return created;
}

void destroy_instance(void* instance) {
    dulse_error ignored;
    attempt(&ignored, [&] {
        const SharedHost host = as_instance(instance).host;
        delete static_cast<Instance*>(instance);
        host->reset();
    });
}

dulse_scorer scorer_calls() {
    return {sizeof(dulse_scorer), sdk::detail::build_table<Instance>, sdk::detail::release_table};
}

dulse_filter filter_calls(const py::handle& methods) {
    dulse_filter calls{sizeof calls};
    if (methods.contains(sites_method)) calls.weigh_sites = weigh_batch<sites_method>;
    if (methods.contains(exons_method)) calls.weigh_exons = weigh_batch<exons_method>;
    if (methods.contains(junctions_method)) calls.weigh_junctions = weigh_batch<junctions_method>;
    if (methods.contains(starts_method)) calls.weigh_starts = weigh_batch<starts_method>;
    if (methods.contains("weigh_intron_lengths")) calls.weigh_intron_lengths = weigh_intron_lengths;
    if (methods.contains("weigh_codons")) calls.weigh_codons = weigh_codons;
    if (methods.contains("weigh_model")) calls.weigh_model = weigh_model;
    if (methods.contains("learn")) calls.learn = learn;
    if (methods.contains("learn_genes")) calls.learn_genes = learn_genes;
    if (methods.contains("weigh_bases")) calls.weigh_bases = weigh_bases;
    if (methods.contains(coding_exons_method)) calls.weigh_coding_exons = weigh_batch<coding_exons_method>;
    if (methods.contains("add_votes")) calls.add_votes = add_votes;
    return calls;
}

dulse_output output_calls(const py::handle& methods) {
    return {.size = sizeof(dulse_output),
            .begin = begin,
            .write_gene = write_gene,
            .write_unplaced = methods.contains("write_unplaced") ? write_unplaced : nullptr,
            .finish = finish,
            .write_left_out = methods.contains("write_left_out") ? write_left_out : nullptr,
            .write_note = methods.contains("write_note") ? write_note : nullptr};
}

}  // namespace dulse::python

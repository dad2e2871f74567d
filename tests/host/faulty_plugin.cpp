// A scorer, a filter and an output, all sound but for the one fault that the variable FAULT names.
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include <dulse/sdk/filter.hpp>
#include <dulse/sdk/output.hpp>
#include <dulse/sdk/scorer.hpp>

namespace {

using namespace dulse::sdk;

bool has_fault(std::string_view name) {
    const char* fault = std::getenv("FAULT");
    return fault != nullptr && fault == name;
}

struct Faulty {
    static constexpr const char* name = "faulty";
    static constexpr const char* summary = "Has the fault that FAULT names.";
};

struct FaultyScorer : Faulty {
    static constexpr Parameter parameters[] = {
        {"match", DULSE_PARAMETER_INTEGER, "2", "For equal bases.", 0, 9},
        {"notes", DULSE_PARAMETER_INPUT_PATH, "", "A file whose lines become warnings."}};

    explicit FaultyScorer(const Setup& setup) : match(latest_match = setup.integer("match")) {
        if (has_fault("refuses")) throw std::runtime_error("not\ntoday");
        if (has_fault("extreme") && match == 0) std::abort();
        if (setup.text("notes").empty()) return;
        setup.host().read_lines(setup.text("notes"), [&](std::string_view line) {
            if (line == "bad") throw std::runtime_error("a bad line");
            setup.host().warn(std::string(line) + ' ' + setup.host().translate(DULSE_T, DULSE_A, DULSE_A));
        });
    }

    [[nodiscard]] Table table(const Query& query) const {
        if (has_fault("crash") && query.length == 1) std::raise(SIGABRT);
        if (has_fault("exit")) _exit(0);
        if (has_fault("hang")) pause();
        if (has_fault("print")) std::puts("hello");
        std::int64_t reward = has_fault("global") ? latest_match.load() : match;
        if (has_fault("random")) reward = ++calls;
        if (has_fault("race")) {
            scratch = query.length;
            usleep(1000);
            reward = scratch;
        }
        const auto score = [&](Base genome, Base wanted) {
            return genome == wanted ? static_cast<double>(reward) : -2;
        };
        Table table = substitution_table(query, GapCosts{3, 3}, score);
        if (has_fault("range")) table.columns.back() = DULSE_BASE_COUNT;
        return table;
    }

    static inline std::atomic<std::int64_t> latest_match, calls, scratch;
    std::int64_t match;
};

struct FaultyFilter : Faulty {
    void weigh_site(const Locus& /*locus*/, const Site& site, Verdict& verdict) const {
        if (has_fault("overwrite")) verdict.weight = 1;
        if (has_fault("revive")) verdict.dropped = site.kind == DULSE_DONOR;
    }

    static bool weigh_by_index(const void* /*instance*/, const Locus* /*locus*/, const Span* /*introns*/,
                               Verdict* verdicts, std::size_t count, dulse_error* /*error*/) {
        for (std::size_t index = 0; index < count; ++index) verdicts[index].weight += static_cast<float>(index);
        return true;
    }
};

struct FaultyOutput : Faulty {
    static constexpr const char* extensions[] = {".faulty", nullptr};

    explicit FaultyOutput(const Setup& setup) : host(setup.host()) {}
    void begin(const std::string& path, const Run& /*run*/) {
        file.open(has_fault("unstaged") ? path : host.stage_file(path));
    }
    void write_gene(const Gene& gene) { file << gene.id << '\n'; }
    void finish() {
        if (!file.flush() && !has_fault("unchecked")) throw std::runtime_error("cannot write");
    }

    Host host;
    std::ofstream file;
};

/// A descriptor with members that a later header might add.
struct Grown {
    dulse_descriptor descriptor;
    std::int64_t more[4];
};

}  // namespace

extern "C" const dulse_library* dulse_plugin_entry(void) {
    static Grown grown{*scorer<FaultyScorer>()};
    static dulse_descriptor weigher = *filter<FaultyFilter>();
    static dulse_filter filter_calls = *weigher.filter;
    static Parameter parameters[] = {FaultyScorer::parameters[0], FaultyScorer::parameters[1]};
    static const dulse_descriptor* descriptors[] = {&grown.descriptor, &weigher, output<FaultyOutput>()};
    static dulse_library library{sizeof library, DULSE_ABI_VERSION, descriptors, std::size(descriptors)};
    dulse_descriptor& descriptor = grown.descriptor;
    descriptor.size = sizeof grown;
    descriptor.parameters = parameters;
    weigher.filter = &filter_calls;

    if (has_fault("entry-crash")) std::abort();
    if (has_fault("entry-throw")) throw std::runtime_error("no");
    if (has_fault("entry-null")) return nullptr;
    if (has_fault("version")) library.abi_version = DULSE_ABI_VERSION + 1;
    if (has_fault("empty")) library.descriptor_count = 0;
    if (has_fault("twice")) descriptors[1] = descriptors[0];
    if (has_fault("size")) descriptor.size = 0;
    if (has_fault("kind")) descriptor.kind = 0;
    if (has_fault("name")) descriptor.name = "Faulty One";
    if (has_fault("calls")) descriptor.scorer = nullptr;
    if (has_fault("default")) parameters[0].default_value = "10";
    if (has_fault("required")) parameters[0].default_value = nullptr;
    if (has_fault("type")) parameters[0].type = 0;
    if (has_fault("reserved")) parameters[0].name = "path";
    if (has_fault("batch")) filter_calls.weigh_junctions = FaultyFilter::weigh_by_index;
    if (has_fault("create-throw")) {
        descriptor.create = [](auto, auto, auto, auto) -> bool { throw std::runtime_error("it escaped"); };
    }
    return &library;
}

// Plugins that load and start well, and then fail in the way that their `fault` parameter names.
#include <cstdlib>
#include <fstream>
#include <thread>

#include <dulse/sdk/filter.hpp>
#include <dulse/sdk/output.hpp>
#include <dulse/sdk/scorer.hpp>

namespace {

using namespace dulse::sdk;

struct Unruly {
    static constexpr const char* summary = "Fails on purpose.";
    static constexpr Parameter parameters[] = {{"fault", DULSE_PARAMETER_TEXT, "throw", "What goes wrong."}};

    explicit Unruly(const Setup& setup) : host(setup.host()), fault(setup.text("fault")) {}

    void misbehave() const {
        if (fault == "throw") throw std::runtime_error("out of seaweed");
        if (fault == "starve") throw std::bad_alloc();
        if (fault == "stray") std::thread([] { throw std::runtime_error("pthread_create has failed"); }).join();
        if (fault == "crash") std::abort();
    }

    Host host;
    std::string fault;
};

struct UnrulyScorer : Unruly {
    static constexpr const char* name = "unruly-scorer";
    using Unruly::Unruly;

    [[nodiscard]] Table table(const Query& query) const {
        misbehave();
        Table table = substitution_table(query, GapCosts{}, [](Base, Base) { return 1; });
        table.insertion = -1;
        return table;
    }
};

struct UnrulyFilter : Unruly {
    static constexpr const char* name = "unruly-filter";
    using Unruly::Unruly;

    void weigh_site(const Locus& /*locus*/, const Site& /*site*/, Verdict& verdict) const {
        misbehave();
        verdict.weight = 2 * DULSE_MAX_WEIGHT;
    }
};

struct UnrulyOutput : Unruly {
    static constexpr const char* name = "unruly-output";
    static constexpr const char* extensions[] = {".unruly", nullptr};
    using Unruly::Unruly;

    void begin(const std::string& path, const Run& /*run*/) const { std::ofstream(host.stage_file(path)) << "begun"; }
    void write_gene(const Gene& /*gene*/) const {}
    void finish() const { misbehave(); }
};

}  // namespace

DULSE_EXPORT(scorer<UnrulyScorer>(), filter<UnrulyFilter>(), output<UnrulyOutput>())

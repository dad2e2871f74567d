// The shipped gff3 output, behind a check of the invariants. It has the same name, so a command needs no change to be
// checked. The first broken rule fails the run; with DULSE_INVARIANTS=list, all go to standard error and it goes on.
#include <dlfcn.h>

#include <cstdlib>
#include <iostream>
#include <memory>
#include <optional>

#include "invariants.hpp"

namespace {

using dulse::sdk::detail::guarded;

const dulse_descriptor* shipped = nullptr;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

struct Checked {
    void* writer = nullptr;
    std::string genetic_code;
    std::optional<dulse::test::Invariants> invariants;
};

Checked& checked(void* instance) { return *static_cast<Checked*>(instance); }

void report(const std::vector<std::string>& faults) {
    const char* mode = std::getenv("DULSE_INVARIANTS");
    for (const std::string& fault : faults) {
        if (mode == nullptr || mode != std::string_view("list")) throw std::logic_error("broken invariant of " + fault);
        std::cerr << "broken invariant of " << fault << '\n';
    }
}

bool create(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    auto made = std::make_unique<Checked>(nullptr, host->genetic_code);
    if (!shipped->create(host, values, &made->writer, error)) return false;
    *instance = made.release();
    return true;
}

void destroy(void* instance) {
    const std::unique_ptr<Checked> owner(&checked(instance));
    shipped->destroy(owner->writer);
}

bool begin(void* instance, const char* path, const dulse_run* run, dulse_error* error) {
    checked(instance).invariants.emplace(*run, checked(instance).genetic_code);
    return shipped->output->begin(checked(instance).writer, path, run, error);
}

bool write_gene(void* instance, const dulse_gene* gene, dulse_error* error) {
    return guarded(error, [&] { report(checked(instance).invariants.value().faults_of(*gene)); }) &&
           shipped->output->write_gene(checked(instance).writer, gene, error);
}

bool write_unplaced(void* instance, const dulse_query_record* query, const char* reason, dulse_error* error) {
    return shipped->output->write_unplaced(checked(instance).writer, query, reason, error);
}

bool finish(void* instance, dulse_error* error) {
    return guarded(error, [&] { report(checked(instance).invariants.value().faults_of_run()); }) &&
           shipped->output->finish(checked(instance).writer, error);
}

dulse_descriptor describe() {
    void* library = dlopen(DULSE_SHIPPED_GFF3, RTLD_NOW);
    if (library == nullptr) throw std::runtime_error(dlerror());
    shipped = *reinterpret_cast<decltype(&dulse_plugin_entry)>(dlsym(library, "dulse_plugin_entry"))()->descriptors;

    static const dulse_output calls{sizeof calls, shipped->output->extensions, begin, write_gene, write_unplaced,
                                    finish};
    dulse_descriptor descriptor = *shipped;
    descriptor.create = create;
    descriptor.destroy = destroy;
    descriptor.output = &calls;
    return descriptor;
}

const dulse_descriptor* descriptor() {
    static const dulse_descriptor described = describe();
    return &described;
}

}  // namespace

DULSE_EXPORT(descriptor())

#include <dulse/cli/checker/trials.hpp>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <future>

#include <fmt/format.h>
#include <sys/resource.h>

#include <dulse/cli/checker/samples.hpp>
#include <dulse/cli/checker/subject.hpp>
#include <dulse/host/values/values.hpp>

namespace dulse::cli {
namespace {

using host::PluginUse;
using Folder = std::filesystem::path;
using Responses = std::vector<std::string>;

void require(bool condition, const char* advice) {
    if (!condition) throw std::runtime_error(advice);
}

Responses responses_of(const Subject& subject) {
    Responses responses(sample_count);
    for (int sample = 0; sample < sample_count; ++sample) responses[sample] = subject.respond(sample);
    return responses;
}

void try_samples(const PluginUse& use, const Folder& folder) { responses_of(Subject(use, folder)); }

void try_again(const PluginUse& use, const Folder& folder) {
    const Subject subject(use, folder);
    const Responses first = responses_of(subject);
    for (int sample = sample_count - 1; sample >= 0; --sample) {
        require(subject.respond(sample) == first[sample],
                "a second call gave another result; use no clock, random numbers, unset memory or earlier calls");
    }
    require(responses_of(Subject(use, folder)) == first, "a second instance gave other results; keep no globals");
}

void try_threads(const PluginUse& use, const Folder& folder) {
    constexpr int thread_count = 4;
    constexpr auto duration = std::chrono::milliseconds(100);
    const Responses expected = responses_of(Subject(use, folder));
    const Subject subject(use, folder);
    const auto end = std::chrono::steady_clock::now() + duration;
    const auto work = [&](int first) {
        for (int turn = 0; turn < sample_count || std::chrono::steady_clock::now() < end; ++turn) {
            const int sample = (first + turn) % sample_count;
            require(subject.respond(sample) == expected[sample],
                    "its results changed under threads; a shared call must change nothing, not even a buffer");
        }
    };
    std::vector<std::future<void>> threads(thread_count);
    for (int thread = 0; thread < thread_count; ++thread) {
        threads[thread] = std::async(std::launch::async, work, thread);
    }
    for (std::future<void>& thread : threads) thread.get();
}

/// Values from both ends of a parameter's range.
std::vector<std::string> extremes(const host::Domain& domain) {
    if (domain.is_text()) return {};
    if (!domain.has_range() || domain.type == host::ValueType::boolean) return {"0", "1"};
    return {fmt::format("{}", domain.minimum), fmt::format("{}", domain.maximum)};
}

void try_other_parameters(const PluginUse& use, const Folder& folder) {
    const Subject subject(use, folder);
    const std::string before = subject.respond(1);
    for (std::size_t index = 0; index < use.values.size(); ++index) {
        for (const std::string& value : extremes(host::Domain::of(use.type->parameters()[index]))) {
            PluginUse other = use;
            other.values[index] = value;
            try {
                (void)Subject(other, folder).respond(1);
            } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): it may refuse, if it does not crash.
            }
            require(subject.respond(1) == before, "another instance's parameters changed its results; keep no globals");
        }
    }
}

void try_batches(const PluginUse& use, const Folder& folder) {
    const Subject subject(use, folder);
    for (int sample = 0; sample < sample_count; ++sample) {
        require(bytes_of(subject.verdicts(sample, Subject::Batch::single_items)) ==
                    bytes_of(subject.verdicts(sample, Subject::Batch::whole)),
                "an item alone got another verdict than in its batch; judge each by itself");
    }
}

/// A filter that gives every item the verdict that is its instance.
Filter giving(dulse_verdict& verdict) {
    constexpr auto give = [](const void* instance, auto, auto, dulse_verdict* verdicts, std::size_t count,
                             dulse_error*) {
        std::fill_n(verdicts, count, *static_cast<const dulse_verdict*>(instance));
        return true;
    };
    const auto give_lengths = [](const void* instance, const std::int64_t*, dulse_verdict* verdicts, std::size_t count,
                                 dulse_error* error) {
        return decltype(give){}(instance, 0, 0, verdicts, count, error);
    };
    const auto give_codons = [](const void* instance, const dulse_locus* locus, float* weights, dulse_error*) {
        std::fill_n(weights, locus->span.end - locus->span.begin, static_cast<const dulse_verdict*>(instance)->weight);
        return true;
    };
    const auto give_bases = [](const void* instance, const dulse_locus* locus, dulse_base_weights* weights,
                               dulse_error* error) {
        for (float* array : {weights->donors, weights->acceptors, weights->starts, weights->stops, weights->codons,
                             weights->introns}) {
            decltype(give_codons){}(instance, locus, array, error);
        }
        weights->given = true;
        return true;
    };
    const auto give_model = [](const void* instance, const char*, std::int32_t, const dulse_model*, dulse_verdict* one,
                               dulse_error* error) { return decltype(give){}(instance, 0, 0, one, 1, error); };
    return {"earlier",
            {.size = sizeof(dulse_filter),
             .weigh_sites = give,
             .weigh_exons = give,
             .weigh_junctions = give,
             .weigh_intron_lengths = give_lengths,
             .weigh_codons = give_codons,
             .weigh_starts = give,
             .weigh_model = give_model,
             .weigh_bases = give_bases,
             .weigh_coding_exons = give},
            &verdict};
}

void try_after_another(const PluginUse& use, const Folder& folder) {
    const Subject subject(use, folder);
    dulse_verdict dropped{0, true};
    dulse_verdict weighted{64, false};
    for (int sample = 0; sample < sample_count; ++sample) {
        (void)subject.verdicts(sample, Subject::Batch::whole, {giving(dropped)});
        const auto alone = subject.verdicts(sample, Subject::Batch::whole);
        const auto after = subject.verdicts(sample, Subject::Batch::whole, {giving(weighted)});
        const auto is_overwritten = [](dulse_verdict one, dulse_verdict other) {
            return !one.dropped && !other.dropped && one.weight == other.weight;
        };
        for (std::size_t index = 0; index < alone.size(); ++index) {
            require(!is_overwritten(alone[index], after[index]), "it replaced an earlier filter's weight; use +=");
        }
    }
}

void try_learning(const PluginUse& use, const Folder& folder) {
    for (const auto learn : {&Subject::learn, &Subject::learn_genes}) {
        const auto after_learning = [&](bool has_examples) {
            Subject subject(use, folder);
            (subject.*learn)(has_examples);
            return responses_of(subject);
        };
        after_learning(false);
        const Responses first = after_learning(true);
        require(after_learning(true) == first, "two instances learned different things from the same examples");
    }
}

void try_full_disk(const PluginUse& use, const Folder& folder) {
    const Subject subject(use, folder);
    constexpr int sample = sample_count - 1;
    require(!subject.respond(sample).empty(), "it wrote nothing to the path that `stage_file` returns");

    const rlimit no_room{0, 0};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &no_room);
    (void)std::freopen("/dev/null", "w", stderr);  // Libraries complain there of what we have brought about.
    try {
        (void)subject.respond(sample);
    } catch (const PluginError&) {
        return;
    }
    throw std::runtime_error("it reported success though no write succeeded; flush and check in `finish`");
}

}  // namespace

std::vector<Trial> trials_for(host::PluginKind kind) {
    std::vector<Trial> trials{
        {"it takes every sample, and its results are in range", try_samples},
        {"the same input gives the same result", try_again},
        {"it works from several threads", try_threads},
        {"it bears the ends of its parameters' ranges, and instances are independent", try_other_parameters},
    };
    if (kind == host::PluginKind::filter) {
        trials.push_back({"a verdict does not depend on its batch", try_batches});
        trials.push_back({"it keeps earlier filters' verdicts", try_after_another});
        trials.push_back({"it learns alike each time, and from no examples too", try_learning});
    }
    if (kind == host::PluginKind::output) trials.push_back({"it reports a full disk", try_full_disk});
    return trials;
}

}  // namespace dulse::cli

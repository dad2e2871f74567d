/* A filter in plain C. It rewards an acceptor for each C or T in the tract before its AG, and charges for each A or G.
 */
#include <stdlib.h>

#include <dulse/sdk/plugin.h>

typedef struct {
    int64_t length;
    float weight;
} Tract;

enum { LENGTH, WEIGHT, PARAMETER_COUNT };

static const dulse_parameter parameters[PARAMETER_COUNT] = {
    [LENGTH] = {"length", DULSE_PARAMETER_LENGTH, "12", "How many bases before the AG count.", 1, 100},
    [WEIGHT] = {"weight", DULSE_PARAMETER_REAL, "0.25", "What each of them adds or takes away, in bits.", 0, 10},
};

static bool create(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    (void)host;
    Tract* tract = malloc(sizeof *tract);
    if (tract == NULL) {
        *error = (dulse_error){"out of memory"};
        return false;
    }
    *tract = (Tract){values[LENGTH].integer, (float)values[WEIGHT].real};
    *instance = tract;
    return true;
}

static bool weigh_sites(const void* instance, const dulse_locus* locus, const dulse_site* sites,
                        dulse_verdict* verdicts, size_t count, dulse_error* error) {
    (void)error;
    const Tract* tract = instance;
    for (size_t index = 0; index < count; ++index) {
        if (sites[index].kind != DULSE_ACCEPTOR) continue;
        const int64_t end = sites[index].position - 2;
        int balance = 0;
        /* The tract may begin before the locus does. */
        for (int64_t at = end > tract->length ? end - tract->length : 0; at < end; ++at) {
            const uint8_t base = locus->bases[at];
            balance += (base == DULSE_C || base == DULSE_T) - (base == DULSE_A || base == DULSE_G);
        }
        verdicts[index].weight += tract->weight * (float)balance;
    }
    return true;
}

static const dulse_filter calls = {.size = sizeof calls, .weigh_sites = weigh_sites};

static const dulse_descriptor descriptor = {
    .size = sizeof descriptor,
    .kind = DULSE_KIND_FILTER,
    .name = "pyrimidine",
    .summary = "A reward for pyrimidines before an acceptor.",
    .parameters = parameters,
    .parameter_count = PARAMETER_COUNT,
    .create = create,
    .destroy = free,
    .filter = &calls,
};

const dulse_library* dulse_plugin_entry(void) {
    static const dulse_descriptor* const descriptors[] = {&descriptor};
    static const dulse_library library = {sizeof library, DULSE_ABI_VERSION, descriptors, 1};
    return &library;
}

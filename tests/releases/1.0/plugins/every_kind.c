/* A scorer, a filter and an output whose results depend on what they are told, for comparing two builds of them. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <dulse/sdk/plugin.h>

typedef struct {
    const dulse_host* host;
    int32_t scores[DULSE_BASE_COUNT][DULSE_BASE_COUNT];
    const dulse_sequence* sequences;
    FILE* file;
} State;

static const dulse_parameter parameters[] = {{"match", DULSE_PARAMETER_RATIONAL, "3/2", "For equal bases.", 0, 10}};

static bool create(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    (void)error;
    State* state = calloc(1, sizeof *state);
    if (state == NULL) return false;
    state->host = host;
    for (int genome = 0; genome < DULSE_BASE_COUNT; ++genome) {
        for (int query = 0; query < DULSE_BASE_COUNT; ++query) {
            state->scores[genome][query] = genome == query ? (int32_t)(2 * values->integer / values->denominator) : -3;
        }
    }
    *instance = state;
    return true;
}

static bool build_table(const void* instance, const dulse_query* query, dulse_table* table, dulse_error* error) {
    (void)error;
    uint32_t* columns = calloc((size_t)query->length + 1, sizeof *columns);
    if (columns == NULL) return false;
    for (int64_t at = 0; at < query->length; ++at) columns[at] = query->bases[at];
    table->word_length = 1;
    table->column_count = DULSE_BASE_COUNT;
    table->scores = ((const State*)instance)->scores[0];
    table->columns = table->owner = columns;
    table->denominator = 2;
    table->insertion = 4;
    table->deletion = 5;
    table->gap_opening = 6;
    table->frameshift = 7;
    return true;
}

static void release_table(const void* instance, dulse_table* table) {
    (void)instance;
    free(table->owner);
}

static bool weigh_sites(const void* instance, const dulse_locus* locus, const dulse_site* sites,
                        dulse_verdict* verdicts, size_t count, dulse_error* error) {
    (void)instance, (void)error;
    for (size_t index = 0; index < count; ++index) {
        const bool is_donor = sites[index].kind == DULSE_DONOR;
        const uint8_t* motif = locus->bases + sites[index].position - (is_donor ? 0 : 2);
        if (motif[0] != (is_donor ? DULSE_G : DULSE_A) || motif[1] != (is_donor ? DULSE_T : DULSE_G)) {
            verdicts[index].dropped = true;
        }
        verdicts[index].weight += locus->strand == DULSE_FORWARD ? 1 : 2;
    }
    return true;
}

static bool learn(void* instance, const dulse_example* examples, size_t count, dulse_error* error) {
    (void)instance, (void)examples, (void)count, (void)error;
    abort();
}

static bool begin(void* instance, const char* path, const dulse_run* run, dulse_error* error) {
    State* state = instance;
    const char* staged = state->host->stage_file(state->host->context, path, error);
    state->file = staged != NULL ? fopen(staged, "w") : NULL;
    if (state->file == NULL) return false;
    state->sequences = run->sequences;
    return fprintf(state->file, "#%zu %d %s\n", run->sequence_count, run->has_reads, state->host->genetic_code) > 0;
}

static bool write_gene(void* instance, const dulse_gene* gene, dulse_error* error) {
    (void)error;
    const State* state = instance;
    for (size_t index = 0; index < gene->model_count; ++index) {
        const dulse_model* model = gene->models[index];
        fprintf(state->file, "%s %s %d %s %d %u %.2f %.3f %s", model->id, state->sequences[gene->sequence].name,
                gene->strand, model->query->name, model->rank, model->flags, model->score, model->identity,
                model->protein);
        for (size_t exon = 0; exon < model->exon_count; ++exon) {
            fprintf(state->file, " %s %" PRId64 "-%" PRId64, exon > 0 ? model->introns[exon - 1].motif : "",
                    model->exons[exon].span.begin, model->exons[exon].span.end);
        }
        fputc('\n', state->file);
    }
    return true;
}

static bool finish(void* instance, dulse_error* error) {
    (void)error;
    FILE* file = ((State*)instance)->file;
    return fflush(file) == 0 && !ferror(file);
}

static void destroy(void* instance) {
    if (((State*)instance)->file != NULL) fclose(((State*)instance)->file);
    free(instance);
}

static const char* const extensions[] = {".one", ".one.gff3", NULL};
static const dulse_scorer scorer = {sizeof scorer, build_table, release_table};
static const dulse_output output = {sizeof output, extensions, begin, write_gene, NULL, finish};

/* Its size stops short of a call that would crash, as a struct from an older header would. */
static const dulse_filter filter = {offsetof(dulse_filter, learn), weigh_sites, NULL, NULL, NULL, learn};

static const dulse_descriptor descriptors[] = {
    {sizeof(dulse_descriptor), DULSE_KIND_SCORER, "one", "A scorer.", parameters, 1, create, destroy, &scorer},
    {sizeof(dulse_descriptor), DULSE_KIND_FILTER, "one", "A filter.", parameters, 1, create, destroy, NULL, &filter},
    {sizeof(dulse_descriptor), DULSE_KIND_OUTPUT, "one", "An output.", parameters, 1, create, destroy, NULL, NULL,
     &output},
};

const dulse_library* dulse_plugin_entry(void) {
    static const dulse_descriptor* const listed[] = {descriptors, descriptors + 1, descriptors + 2};
    static const dulse_library library = {sizeof library, DULSE_ABI_VERSION, listed, 3};
    return &library;
}

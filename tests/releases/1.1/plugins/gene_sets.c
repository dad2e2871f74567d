/* A filter and an output that use what the ABI has for gene sets, for comparing two builds of them. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <dulse/sdk/plugin.h>

typedef struct {
    const dulse_host* host;
    float start_reward;
    FILE* file;
} State;

static bool create(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    (void)values, (void)error;
    State* state = calloc(1, sizeof *state);
    if (state == NULL) return false;
    state->host = host;
    *instance = state;
    return true;
}

static bool weigh_codons(const void* instance, const dulse_locus* locus, float* weights, dulse_error* error) {
    (void)instance, (void)error;
    for (int64_t at = 0; at < locus->span.end - locus->span.begin; ++at) {
        if (locus->bases[at] == DULSE_G) weights[at] += 0.03125F;
    }
    return true;
}

static bool weigh_starts(const void* instance, const dulse_locus* locus, const int64_t* positions,
                         dulse_verdict* verdicts, size_t count, dulse_error* error) {
    (void)error;
    for (size_t index = 0; index < count; ++index) {
        if (positions[index] < 3 || locus->bases[positions[index] - 3] != DULSE_A) continue;
        verdicts[index].weight += ((const State*)instance)->start_reward;
    }
    return true;
}

static bool learn_genes(void* instance, const dulse_training* training, dulse_error* error) {
    (void)error;
    State* state = instance;
    int64_t sum = 0;
    for (size_t index = 0; index < training->gene_count; ++index) {
        const dulse_gene_example* gene = training->genes + index;
        sum += gene->length + gene->bases[gene->exons[0].begin] + gene->phase + gene->has_start_codon;
        if (gene->exon_count > 1) sum += gene->intron_lengths[0] + gene->has_stop_codon;
    }
    for (size_t index = 0; index < training->noncoding_count; ++index) sum += training->noncoding[index].length;
    state->start_reward = (float)(1 + sum % 3);
    if (training->is_last && sum > 0) state->host->warn(state->host->context, "it has learnt");
    return true;
}

static bool weigh_model(const void* instance, const char* sequence_name, int32_t strand, const dulse_model* model,
                        dulse_verdict* verdict, dulse_error* error) {
    (void)instance, (void)error;
    if (strcmp(sequence_name, "chr_2") == 0) verdict->dropped = true;
    verdict->weight += (float)strand + (model->query->residues[0] == 'M' ? 1.0F : 0.0F);
    return true;
}

static bool begin(void* instance, const char* path, const dulse_run* run, dulse_error* error) {
    State* state = instance;
    const char* staged = state->host->stage_file(state->host->context, path, error);
    state->file = staged != NULL ? fopen(staged, "w") : NULL;
    if (state->file == NULL) return false;
    fprintf(state->file, "command %" PRId64 "\n", run->command);
    for (size_t index = 0; index < run->query_file_count; ++index) {
        const dulse_query_file* file = run->query_files + index;
        fprintf(state->file, "file %s %" PRId64 " %" PRId64 "\n", file->name, file->query_count, file->placed_count);
    }
    return true;
}

static void write_attributes(FILE* file, const dulse_attribute* attributes, size_t count) {
    for (size_t index = 0; index < count; ++index) fprintf(file, " %s=%s", attributes[index].key, attributes[index].value);
    fputc('\n', file);
}

static void write_model(FILE* file, const dulse_model* model) {
    fprintf(file, "model %s %s %.3f %u %d %.1f %.9s %s %s", model->id, model->type, model->confidence, model->support,
            model->is_representative, model->reads, model->query->residues, model->query->description,
            model->query->file);
    write_attributes(file, model->attributes, model->attribute_count);
    for (size_t index = 0; index < model->supporter_count; ++index) {
        const dulse_supporter* supporter = model->supporters + index;
        fprintf(file, "supporter %s %s %s %.3f\n", supporter->name, supporter->description, supporter->file,
                supporter->identity);
    }
}

static bool write_gene(void* instance, const dulse_gene* gene, dulse_error* error) {
    (void)error;
    FILE* file = ((State*)instance)->file;
    fprintf(file, "gene %s %s %zu %zu", gene->id, gene->type, gene->read_junction_count, gene->coverage_count);
    write_attributes(file, gene->attributes, gene->attribute_count);
    for (size_t index = 0; index < gene->model_count; ++index) write_model(file, gene->models[index]);
    for (size_t index = 0; index < gene->feature_count; ++index) {
        const dulse_feature* feature = gene->features + index;
        fprintf(file, "feature %s %s %" PRId64 " %d %d %s", feature->source, feature->type, feature->span.end,
                feature->strand, feature->phase, feature->score);
        write_attributes(file, feature->attributes, feature->attribute_count);
    }
    const dulse_origin* origin = gene->origin;
    if (origin == NULL) return true;
    return fprintf(file, "origin %s %" PRId64 " %" PRId64 " %d %s %.3f\n", origin->sequence_name,
                   origin->sequence_length, origin->span.begin, origin->strand, origin->status,
                   origin->protein_identity) > 0;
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

static const char* const extensions[] = {".sets", NULL};
static const dulse_output output = {sizeof output, extensions, begin, write_gene, NULL, finish};
static const dulse_filter filter = {.size = sizeof filter,
                                    .weigh_codons = weigh_codons,
                                    .weigh_starts = weigh_starts,
                                    .learn_genes = learn_genes,
                                    .weigh_model = weigh_model};

static const dulse_descriptor descriptors[] = {
    {sizeof(dulse_descriptor), DULSE_KIND_FILTER, "sets", "A filter.", NULL, 0, create, destroy, NULL, &filter},
    {sizeof(dulse_descriptor), DULSE_KIND_OUTPUT, "sets", "An output.", NULL, 0, create, destroy, NULL, NULL, &output},
};

const dulse_library* dulse_plugin_entry(void) {
    static const dulse_descriptor* const listed[] = {descriptors, descriptors + 1};
    static const dulse_library library = {sizeof library, DULSE_ABI_VERSION, listed, 2};
    return &library;
}

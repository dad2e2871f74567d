/* The Dulse plugin ABI, version 1. This header is C11, and its comments are the specification.
 *
 * A plugin is a shared library that exports one symbol, `dulse_plugin_entry`. That leads to descriptors, each of a
 * scorer, a filter or an output. The host makes an instance for each use of a descriptor in a pipeline.
 *
 * Rules for every call
 *   Errors     A call that can fail returns true on success. Else it writes a message into its `dulse_error` and
 *              returns false, which ends the run. No exception, `longjmp` or `exit` may leave a call.
 *   Lifetime   What the host passes is valid until the call returns, unless a comment says otherwise. Descriptors
 *              stay valid while the library is loaded. Whoever allocates memory frees it.
 *   State      All state lives in the instance: one library may serve several instances at once.
 *   Threads    [alone]   No other call on this instance is under way, though the thread may change between calls.
 *              [shared]  Many threads call at once on one instance, which they must not change.
 *   Results    The same input gives the same result, whatever came before. Runs are reproducible only if so.
 *   Units      Scores and weights are in bits. Coordinates are 0-based and half-open. Text is UTF-8, ends in NUL
 *              and is never NULL; the host escapes nothing.
 *   Growth     A struct that begins with `size` may gain members at its end. Whoever fills one sets `size` to its
 *              `sizeof`, and a reader uses only the members that `size` covers. The other structs never change.
 *              A plugin ignores flags that it does not know.
 */
#ifndef DULSE_SDK_PLUGIN_H
#define DULSE_SDK_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DULSE_ABI_VERSION 1

/* ---- Common ground --------------------------------------------------------------------------------------------- */

/* A base is one byte. N stands for every ambiguous letter. The complement of a base b other than N is 3 - b. */
enum { DULSE_A, DULSE_C, DULSE_G, DULSE_T, DULSE_N, DULSE_BASE_COUNT };

enum { DULSE_REVERSE = -1, DULSE_FORWARD = 1 };

typedef struct dulse_span {
    int64_t begin;
    int64_t end;
} dulse_span;

/* One line that says what went wrong and, if possible, how to mend it. The host adds the plugin's name. */
typedef struct dulse_error {
    char message[1024];
} dulse_error;

/* Receives a line without its ending; `number` counts from 1. Returns false, with a message, to stop the reading. */
typedef bool (*dulse_line_visitor)(void* visitor_data, const char* line, size_t length, int64_t number,
                                   dulse_error* error);

/* One piece of a plugin's work. It cannot fail, so it keeps any fault for its caller. */
typedef void (*dulse_task)(void* task_data, size_t index);

/* What the host offers. It outlives the instance, and any thread may call it. */
typedef struct dulse_host {
    size_t size;
    void* context; /* The first argument of each call below. */
    const char* version;

    /* The run's genetic code: the amino acid of the codon (x, y, z) at 16 x + 4 y + z, with '*' for a stop. */
    const char* genetic_code;

    /* Tells the user something, in one line. */
    void (*warn)(void* context, const char* message);

    /* Reads a text file as Dulse reads its own: compressed or not, in any usual encoding, with any line ending.
     * When the visitor fails, the host puts the file and the line in front of its message. */
    bool (*read_lines)(void* context, const char* path, dulse_line_visitor visit, void* visitor_data,
                       dulse_error* error);

    /* Returns the path to write in place of `path`, valid while the instance lives, or NULL with a message. The host
     * moves the file to `path` when the whole run has succeeded, and removes it otherwise. Call it for every file
     * that you write. For "-", which is standard output, and for pipes and devices it returns a path to write as is. */
    const char* (*stage_file)(void* context, const char* path, dulse_error* error);

    /* Runs `task` for each index below `count` on the run's threads, in any order, and returns when all are done. For
     * results that do not depend on the number of threads, let neither `count` nor the order of any sum do so. */
    void (*run_tasks)(void* context, size_t count, dulse_task task, void* task_data);
} dulse_host;

/* ---- Parameters ------------------------------------------------------------------------------------------------ */

enum {
    DULSE_PARAMETER_BOOLEAN = 1, /* in `integer`, as 0 or 1 */
    DULSE_PARAMETER_INTEGER,     /* in `integer` */
    DULSE_PARAMETER_LENGTH,      /* in `integer`; users may write 200kb or 200,000 */
    DULSE_PARAMETER_REAL,        /* in `real` */
    DULSE_PARAMETER_RATIONAL,    /* `integer` over `denominator`, in lowest terms; users may write 2, 1.5 or 3/2 */
    DULSE_PARAMETER_TEXT,        /* in `text` */
    DULSE_PARAMETER_INPUT_PATH,  /* in `text`, resolved; a file that the plugin reads, or empty for none */
    DULSE_PARAMETER_OUTPUT_PATH  /* in `text`, resolved; a file that the plugin writes, or empty for none */
};

typedef struct dulse_parameter {
    const char* name; /* Lower case, with underscores; not "name" or "path", which pipelines use. */
    int32_t type;
    const char* default_value; /* As a user would write it; NULL if the user must give one. */
    const char* summary;
    double minimum; /* The range of a number, ends included. The host checks it unless both are 0. */
    double maximum;
} dulse_parameter;

/* A parameter's value, already checked against its type and range. Every number is also in `real`. */
typedef struct dulse_value {
    int64_t integer;
    int64_t denominator;
    double real;
    const char* text;
} dulse_value;

/* ---- Scorers --------------------------------------------------------------------------------------------------- */

/* A query in the orientation that is being aligned, which is that of the gene. */
typedef struct dulse_query {
    size_t size;
    const char* name;
    const uint8_t* bases;
    int64_t length;
    dulse_span coding; /* Whole codons, the stop included if there is one. Empty if the query is not known to code. */
    double identity;   /* From 0 to 1: a first estimate of how alike query and locus are, or 1 if there is none. */

    /* Of a protein: its amino acids in upper case, without a final '*'. Else empty. `bases` then has three positions
     * for each residue and three for a stop codon, with N wherever the codons of an amino acid differ. */
    const char* residues;
    double gc_content; /* The share of G and C around the gene, which chance would match; 0.5 without a locus. */
} dulse_query;

#define DULSE_MAX_WORD_LENGTH 3
#define DULSE_MAX_SCORE 1000000

/* The score of every genome symbol at every query position. All numbers are over `denominator`.
 *
 * The symbol at a genome position is the word of `word_length` bases that ends there, as a number in base 5 with
 * the last base lowest. With a length of 1 it is just the base; with 3 it lets a table score codons. Bases before the
 * start of a sequence or an exon may be given as N.
 *
 * Query positions that score alike share a column: a substitution matrix has 5 columns, and `columns` repeats the
 * query's bases. A fully position-specific table has a column for each position. */
typedef struct dulse_table {
    size_t size;
    int32_t word_length;     /* 1 to DULSE_MAX_WORD_LENGTH. There are 5 ^ word_length symbols. */
    int32_t column_count;    /* At least 1. */
    const int32_t* scores;   /* scores[symbol * column_count + column], within plus or minus DULSE_MAX_SCORE. */
    const uint32_t* columns; /* For each query position, its column. */
    int32_t denominator;     /* 1 to DULSE_MAX_SCORE. */
    int32_t insertion;       /* The cost of a query base alone. Like each cost, 0 to DULSE_MAX_SCORE. */
    int32_t deletion;        /* The cost of a genome base alone. */
    int32_t gap_opening;     /* Paid once for a run of either. It counts only in base-level alignment. */
    int32_t frameshift;      /* Paid there as well, by a gap in a coding query whose length is no multiple of 3. */
    void* owner;             /* The plugin's own, for `release_table`. */
} dulse_table;

typedef struct dulse_scorer {
    size_t size;

    /* [shared] Fills `table`, which the host has zeroed and sized. Its arrays stay the plugin's, and stay valid until
     * `release_table`. They must not point into `query`. */
    bool (*build_table)(const void* instance, const dulse_query* query, dulse_table* table, dulse_error* error);

    /* [shared] Called once for each table that was built. May be NULL. */
    void (*release_table)(const void* instance, dulse_table* table);
} dulse_scorer;

/* ---- Filters --------------------------------------------------------------------------------------------------- */

/* An intron that spliced reads show, on the locus's strand or on an unknown one. */
typedef struct dulse_read_junction {
    dulse_span intron;
    int64_t reads;
    bool stranded; /* False if neither the reads nor the motif tell its strand. */
} dulse_read_junction;

/* A stretch of the genome, turned so that the gene reads forward. Every position that a filter sees counts from the
 * start of `bases`. Position p lies at `span.begin + p` on the forward strand, and at `span.end - 1 - p` on the
 * reverse one. */
typedef struct dulse_locus {
    size_t size;
    const char* sequence_name;
    dulse_span span;
    int32_t strand;
    const uint8_t* bases; /* span.end - span.begin of them */
    const dulse_query* query;
    const dulse_read_junction* read_junctions; /* Sorted by intron, each intron once. */
    size_t read_junction_count;
    const uint32_t* coverage; /* Reads at each base; NULL in a run without reads. */

    const dulse_span* masked; /* In decoding: the repeats within the locus, ascending and disjoint. Else none. */
    size_t masked_count;

    /* If there are any, the locus is a spliced transcript: `bases` is these exons joined, and turned if they lie on the
     * reverse strand. They ascend along the sequence's forward strand. `span` and `strand` then tell no place, but are
     * 0 to the transcript's length, and forward. */
    const dulse_span* transcript_exons;
    size_t transcript_exon_count;
    int32_t transcript_strand;
} dulse_locus;

#define DULSE_MAX_WEIGHT 10000

/* Filters run in the pipeline's order, and each sees the verdicts so far. It may add to `weight`, which must stay
 * within plus or minus DULSE_MAX_WEIGHT, and may set `dropped`, but not clear it. */
typedef struct dulse_verdict {
    float weight;
    bool dropped;
} dulse_verdict;

enum { DULSE_DONOR, DULSE_ACCEPTOR };

/* A donor's position is that of the intron's first base; an acceptor's is one past its last. Those two bases of the
 * intron lie in the locus, but more context may not. Most sites are GT, GC or AG; any motif can occur. */
typedef struct dulse_site {
    int64_t position;
    int32_t kind;
} dulse_site;

typedef struct dulse_exon_candidate {
    dulse_span span;
    dulse_span query; /* About the part of the query that it would match. */
} dulse_exon_candidate;

/* What bounds a coding exon: a splice site, a start or stop codon, or the end of the sequence or a gap. */
enum { DULSE_BOUND_SPLICE, DULSE_BOUND_CODON, DULSE_BOUND_OPEN };

/* The coding part of a candidate exon, in one frame. The same span may come in several. */
typedef struct dulse_coding_exon {
    dulse_span span; /* Its start or stop codon included. */
    int32_t phase;   /* The bases to skip to reach a codon's start. */
    int32_t begins_with;
    int32_t ends_with;
} dulse_coding_exon;

/* An array for each thing that may be at a position, with a weight for each position of the locus: the log odds that
 * it is there, less those at the usual position with such a motif. Where there is no such motif, add nothing. */
typedef struct dulse_base_weights {
    size_t size;
    float* donors;    /* Positions are those of `dulse_site`. */
    float* acceptors; /* Likewise. */
    float* starts;    /* At the codon's first base. */
    float* stops;     /* Likewise. */
    float* codons;    /* A codon of a gene on this strand begins here. */
    float* introns;   /* The base lies between two coding exons of a gene on this strand. */
    bool given;       /* A filter sets it if it adds anything, and never clears it. An untrained one leaves it. */
} dulse_base_weights;

/* A gene, or a part of one, that a filter speaks for. The decoder weighs it with the other evidence. */
typedef struct dulse_vote {
    size_t size;
    const dulse_span* exons; /* The CDS, its stop codon included: within the locus, ascending and apart. */
    size_t exon_count;       /* At least 1. */
    int32_t phase;           /* The bases to skip to reach a codon's start. */
    bool has_start_codon;
    bool has_stop_codon;
    float weight; /* Not in bits, but from 0 to 1: how far it can be trusted. */
} dulse_vote;

/* Takes a copy of a vote. */
typedef void (*dulse_vote_taker)(void* taker_data, const dulse_vote* vote);

/* An intron of which a first pass over some queries is sure, with the bases around it on the gene's strand. */
typedef struct dulse_example {
    int64_t length;
    const uint8_t* around_donor;    /* 2 * DULSE_EXAMPLE_FLANK bases, with the site's position in the middle */
    const uint8_t* around_acceptor; /* likewise; both are padded with N past the ends of the locus */
} dulse_example;

#define DULSE_EXAMPLE_FLANK 128

/* A gene to learn from, turned so that it reads forward. `bases` reaches DULSE_EXAMPLE_FLANK past both ends of the
 * CDS, with N outside the sequence. A long intron lacks its middle, but keeps that many bases at each end. */
typedef struct dulse_gene_example {
    const uint8_t* bases;
    int64_t length;
    const dulse_span* exons;       /* The CDS within `bases`, its stop codon included. */
    size_t exon_count;             /* At least 1. */
    const int64_t* intron_lengths; /* The true ones: exon_count - 1 of them. */
    int32_t phase;                 /* The bases to skip to reach a codon's start. */
    bool has_start_codon;
    bool has_stop_codon;
} dulse_gene_example;

typedef struct dulse_stretch {
    const uint8_t* bases;
    int64_t length;
} dulse_stretch;

/* What a base is to the genes of one strand. The last three are its place in a codon, the stop codon included. */
enum {
    DULSE_LABEL_UNKNOWN,
    DULSE_LABEL_OUTSIDE, /* Neither in a CDS nor between its parts. */
    DULSE_LABEL_INTRON,
    DULSE_LABEL_FIRST,
    DULSE_LABEL_SECOND,
    DULSE_LABEL_THIRD
};

/* An unbroken piece of the genome around known exons. Sites, starts and stops lie where the label changes, unless to
 * or from unknown. The labels are the run's own: some are wrong, and some genes are missing. */
typedef struct dulse_window {
    const uint8_t* bases; /* On the forward strand, as are the positions of both kinds of label. */
    int64_t length;
    const uint8_t* forward_labels;
    const uint8_t* reverse_labels;
} dulse_window;

/* What `dulse predict` and `dulse lift` have found of the genome so far. There may be little or nothing. */
typedef struct dulse_training {
    size_t size;
    const dulse_gene_example* genes;
    size_t gene_count;
    const dulse_stretch* noncoding; /* Pieces of introns, and of the genome beside genes, on the gene's strand. */
    size_t noncoding_count;
    bool is_last; /* No more training follows, so this is the time to save a model. */

    /* For a filter whose training is costly: the share of its time to spend now, from 0 to 1. Such a filter goes on
     * from what it has learnt before. In most rounds the effort is 0, and then there are no windows. */
    double effort;
    const dulse_window* windows;
    size_t window_count;
} dulse_training;

struct dulse_model;

/* Any of the calls may be NULL. Each `weigh` call has a verdict for each item. A locus's items may come in several
 * batches, and an item more than once, so a verdict must not depend on the rest of the batch.
 *
 * An intron's weight is the sum of those of its two sites, its length and its junction. */
typedef struct dulse_filter {
    size_t size;

    /* [shared] */
    bool (*weigh_sites)(const void* instance, const dulse_locus* locus, const dulse_site* sites,
                        dulse_verdict* verdicts, size_t count, dulse_error* error);

    /* [shared] */
    bool (*weigh_exons)(const void* instance, const dulse_locus* locus, const dulse_exon_candidate* exons,
                        dulse_verdict* verdicts, size_t count, dulse_error* error);

    /* [shared] Particular pairs of a donor and an acceptor. In decoding, the weight may be negative too, and counts
     * with or without evidence for the intron. If it is dropped, the decoder chooses another reading of the gene. */
    bool (*weigh_junctions)(const void* instance, const dulse_locus* locus, const dulse_span* introns,
                            dulse_verdict* verdicts, size_t count, dulse_error* error);

    /* [shared] Intron lengths, for all loci at once. The host asks for a ladder of lengths, and gives each rung's
     * verdict to the lengths from there to the next, which is under 7% longer. For an exact limit, drop junctions. */
    bool (*weigh_intron_lengths)(const void* instance, const int64_t* lengths, dulse_verdict* verdicts, size_t count,
                                 dulse_error* error);

    /* [alone] Called at most once, between the first pass and the real one, with distinct introns. There may be few
     * or none. The first pass is made only if some filter has this call. */
    bool (*learn)(void* instance, const dulse_example* examples, size_t count, dulse_error* error);

    /* The next three serve the decoding of genes, in `dulse predict` and `dulse lift`. There a locus is a stretch that
     * may hold many genes, or a spliced transcript, and its query is empty, with an identity of 0. */

    /* [shared] Adds to `weights[p]`, for each position of the locus, how much likelier the three bases from p on are
     * a codon of a gene than not. The sums must stay within plus or minus DULSE_MAX_WEIGHT. */
    bool (*weigh_codons)(const void* instance, const dulse_locus* locus, float* weights, dulse_error* error);

    /* [shared] Each position is that of the first base of a start codon, which lies in the locus. */
    bool (*weigh_starts)(const void* instance, const dulse_locus* locus, const int64_t* positions,
                         dulse_verdict* verdicts, size_t count, dulse_error* error);

    /* [alone] Called for each round of training, whose genes replace those before. A filter that has `learn` and not
     * this call gets the introns of the first round there. */
    bool (*learn_genes)(void* instance, const dulse_training* training, dulse_error* error);

    /* [shared] A whole model, as outputs see it, but with an empty `id`. In `dulse annotate` its weight is added to its
     * score before a query's models are ranked; its query has no `number` or `file` yet. In `dulse predict`, which
     * shows it predicted transcripts and no alignments, a bit also doubles the odds of the transcript's confidence.
     * `dulse lift` does not make this call. */
    bool (*weigh_model)(const void* instance, const char* sequence_name, int32_t strand,
                        const struct dulse_model* model, dulse_verdict* verdict, dulse_error* error);

    /* The last three serve decoding too. There a locus is a stretch of the genome, and each strand has its own call. */

    /* [shared] For a filter that reads a whole stretch in one pass. It adds to `weights`, whose sums must stay within
     * plus or minus DULSE_MAX_WEIGHT. The decoder takes them as clues of their own, beside those of the other calls. */
    bool (*weigh_bases)(const void* instance, const dulse_locus* locus, dulse_base_weights* weights,
                        dulse_error* error);

    /* [shared] If a filter has this call, decoding makes it in place of `weigh_exons`. */
    bool (*weigh_coding_exons)(const void* instance, const dulse_locus* locus, const dulse_coding_exon* exons,
                               dulse_verdict* verdicts, size_t count, dulse_error* error);

    /* [shared] Calls `take` for each vote that the filter has for the locus, on this thread. */
    bool (*add_votes)(const void* instance, const dulse_locus* locus, dulse_vote_taker take, void* taker_data,
                      dulse_error* error);
} dulse_filter;

/* ---- Outputs --------------------------------------------------------------------------------------------------- */
/* From here on, positions count along the forward strand of a genome sequence, and arrays are in that order. */

typedef struct dulse_sequence {
    const char* name;
    int64_t length;
} dulse_sequence;

/* A file of queries. */
typedef struct dulse_query_file {
    const char* name;     /* Without its folders. A number is added if two files have one name. */
    int64_t query_count;  /* Both counts are 0 in a run of `dulse annotate`, whose models tell them. */
    int64_t placed_count; /* The queries that have an alignment. */
} dulse_query_file;

/* What a model stands for: an aligned query, a transcript of the one gene set, one of the reference, or one of the
 * user's own annotation. */
enum { DULSE_COMMAND_ANNOTATE, DULSE_COMMAND_PREDICT, DULSE_COMMAND_LIFT, DULSE_COMMAND_FINISH };

/* A key of the pipeline that can change a gene. No path is among them. */
typedef struct dulse_setting {
    const char* key;
    const char* value; /* As YAML, on one line. */
    bool is_default;
} dulse_setting;

/* It holds nothing that differs between equal runs, so neither need the output. */
typedef struct dulse_run {
    size_t size;
    const dulse_sequence* sequences; /* The whole genome, in its file's order; valid until `finish` returns. */
    size_t sequence_count;
    bool has_reads; /* Whether aligned reads served as evidence. */

    int64_t command;
    const dulse_query_file* query_files;
    size_t query_file_count;

    const dulse_setting* settings;
    size_t setting_count;

    /* The genome stays open until `finish` returns. All three are NULL in a merge for `dulse annotate`, which has none.
     * `read_letters` writes the A, C, G, T and N of a span's forward strand to `letters`, without a NUL. */
    const int32_t* genetic_codes; /* For each sequence, the number of its code at NCBI. */
    const void* genome;           /* The first argument of `read_letters`. */
    bool (*read_letters)(const void* genome, size_t sequence, dulse_span span, char* letters, dulse_error* error);
} dulse_run;

/* A query as the user gave it. A model that is no alignment has its own transcript here, under its own ID. */
typedef struct dulse_query_record {
    size_t size;
    int64_t number; /* Its place in the input, from 0. */
    const char* name;
    int64_t length;
    const char* letters;   /* A, C, G, T and N */
    const char* qualities; /* Phred + 33, or empty */

    const char* residues;    /* As in `dulse_query`. With them, `letters` and all query positions are its `bases`. */
    const char* description; /* What its header says of it, such as a protein's product; or empty. */
    const char* file;        /* The name of one of the run's query files, or empty. */
} dulse_query_record;

typedef struct dulse_exon {
    dulse_span span;
    dulse_span query; /* On the query as given. Empty where the exon has no counterpart. */
} dulse_exon;

typedef struct dulse_intron {
    dulse_span span;
    double margin; /* How much worse the best chain without it is; infinite if there is no such chain. */
    int64_t reads; /* Spliced reads with this very intron. */
    char motif[8]; /* On the gene's strand, such as "GT-AG". */
} dulse_intron;

typedef struct dulse_coding_part {
    dulse_span span;
    int32_t phase; /* As in GFF3: the bases to skip, from the part's 5' end, to reach a codon's start. */
} dulse_coding_part;

/* A candidate exon that came close and lost. */
typedef struct dulse_rival {
    dulse_span span;
    double margin; /* How much worse the best chain with it is. */
} dulse_rival;

enum {
    DULSE_FLAG_PARTIAL = 1 << 0,      /* Much of the query is missing, or the CDS lacks its start or its stop. */
    DULSE_FLAG_FRAMESHIFT = 1 << 1,   /* A gap breaks the reading frame. */
    DULSE_FLAG_INFRAME_STOP = 1 << 2, /* A stop codon lies inside the aligned reading frame. */
    DULSE_FLAG_NONCANONICAL = 1 << 3, /* An intron is none of GT-AG, GC-AG and AT-AC. */
    DULSE_FLAG_RETROCOPY = 1 << 4,    /* It has no intron, while another good model of the query has some. */
    DULSE_FLAG_MORE_COPIES = 1 << 5,  /* The query has more loci like this one than were reported. */
    DULSE_FLAG_LONG_INTRON = 1 << 6,  /* More of the query lies beyond an intron that is longer than the limit. */
    DULSE_FLAG_SPLIT = 1 << 7,        /* It is one part of the query's gene, and another model is the next. */
    DULSE_FLAG_LACKS_EXON = 1 << 8    /* It is partial, as its query has an exon that the assembly lacks. */
};

/* A key of GFF3's ninth column, with one value. A key with several values comes once for each, in a row. */
typedef struct dulse_attribute {
    const char* key;
    const char* value;
} dulse_attribute;

enum { DULSE_SUPPORT_HOMOLOGY = 1 << 0, DULSE_SUPPORT_READS = 1 << 1 };

/* A query whose alignment supports a predicted transcript. */
typedef struct dulse_supporter {
    const char* name;
    const char* description;
    const char* file;
    double identity;
} dulse_supporter;

/* One transcript: a query aligned at one locus, or what was predicted or lifted there. */
typedef struct dulse_model {
    size_t size;
    const char* id;
    const dulse_query_record* query;
    dulse_span query_span; /* The aligned part, on the query as given. */
    bool query_reversed;   /* The query as given is the transcript's reverse complement. */
    int32_t rank;          /* 1 for the query's best model. */
    uint32_t flags;
    double score;
    double identity;         /* Matches over alignment columns, from 0 to 1. */
    double coverage;         /* The aligned share of the query, from 0 to 1. */
    int32_t mapping_quality; /* 0 to 60, from the lead over the query's next best model. */

    const dulse_exon* exons;
    size_t exon_count;           /* At least 1. */
    const dulse_intron* introns; /* exon_count - 1 of them */

    const dulse_coding_part* coding_parts; /* The CDS, its stop codon included; none in a non-coding transcript. */
    size_t coding_part_count;
    bool has_start_codon;
    bool has_stop_codon;

    /* The alignment as in BAM: length << 4 | operation, of M 0, I 1, D 2 and N 3, with no clips. It covers the exons
     * and `query_span` exactly. The query runs backwards in it if it is reversed or the strand is, but not both. */
    const uint32_t* cigar;
    size_t cigar_count;
    int64_t matches;
    int64_t edit_distance; /* Mismatched, inserted and deleted bases. */

    const char* transcript;       /* The exons' letters, from 5' to 3'. */
    dulse_span transcript_coding; /* The CDS within `transcript`. */
    const char* protein;          /* Without the final stop; '*' for an inner one. Empty if non-coding. */

    const dulse_rival* rivals;
    size_t rival_count;

    const char* type;                  /* A term of the Sequence Ontology; empty for a plain mRNA or transcript. */
    const dulse_attribute* attributes; /* What else there is to say, or what the reference said. Never ID or Parent. */
    size_t attribute_count;
    double confidence; /* From 0 to 1: how likely a predicted transcript is exactly right. Else negative. */
    uint32_t support;
    bool is_representative;            /* One model of each gene is: the one to take if only one is wanted. */
    double reads;                      /* Those that make up an isoform; one that fits several is shared out. */
    const dulse_supporter* supporters; /* The best ones, best first. */
    size_t supporter_count;
} dulse_model;

/* A line of a lifted annotation, as it lies on the run's genome. */
typedef struct dulse_feature {
    const char* source;
    const char* type;
    dulse_span span; /* It may pass the end of a circular sequence, as in GFF3. */
    int32_t strand;  /* 0 for none */
    int32_t phase;   /* -1 for none */
    const char* score;
    const dulse_attribute* attributes; /* All of them, ID and Parent too. */
    size_t attribute_count;
} dulse_feature;

/* Where a lifted gene lay in the reference, and how it fared. */
typedef struct dulse_origin {
    const char* sequence_name;
    int64_t sequence_length;
    dulse_span span;
    int32_t strand;
    const char* status;      /* One word, such as "intact" or "broken". */
    double protein_identity; /* From 0 to 1; negative if it does not code. */
} dulse_origin;

/* Transcripts on one strand that share exon sequence (coding, if the reference tells them apart), or are isoforms. */
typedef struct dulse_gene {
    size_t size;
    const char* id;
    const char* name; /* Carried over from the reference's annotation, or empty. */
    size_t sequence;  /* An index into the run's sequences. */
    dulse_span span;
    int32_t strand;
    const dulse_model* const* models; /* At least one, sorted by start. */
    size_t model_count;

    const char* type; /* A term of the Sequence Ontology, such as "pseudogene"; empty for a plain gene. */
    const dulse_attribute* attributes; /* As a model's. */
    size_t attribute_count;

    /* Of a lifted gene: all its lines, its own first, and parents before children. A feature that has no transcript
     * still has a model, of one exon. What `dulse finish` passes through has its lines too, but no origin. Other genes
     * have neither. */
    const dulse_feature* features;
    size_t feature_count;
    const dulse_origin* origin;

    /* Of a gene predicted with reads: their introns within `span`, and their mean depth in equal bins along it. */
    const dulse_read_junction* read_junctions;
    size_t read_junction_count;
    const float* coverage;
    size_t coverage_count;
} dulse_gene;

/* The first four calls come in the order below. If the run fails, `destroy` may follow any of them. */
typedef struct dulse_output {
    size_t size;

    /* The file name endings that choose this output, such as ".gff3" and ".gff3.gz". The list ends with NULL. */
    const char* const* extensions;

    /* [alone] `path` is the name that the user chose, or "-". Write to what `stage_file` returns for it. */
    bool (*begin)(void* instance, const char* path, const dulse_run* run, dulse_error* error);

    /* [alone] Genes come sorted by sequence, then by start. They may overlap. */
    bool (*write_gene)(void* instance, const dulse_gene* gene, dulse_error* error);

    /* [alone] Each query without a model, in input order, with the reason in plain words. May be NULL. */
    bool (*write_unplaced)(void* instance, const dulse_query_record* query, const char* reason, dulse_error* error);

    /* [alone] Flushes and closes, and fails if any write did. */
    bool (*finish)(void* instance, dulse_error* error);

    /* [alone] A candidate gene that is no part of the gene set, with the reason in plain words. It has one model. These
     * calls come among those of `write_gene`, and are sorted like them. May be NULL. */
    bool (*write_left_out)(void* instance, const dulse_gene* gene, const char* reason, dulse_error* error);

    /* [alone] A line of the run's summary, such as how the training went, at any time between `begin` and `finish`. An
     * empty label continues the one before. May be NULL. */
    bool (*write_note)(void* instance, const char* label, const char* text, dulse_error* error);
} dulse_output;

/* ---- The entry point ------------------------------------------------------------------------------------------- */

enum { DULSE_KIND_SCORER = 1, DULSE_KIND_FILTER, DULSE_KIND_OUTPUT };

typedef struct dulse_descriptor {
    size_t size;
    int32_t kind;
    const char* name; /* Lower case letters, digits and hyphens. The host first tries the file NAME.so for it. */
    const char* summary;
    const dulse_parameter* parameters;
    size_t parameter_count;

    /* Makes an instance from a value for each parameter, in their order. It checks what the host cannot, and may read
     * files, but writes none: instances are also made just to check a pipeline. The instance may be NULL. */
    bool (*create)(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error);

    /* [alone] May be NULL. */
    void (*destroy)(void* instance);

    /* The one that `kind` names is set, and the others are NULL. */
    const dulse_scorer* scorer;
    const dulse_filter* filter;
    const dulse_output* output;
} dulse_descriptor;

typedef struct dulse_library {
    size_t size;
    uint32_t abi_version; /* DULSE_ABI_VERSION. The host refuses a version that it does not know. */
    const dulse_descriptor* const* descriptors;
    size_t descriptor_count;
} dulse_library;

/* The one symbol to define. It may be called more than once, and returns the same each time. */
__attribute__((visibility("default"))) const dulse_library* dulse_plugin_entry(void);

#ifdef __cplusplus
}
#endif

#endif

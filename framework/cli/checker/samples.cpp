#include <dulse/cli/checker/samples.hpp>

#include <algorithm>
#include <limits>
#include <random>

namespace dulse::cli {
namespace {

constexpr std::int64_t locus_length = 2000;
constexpr std::int64_t query_lengths[sample_count] = {300, 1, 2, 30, 301, 999, 64, 1500};
constexpr int all_unknown_sample = 3;
constexpr int protein_sample = 7;
constexpr std::int64_t item_count = 60;

io::Bases random_bases(std::int64_t length, std::mt19937& random) {
    io::Bases bases(length);
    for (io::Base& base : bases) base = random() % 100 == 0 ? io::unknown_base : random() % 4;
    return bases;
}

/// Two coding exons on the forward strand.
Model coding_model(std::int64_t at) {
    Model model{ExonChain::coding(0, io::Strand::forward, {{at, at + 10}, {at + 110, at + 118}})};
    model.alignment = {.query_span = {0, 18},
                       .identity = 1,
                       .coverage = 1,
                       .mapping_quality = 60,
                       .exon_queries = {{0, 10}, {10, 18}},
                       .cigar = Cigar::along(model.exons),
                       .matches = 18,
                       .rivals = {{{at + 104, at + 118}, 3.5}}};
    model.score = 27;
    model.add_intron({at + 10, at + 110}, "GT-AG").margin = std::numeric_limits<double>::infinity();
    model.coding_parts = {{{at, at + 10}, 0}, {{at + 110, at + 118}, 2}};
    model.transcript = "ATGAAACCCGGGTTTTAA";
    model.transcript_coding = {0, 18};
    model.protein = "MKPGF";
    return model;
}

/// One exon on the reverse strand, with no CDS and part of the query left over.
Model noncoding_model(std::int64_t at) {
    Model model{{.strand = io::Strand::reverse, .exons = {{at, at + 12}}}};
    model.alignment = {.query_span = {3, 15},
                       .identity = 1,
                       .coverage = 12.0 / 18,
                       .exon_queries = {{3, 15}},
                       .cigar = Cigar::along(model.exons),
                       .matches = 12};
    model.flags = DULSE_FLAG_PARTIAL;
    model.score = 18;
    model.transcript = "AAACCCGGGTTT";
    return model;
}

}  // namespace

SampleLocus::SampleLocus(int number) {
    std::mt19937 random(number);
    const auto below = [&](std::int64_t bound) { return static_cast<std::int64_t>(random() % bound); };
    const std::int64_t length = query_lengths[number];
    bases = random_bases(locus_length, random);
    query_bases = random_bases(length, random);
    if (number == all_unknown_sample) {
        std::ranges::fill(bases, io::unknown_base);
        std::ranges::fill(query_bases, io::unknown_base);
    }

    sites = {{0, DULSE_DONOR}, {2, DULSE_ACCEPTOR}, {locus_length - 2, DULSE_DONOR}, {locus_length, DULSE_ACCEPTOR}};
    exons = {{{0, 1}, {0, 1}}, {{0, locus_length}, {0, length}}, {{locus_length - 1, locus_length}, {length, length}}};
    coding_exons = {{{0, 1}, 2, DULSE_BOUND_OPEN, DULSE_BOUND_SPLICE},
                    {{0, locus_length}, 0, DULSE_BOUND_CODON, DULSE_BOUND_OPEN}};
    if (number % 2 == 0) masked = {{0, 1}, {300, 900}, {locus_length - 50, locus_length}};
    introns = {{0, locus_length}};
    intron_lengths = {4, 1'000'000'000};
    starts = {0, locus_length - 3};
    const bool has_reads = number % 2 == 1;
    for (std::int64_t item = 0; item < item_count; ++item) {
        const std::int64_t begin = DULSE_EXAMPLE_FLANK + 20 * item;
        const dulse_span span{begin, begin + 4 + below(400)};
        const std::int64_t query_begin = below(length);
        if (item % 4 != 0 && number != all_unknown_sample) {
            io::encode("GT", &bases[span.begin]);
            io::encode("AG", &bases[span.end - 2]);
        }
        sites.insert(sites.end(), {{span.begin, DULSE_DONOR}, {span.end, DULSE_ACCEPTOR}});
        exons.push_back({span, {query_begin, std::min(length, query_begin + span.end - span.begin)}});
        const auto turn = static_cast<std::int32_t>(item);
        coding_exons.push_back({span, turn % 3 == DULSE_BOUND_CODON ? 0 : turn / 9 % 3, turn % 3, turn / 3 % 3});
        introns.push_back(span);
        starts.push_back(begin + 10);
        intron_lengths.push_back(20 + item * item * item);
        examples.push_back(
            {span.end - span.begin, &bases[span.begin - DULSE_EXAMPLE_FLANK], &bases[span.end - DULSE_EXAMPLE_FLANK]});
        if (has_reads && item % 2 == 0) read_junctions.push_back({span, 1 + below(1000), item % 4 != 0});
    }
    std::ranges::sort(intron_lengths);
    for (std::int64_t at = 0; has_reads && at < locus_length; ++at) coverage.push_back(at / 100 % 2 * below(1000));

    const dulse_span coding{0, number % 3 == 2 ? 0 : length - length % 3};
    if (number == protein_sample) {
        residues = "M";
        while (3 * (std::ssize(residues) + 1) < length) residues += static_cast<char>('A' + residues.size() % 26);
    }
    query = {.size = sizeof query,
             .name = "sample",
             .bases = query_bases.data(),
             .length = length,
             .coding = number == protein_sample ? dulse_span{0, length} : coding,
             .identity = 1 - number / 16.0,
             .residues = residues.c_str(),
             .gc_content = 0.5 + (number % 3 - 1) * 0.3};
    locus = {.size = sizeof locus,
             .sequence_name = "chr1",
             .span = {number * locus_length, (number + 1) * locus_length},
             .strand = number < sample_count / 2 ? DULSE_FORWARD : DULSE_REVERSE,
             .bases = bases.data(),
             .query = &query,
             .read_junctions = read_junctions.data(),
             .read_junction_count = read_junctions.size(),
             .coverage = has_reads ? coverage.data() : nullptr,
             .masked = masked.data(),
             .masked_count = masked.size()};
    static constexpr dulse_span spliced[] = {{100, 101}, {5000, 5000 + locus_length - 1}};
    transcript = {.size = sizeof transcript,
                  .sequence_name = locus.sequence_name,
                  .span = {0, locus_length},
                  .strand = DULSE_FORWARD,
                  .bases = bases.data(),
                  .query = &query,
                  .transcript_exons = spliced,
                  .transcript_exon_count = std::size(spliced),
                  .transcript_strand = locus.strand};
}

SampleTraining::SampleTraining(const SampleLocus& sample, bool has_genes) {
    constexpr std::int64_t flank = DULSE_EXAMPLE_FLANK;
    static constexpr dulse_span spliced[] = {{flank, flank + 3}, {flank + 7, flank + 98}, {flank + 398, flank + 451}};
    static constexpr std::int64_t intron_lengths[] = {4, 1'000'000};
    for (std::int32_t number = 0; has_genes && number < item_count; ++number) {
        const std::size_t exon_count = 1 + number % 3;
        const io::Base* const bases = &sample.bases[20 * number];
        const bool has_start = number % 4 != 0;
        genes_.push_back({bases, spliced[exon_count - 1].end + flank, spliced, exon_count, intron_lengths,
                          has_start ? 0 : number / 4 % 3, has_start, exon_count == 3});
        noncoding_.push_back({bases, 1 + 10 * number});
    }
    if (!has_genes) return;
    // The forward labels hold one gene, and the reverse ones that follow them are partly unknown.
    labels_.assign(2 * locus_length, DULSE_LABEL_OUTSIDE);
    std::fill(&labels_[spliced[0].begin], &labels_[spliced[2].end], DULSE_LABEL_INTRON);
    for (int coded = 0; const dulse_span exon : spliced) {
        for (std::int64_t at = exon.begin; at < exon.end; ++at) labels_[at] = DULSE_LABEL_FIRST + coded++ % 3;
    }
    std::fill_n(&labels_[locus_length], locus_length / 2, DULSE_LABEL_UNKNOWN);
    for (const std::int64_t length : {locus_length, flank + 1, std::int64_t{1}}) {
        windows_.push_back({sample.bases.data(), length, labels_.data(), &labels_[locus_length]});
    }
}

dulse_training SampleTraining::round(bool is_last) const {
    return {.size = sizeof(dulse_training),
            .genes = genes_.data(),
            .gene_count = genes_.size(),
            .noncoding = noncoding_.data(),
            .noncoding_count = noncoding_.size(),
            .is_last = is_last,
            .effort = is_last ? 1.0 : 0.0,
            .windows = windows_.data(),
            .window_count = is_last ? windows_.size() : 0};
}

host::RunFacts SampleResults::facts() const { return {{{"chr1", 10'000}, {"empty", 100}}, count_ % 2 == 1}; }

std::optional<host::Result> SampleResults::next() {
    if (given_ == count_) return std::nullopt;
    const std::int64_t number = given_++;
    host::Result result;
    result.query = std::make_shared<QueryRecord>(
        QueryRecord{number, "query " + std::to_string(number) + ";<&>", "ATGAAACCCGGGTTTTAA"});
    if (given_ == count_ && count_ > 1) {
        result.kind = host::Result::Kind::unplaced;
        result.reason = "no locus";
    } else {
        // Neighbours overlap, so that some genes have several models.
        result.model = number % 3 == 2 ? noncoding_model(5 * number) : coding_model(5 * number);
    }
    return result;
}

}  // namespace dulse::cli

// The readers, each beside htslib's own way of doing the same. docs/inputs.md has the results.
//
// usage: benchmark_io [BENCHMARK OPTION]... GENOME.fa [READS.bam]
#include <benchmark/benchmark.h>
#include <htslib/faidx.h>
#include <htslib/sam.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/handles.hpp>
#include <dulse/io/text/temporary.hpp>

namespace {

using namespace dulse::io;
using Path = std::filesystem::path;

constexpr std::int64_t genome_window = 1 << 18;
constexpr std::int64_t locus_length = 20'000;
constexpr std::int64_t locus_step = 5'000;

void ignore_warning(const std::string& /*message*/) {}

template <class Visit>
void for_each_window(const Genome& genome, std::int64_t length, std::int64_t step, const Visit& visit) {
    for (std::int32_t sequence = 0; sequence < std::ssize(genome.sequences()); ++sequence) {
        const std::int64_t end = genome.sequences()[sequence].length;
        for (std::int64_t at = 0; at < end; at += step) visit(Region{sequence, {at, std::min(at + length, end)}});
    }
}

template <class Work>
void add(const char* name, Work work) {
    const auto repeat = [work](benchmark::State& state) {
        while (state.KeepRunning()) work();
    };
    benchmark::RegisterBenchmark(name, repeat)->Unit(benchmark::kMillisecond);
}

void fetch_with_htslib(const Genome& genome) {
    faidx_t* const index = fai_load(genome.indexed_fasta().c_str());
    for_each_window(genome, genome_window, genome_window, [&](const Region& window) {
        hts_pos_t length = 0;
        const std::string& name = genome.sequences()[window.sequence].name;
        std::free(faidx_fetch_seq64(index, name.c_str(), window.span.begin, window.span.end - 1, &length));
    });
    fai_destroy(index);
}

/// All that `samtools view -c` does.
void count_with_htslib(const Path& reads) {
    const Owned<htsFile> file(hts_open(reads.c_str(), "r"));
    const Owned<sam_hdr_t> header(sam_hdr_read(file.get()));
    const Owned<bam1_t> record(bam_init1());
    hts_set_opt(file.get(), CRAM_OPT_REQUIRED_FIELDS, SAM_FLAG);
    while (sam_read1(file.get(), header.get(), record.get()) >= 0) {
    }
}

/// Every base lies in four loci.
void collect_everywhere(const Path& reads, const Genome& genome) {
    const ReadEvidence source(std::vector{reads}, genome, {}, ignore_warning);
    Evidence evidence;
    for_each_window(genome, locus_length, locus_step, [&](const Region& locus) { source.collect(locus, evidence); });
}

void run(const Path& fasta, const Path& reads) {
    const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
    const Genome genome(fasta, ignore_warning);
    const TemporaryFolder folder;
    const Path unindexed = folder.link("genome.fa", fasta);
    const TemporaryFile index;

    add("index/dulse", [&] { benchmark::DoNotOptimize(Genome(unindexed, ignore_warning)); });
    add("index/htslib",
        [&] { benchmark::DoNotOptimize(fai_build3(unindexed.c_str(), index.path().c_str(), index.path().c_str())); });
    add("fetch/dulse", [&] {
        Bases bases;
        for_each_window(genome, genome_window, genome_window,
                        [&](const Region& window) { genome.fetch(window, bases); });
    });
    add("fetch/htslib", [&] { fetch_with_htslib(genome); });
    if (!reads.empty()) {
        add("reads/dulse", [&] { collect_everywhere(reads, genome); });
        add("reads/htslib", [&] { count_with_htslib(reads); });
    }
    benchmark::RunSpecifiedBenchmarks();
}

}  // namespace

int main(int count, char** arguments) try {
    benchmark::Initialize(&count, arguments);
    if (count != 2 && count != 3) throw std::invalid_argument("usage: benchmark_io GENOME.fa [READS.bam]");
    run(arguments[1], count == 3 ? arguments[2] : "");
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

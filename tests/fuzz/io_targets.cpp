#include <algorithm>
#include <vector>

#include <dulse/io/annotation/exons.hpp>
#include <dulse/io/annotation/regions.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/reads/library.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/text.hpp>

#include "targets.hpp"

namespace dulse::fuzz {
namespace {

using namespace io;

constexpr Region whole_c{0, {0, 60}};

std::vector<Query> sequences_of(const Genome& loaded) {
    std::vector<Query> sequences;
    for (const auto& [name, length] : loaded.sequences()) {
        Query& sequence = sequences.emplace_back(Query{.name = name, .defect = length == 0 ? "has no bases" : ""});
        loaded.fetch({*loaded.find(name), {0, length}}, sequence.bases);
    }
    return sequences;
}

bool lies_in_genome(const Region& region) {
    return region.span.length() > 0 && Span{0, genome().sequences().at(region.sequence).length}.contains(region.span);
}

void check(const Query& query) {
    const Span all{0, std::ssize(query.bases)};
    require(query.bases.empty() != query.defect.empty(), "a query has bases or a defect");
    require(query.qualities.empty() || query.qualities.size() == query.bases.size(), "a quality for each base");
    for (const Block& block : query.placement.value_or(Placement{}).blocks) {
        require(all.contains({block.query_begin, block.query_begin + block.length}), "blocks lie in the query");
        require(lies_in_genome({query.placement->sequence, {block.genome_begin, block.genome_begin + block.length}}),
                "blocks lie in the genome");
    }
    if (!query.reference) return;
    const ReferenceGene& gene = *query.reference;
    const std::vector<std::int32_t>& introns = gene.introns;
    require(!query.name.empty() && !gene.gene_id.empty(), "a transcript and its gene have names");
    require(std::is_sorted(introns.begin(), introns.end()), "introns ascend");
    require(introns.empty() || (introns.front() > 0 && introns.back() < all.end), "introns lie in the query");
    if (!gene.coding) return;
    require(all.contains(*gene.coding) && gene.coding->length() > 0, "the CDS lies in the query");
    require(gene.coding->length() % 3 == 0 || !gene.slips.empty() || !gene.recodings.empty(), "whole codons");
    for (const Recoding& recoding : gene.recodings) {
        require(gene.coding->contains({recoding.position, recoding.position + 1}), "recoded codons lie in the CDS");
    }
}

std::vector<Query> drain(const std::unique_ptr<QuerySource>& source) {
    std::vector<Query> queries;
    while (std::optional<Query> query = source->next()) check(queries.emplace_back(std::move(*query)));
    return queries;
}

void text(std::string_view input) {
    const File file(input);
    const std::string decoded = read_text(file.path(), 1 << 20);
    require(decoded.find_first_of(std::string_view("\r\0", 2)) == std::string::npos, "no CR or NUL is left");
    LineReader lines(file.path(), 7);
    while (lines.next_piece()) {
    }
    const bool has_open_end = !decoded.empty() && decoded.back() != '\n';
    require(lines.line_number() == std::count(decoded.begin(), decoded.end(), '\n') + (has_open_end ? 1 : 0),
            "pieces add up to lines");
}

void fasta_genome(std::string_view input) {
    const File file(input);
    const std::vector<Query> by_index = sequences_of(Genome(file.path(), ignore_warning));
    // A longer one, which gzip could hide in a short input, is rightly refused as a query.
    const auto is_long = [](const Query& sequence) { return sequence.bases.size() >= 10'000; };
    if (std::any_of(by_index.begin(), by_index.end(), is_long)) return;
    try {
        require(by_index == drain(open_queries(file.path(), genome(), {}, ignore_warning)), "both FASTA readers agree");
    } catch (const InputError&) {
        require(false, "what is read as a genome can be read as queries");
    }
}

void fasta_index(std::string_view input) {
    const std::filesystem::path& plain = fasta_file().path();
    const File index(input);
    const TemporaryFolder folder;
    folder.link("genome.fa.fai", index.path());
    const Genome indexed(folder.link("genome.fa", plain), ignore_warning);
    require(sequences_of(indexed) == sequences_of(genome()), "no index changes the bases");
}

void queries(std::string_view input) { drain(open_queries(File(input).path(), genome(), {}, ignore_warning)); }

void proteins(std::string_view input) {
    const File file(input);
    const auto source = open_proteins(file.path(), ignore_warning);
    while (const std::optional<Query> protein = source->next()) {
        const std::string& residues = protein->residues;
        require(residues.empty() != protein->defect.empty(), "a protein has residues or a defect");
        require(residues.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ*") == std::string::npos,
                "residues are capitals");
        require(!residues.ends_with('*'), "the final stop is gone");
        require(protein->description.find('\n') == std::string::npos, "a description is one line");
    }
}

/// As isoforms are built: record by record.
void check_reads(const File& file) {
    const EvidenceSettings settings{.min_overhang = 1};
    const IndexedReads reads(file.path(), genome(), 1, ignore_warning);
    Library(reads, genome(), settings, 4).for_each(whole_c, [](const AlignedRead& read) {
        require(lies_in_genome({0, read.span}), "reads lie in the genome");
        std::int64_t exon_begin = read.span.begin;
        for (const ReadIntron& intron : read.introns) {
            require(exon_begin < intron.span.begin && intron.span.end < read.span.end, "introns lie between exons");
            exon_begin = intron.span.end;
        }
    });
}

void sam(std::string_view input) {
    const File file("@SQ\tSN:d\tLN:7\n@SQ\tSN:c\tLN:60\n" + std::string(input));
    drain(open_queries(file.path(), genome(), {}, ignore_warning));
    Evidence evidence;
    ReadEvidence(std::vector{file.path()}, genome(), {.min_overhang = 1}, ignore_warning).collect(whole_c, evidence);
    for (const ReadJunction& junction : evidence.junctions) require(lies_in_genome({0, junction.intron}), "in bounds");
    require(*std::max_element(evidence.coverage.begin(), evidence.coverage.end()) <= input.size(),
            "depth is not negative");
    check_reads(file);
}

void genes(std::string_view input) {
    drain(open_reference_queries(fasta_file().path(), File(input).path(), ignore_warning));
}

void exons(std::string_view input) {
    const File file(input);
    for (const Exon& exon : ExonSet(std::vector{file.path()}, genome(), ignore_warning).overlapping(whole_c)) {
        require(lies_in_genome({0, exon.span}), "exons lie in the genome");
    }
}

void regions(std::string_view input) {
    const File file(input);
    // No other text is passed as it is, since it might name any file of the machine.
    const bool is_text = input.starts_with("c:");
    const std::vector<Region> read =
        read_regions(is_text ? std::string(input) : file.path().string(), genome(), ignore_warning);
    require(!read.empty() && std::is_sorted(read.begin(), read.end()), "regions are sorted");
    require(std::all_of(read.begin(), read.end(), lies_in_genome), "regions are clipped");
}

}  // namespace

Targets io_targets() {
    return {{"text", text},       {"fasta", fasta_genome}, {"fasta-index", fasta_index},
            {"queries", queries}, {"proteins", proteins},  {"sam", sam},
            {"genes", genes},     {"exons", exons},        {"regions", regions}};
}

}  // namespace dulse::fuzz

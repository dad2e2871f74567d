#include <dulse/host/shards/fingerprint.hpp>

#include <algorithm>
#include <bit>
#include <fstream>
#include <limits>
#include <sstream>

#include <fmt/format.h>
#include <xxhash.h>
#include <boost/endian/buffers.hpp>

#include <dulse/host/pipeline/pipeline_text.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {
namespace {

constexpr std::int64_t piece_length = 1 << 20;

struct Digest {
    std::uint64_t value = 0;

    template <class Bytes>
    void add_bytes(const Bytes& bytes) {
        value = XXH3_64bits_withSeed(bytes.data(), bytes.size(), value);
    }

    template <class... Numbers>
    void add(Numbers... numbers) {
        const boost::endian::little_int64_buf_t words[] = {
            boost::endian::little_int64_buf_t(static_cast<std::int64_t>(numbers))...};
        value = XXH3_64bits_withSeed(words, sizeof words, value);
    }
};

std::uint64_t digest_genome(const Sources& sources) {
    const std::vector<io::Region> pieces = cut_up(sources.searched_regions(), piece_length);
    std::vector<Digest> digests(pieces.size());
    for_each_index(pieces.size(), [&](std::size_t piece, std::size_t) {
        io::Bases bases;
        sources.genome->fetch(pieces[piece], bases);
        digests[piece].add_bytes(bases);
    });

    Digest whole;
    for (const io::SequenceInfo& sequence : sources.genome->sequences()) {
        whole.add_bytes(sequence.name);
        whole.add(sequence.length);
    }
    for (const Digest& piece : digests) whole.add(piece.value);
    return whole.value;
}

std::uint64_t digest_regions(const Sources& sources) {
    Digest digest;
    for (const auto& [sequence, span] : sources.regions) digest.add(sequence, span.begin, span.end);
    return digest.value;
}

std::uint64_t digest_exons(const Sources& sources) {
    Digest digest;
    if (sources.exons == nullptr) return digest.value;
    for (const io::Region& region : sources.searched_regions()) {
        for (const auto& [span, strand, score] : sources.exons->overlapping(region)) {
            digest.add(region.sequence, span.begin, span.end, strand, std::bit_cast<std::int64_t>(score));
        }
    }
    return digest.value;
}

/// Of a longer file it takes the size, and about `max_pieces` evenly spread pieces.
std::uint64_t digest_file(const std::filesystem::path& path, std::int64_t max_pieces) {
    if (!std::filesystem::is_regular_file(path)) {
        throw UsageError(fmt::format("{} must be a regular file, since every shard reads it", path.string()));
    }
    const auto size = static_cast<std::int64_t>(std::filesystem::file_size(path));
    Digest digest;
    digest.add(size);
    std::ifstream file(path, std::ios::binary);
    std::string piece;
    for (std::int64_t begin = 0; begin < size; begin += std::max(piece_length, size / max_pieces)) {
        piece.resize(std::min(piece_length, size - begin));
        if (!file.seekg(begin).read(piece.data(), std::ssize(piece))) {
            throw io::InputError("cannot read " + path.string());
        }
        digest.add_bytes(piece);
    }
    return digest.value;
}

std::string first_different_setting(const std::string& one, const std::string& other) {
    std::istringstream one_lines(one);
    std::istringstream other_lines(other);
    std::string one_line;
    std::string other_line;
    while (one_line == other_line && (one_lines || other_lines)) {
        if (!std::getline(one_lines, one_line)) one_line.clear();
        if (!std::getline(other_lines, other_line)) other_line.clear();
    }
    return fmt::format(R"(other settings ("{}" against "{}"))", one_line, other_line);
}

}  // namespace

Fingerprint take_fingerprint(const Pipeline& pipeline, const Sources& sources) {
    // Alignments can run to many gigabytes, and being compressed, they shift throughout when anything changes.
    constexpr std::int64_t pieces_of_alignments = 64;
    constexpr std::int64_t every_piece = std::numeric_limits<std::int64_t>::max();
    Digest reads;
    for (const auto& path : pipeline.bam) reads.add(digest_file(path, pieces_of_alignments));
    Digest plugin_files;
    for (const auto& path : plugin_input_files(pipeline)) plugin_files.add(digest_file(path, every_piece));
    Digest reference;
    if (pipeline.command == Command::lift) {
        reference.add(digest_file(pipeline.reference.front(), every_piece),
                      digest_file(pipeline.reference_genes.front(), every_piece));
    }
    return {.settings = result_settings(pipeline),
            .genome = digest_genome(sources),
            .regions = digest_regions(sources),
            .reads = reads.value,
            .exons = digest_exons(sources),
            .plugin_files = plugin_files.value,
            .reference = reference.value};
}

std::uint64_t digest_query(std::uint64_t previous, const io::Query& query) {
    Digest digest{previous};
    digest.add_bytes(query.name);
    digest.add_bytes(query.bases);
    digest.add_bytes(query.qualities);
    if (!query.residues.empty()) digest.add_bytes(query.residues + query.description);
    if (query.placement) {
        digest.add(query.placement->sequence, query.placement->strand, query.placement->mapping_quality);
        for (const io::Block& block : query.placement->blocks) {
            digest.add(block.genome_begin, block.query_begin, block.length);
        }
    }
    if (query.reference) {
        digest.add_bytes(query.reference->gene_id);
        digest.add_bytes(query.reference->gene_name);
        for (const std::int32_t intron : query.reference->introns) digest.add(intron);
        if (query.reference->coding) digest.add(query.reference->coding->begin, query.reference->coding->end);
        for (const auto& [position, residue] : query.reference->recodings) digest.add(position, residue);
        for (const auto& [position, shift] : query.reference->slips) digest.add(position, shift);
        digest.add(query.reference->genetic_code, query.reference->has_start, query.reference->is_noncoding,
                   query.reference->has_strand);
    }
    return digest.value;
}

std::uint64_t join_digests(std::uint64_t previous, std::uint64_t next) {
    Digest digest{previous};
    digest.add(next);
    return digest.value;
}

std::string difference(const Fingerprint& one, const Fingerprint& other) {
    if (one.settings != other.settings) return first_different_setting(one.settings, other.settings);
    if (one.regions != other.regions) return "other regions";
    if (one.genome != other.genome) return "another genome";
    if (one.reference != other.reference) return "another reference";
    if (one.queries != other.queries) return "other queries";
    if (one.reads != other.reads) return "other BAM or CRAM files";
    if (one.exons != other.exons) return "other candidate exons";
    if (one.plugin_files != other.plugin_files) return "other files for its scorers or filters";
    return {};
}

}  // namespace dulse::host

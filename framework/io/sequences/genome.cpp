#include <dulse/io/sequences/genome.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>
#include <unordered_map>

#include <dulse/io/sequences/fasta_index.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// Small enough to be in the processor's cache still when it is encoded.
constexpr std::int64_t bases_per_read = 128 << 10;

/// Encodes the bases from `begin` on, out of the lines in `text`. Returns false if the text is not as the index says.
bool encode_lines(std::string_view text, const FastaEntry& entry, std::int64_t begin, Base* bases) {
    const auto line_end_bytes = static_cast<std::size_t>(entry.line_bytes - entry.line_bases);
    for (std::int64_t width = entry.line_bases - begin % entry.line_bases;; width = entry.line_bases) {
        const std::string_view letters = text.substr(0, width);
        if (!encode(letters, bases)) return false;
        if (letters.size() == text.size()) return true;
        if (text[letters.size() + line_end_bytes - 1] != '\n') return false;
        text.remove_prefix(letters.size() + line_end_bytes);
        bases += width;
    }
}

/// CRAM's checksums tell U from T, so such a genome is better read from a copy, which has T.
bool is_spelled_as_rna(const SeekableFile& file, const FastaEntry& entry) {
    std::string buffer;
    return file.read(entry.offset, std::min<std::int64_t>(entry.length, 4096), buffer).find_first_of("Uu") !=
           std::string_view::npos;
}

/// What htslib needs to find a FASTA file's sequences: the file and its indexes, side by side.
struct IndexedFasta {
    IndexedFasta(const SeekableFile& file, const FastaIndex& index) : path(folder.link("genome.fa", file.path())) {
        sequence_index.append(format_fasta_index(index));
        folder.link("genome.fa.fai", sequence_index.path());
        block_index.append(file.block_index());
        folder.link("genome.fa.gzi", block_index.path());
    }

    TemporaryFolder folder;
    TemporaryFile sequence_index;
    TemporaryFile block_index;
    std::filesystem::path path;
};

}  // namespace

struct Genome::State {
    /// Returns false if a name is repeated.
    bool adopt(FastaIndex found) {
        index = std::move(found);
        numbers.clear();
        numbers.reserve(index.size());
        for (const FastaEntry& entry : index) numbers.emplace(entry.name, static_cast<std::int32_t>(numbers.size()));
        return numbers.size() == index.size();
    }

    bool index_in_place(Compression compression) {
        file.emplace(path, compression);
        if (!file->is_usable()) return false;
        std::optional<FastaIndex> found = load_fasta_index(*file);
        if (!found) found = scan_fasta(*file);
        return found && !is_spelled_as_rna(*file, found->front()) && adopt(std::move(*found));
    }

    [[nodiscard]] const FastaEntry& entry_with(const Region& region) const {
        const FastaEntry& entry = index.at(region.sequence);
        const Span span = region.span;
        if (span.length() >= 0 && Span{0, entry.length}.contains(span)) return entry;
        throw std::out_of_range(fmt::format("[{}, {}) is not within {}", span.begin, span.end, quote(entry.name)));
    }

    /// Calls `visit(text, position)` for each piece of the span, as the file has it.
    void read_lines(const FastaEntry& entry, Span span, const auto& visit) const {
        thread_local std::string buffer;
        for (std::int64_t begin = span.begin; begin < span.end; begin += bases_per_read) {
            const std::int64_t first = entry.offset_of(begin);
            const std::int64_t last = entry.offset_of(std::min(begin + bases_per_read, span.end) - 1);
            visit(file->read(first, last + 1 - first, buffer), begin);
        }
    }

    /// With a .fai, the letters are first seen when they are fetched. Reading from the start finds the fault's line.
    [[noreturn]] void explain_bad_letters() {
        const std::lock_guard lock(mutex);
        if (explanation.empty()) {
            try {
                std::ignore = copy_fasta(ByteSource(path), TemporaryFile());
                explanation = fmt::format("{0}.fai does not fit {0}; delete it, or make it again", path.string());
            } catch (const InputError& fault) {
                explanation = fault.what();
            }
        }
        throw InputError(explanation);
    }

    std::filesystem::path path;
    std::optional<TemporaryFile> copy;
    std::optional<SeekableFile> file;  ///< The input, or else the copy.
    FastaIndex index;
    std::vector<SequenceInfo> sequences;
    std::unordered_map<std::string_view, std::int32_t> numbers;

    std::mutex mutex;  ///< Guards what follows, which is made when first needed.
    std::string explanation;
    std::optional<IndexedFasta> indexed_fasta;
};

Genome::Genome(const std::filesystem::path& path, const Warn& warn) : state_(std::make_unique<State>()) {
    State& state = *state_;
    state.path = path;
    ByteSource source(path);
    const std::string name = source.name();
    const bool is_seekable = source.is_regular_file() && source.compression() != Compression::gzip;
    if (!is_seekable || !state.index_in_place(source.compression())) {
        state.adopt(copy_fasta(std::move(source), state.copy.emplace()));
        state.file.emplace(state.copy->path(), Compression::none);
    }

    state.sequences.reserve(state.index.size());
    for (const FastaEntry& entry : state.index) state.sequences.push_back({entry.name, entry.length});
    const auto is_empty = [](const SequenceInfo& sequence) { return sequence.length == 0; };
    const auto empty_count = std::count_if(state.sequences.begin(), state.sequences.end(), is_empty);
    if (empty_count == std::ssize(state.sequences)) throw InputError(name + ": the file has headers, but no bases");
    if (empty_count > 0) {
        warn(fmt::format("{}: sequence {} has no bases{}", name,
                         quote(std::find_if(state.sequences.begin(), state.sequences.end(), is_empty)->name),
                         empty_count > 1 ? fmt::format(", nor have {} more", empty_count - 1) : ""));
    }
}

Genome::Genome(Genome&&) noexcept = default;
Genome& Genome::operator=(Genome&&) noexcept = default;
Genome::~Genome() = default;

const std::vector<SequenceInfo>& Genome::sequences() const { return state_->sequences; }
const std::filesystem::path& Genome::path() const { return state_->path; }

std::optional<std::int32_t> Genome::find(std::string_view name) const {
    const auto found = state_->numbers.find(name);
    if (found == state_->numbers.end()) return std::nullopt;
    return found->second;
}

void Genome::fetch(const Region& region, Bases& out) const {
    const FastaEntry& entry = state_->entry_with(region);
    out.resize(region.span.length());
    state_->read_lines(entry, region.span, [&](std::string_view text, std::int64_t begin) {
        if (!encode_lines(text, entry, begin, &out[begin - region.span.begin])) state_->explain_bad_letters();
    });
}

void Genome::fetch_mask(const Region& region, std::vector<Span>& out) const {
    out.clear();
    state_->read_lines(state_->entry_with(region), region.span, [&](std::string_view text, std::int64_t position) {
        for (const char letter : text) {
            if (letter >= 'a') {
                if (out.empty() || out.back().end < position) out.push_back({position, position});
                ++out.back().end;
            }
            position += static_cast<std::int64_t>(letter >= 'A');  // The rest are the lines' ends.
        }
    });
}

std::filesystem::path Genome::indexed_fasta() const {
    const std::lock_guard lock(state_->mutex);
    if (!state_->indexed_fasta) state_->indexed_fasta.emplace(*state_->file, state_->index);
    return state_->indexed_fasta->path;
}

std::string describe_unknown_sequence(std::string_view name, const Genome& genome) {
    const std::string lacks = fmt::format("{} has no sequence {}", genome.path().string(), quote(name));
    const std::string_view bare = name.substr(name.starts_with("chr") || name.starts_with("Chr") ? 3 : 0);
    for (const std::string_view prefix : {"", "chr", "Chr"}) {
        const std::string other = fmt::format("{}{}", prefix, bare);
        if (genome.find(other)) return fmt::format("{}, but it has {}", lacks, quote(other));
    }
    return fmt::format("{} (its first is {})", lacks, quote(genome.sequences().front().name));
}

}  // namespace dulse::io

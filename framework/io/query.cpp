#include <dulse/io/query.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include <dulse/io/fields.hpp>
#include <dulse/io/genome.hpp>
#include <dulse/io/query_formats.hpp>
#include <dulse/io/sequence_reader.hpp>

namespace dulse::io {
namespace {

class SequenceRecords final : public RecordSource {
public:
    explicit SequenceRecords(ByteSource source) : reader_(std::move(source)) {}

    std::optional<std::int64_t> read(Query& query) override {
        std::optional<std::string> name = reader_.next_name();
        if (!name) return std::nullopt;
        query.name = std::move(*name);
        header_line_ = reader_.lines().line_number();

        std::int64_t length = 0;
        letters_.clear();
        for (std::string_view letters; !(letters = reader_.next_letters()).empty(); length += std::ssize(letters)) {
            if (length < query_length_limit) letters_ += letters;
        }
        query.bases = encode(letters_);
        for (std::string_view qualities; !(qualities = reader_.next_qualities()).empty();) {
            if (length <= query_length_limit) query.qualities += qualities;
        }
        return length;
    }

    [[nodiscard]] std::string place() const override {
        return fmt::format("{}:{}", reader_.lines().name(), header_line_);
    }

private:
    SequenceReader reader_;
    std::string letters_;
    std::int64_t header_line_ = 0;
};

/// Remembers names by their 64-bit hashes, in at most 22 bytes each, since there may be many millions of reads.
class NameSet {
public:
    /// Returns false if the name was there already.
    bool insert(std::string_view name) {
        if (++count_ * 4 > slots_.size() * 3) {
            for (const std::uint64_t hash : std::exchange(slots_, std::vector<std::uint64_t>(2 * slots_.size()))) {
                if (hash != 0) slot(hash) = hash;
            }
        }
        const std::uint64_t hash = std::max<std::uint64_t>(std::hash<std::string_view>{}(name), 1);
        return std::exchange(slot(hash), hash) == 0;
    }

private:
    std::uint64_t& slot(std::uint64_t hash) {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        while (slots_[at] != 0 && slots_[at] != hash) at = (at + 1) & mask;
        return slots_[at];
    }

    std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(1024);
    std::size_t count_ = 0;
};

/// Refuses repeated names, and marks and reports the records that cannot be aligned.
class CheckedQueries final : public QuerySource {
public:
    CheckedQueries(std::unique_ptr<RecordSource> records, Warn warn)
        : records_(std::move(records)), warn_(std::move(warn)) {}

    /// Judges by most of the first few records, so that one stray long record loses nothing else.
    void refuse_a_genome(const std::string& file, const Genome& genome) {
        constexpr std::size_t sample_size = 8;
        constexpr std::int64_t long_for_a_transcript = 10'000;
        std::int64_t longest = 0;
        for (const SequenceInfo& sequence : genome.sequences()) longest = std::max(longest, sequence.length);

        std::size_t suspects = 0;
        std::string example;
        for (std::int64_t length = 0; ahead_.size() < sample_size && read_ahead(length);) {
            const std::string& name = ahead_.back().query.name;
            const std::optional<std::int32_t> namesake = genome.find(name);
            const bool is_in_genome = namesake && genome.sequences()[*namesake].length == length;
            if (length > query_length_limit ||
                (length >= long_for_a_transcript && (length > 2 * longest || is_in_genome))) {
                if (suspects++ == 0) example = fmt::format("{} has {} bases", quote(name), length);
            }
        }
        if (2 * suspects <= ahead_.size()) return;
        throw InputError(
            fmt::format("{} looks like a genome, not like transcripts: {}, and the longest sequence of {} "
                        "has {}; are genome and queries swapped?",
                        file, example, genome.path().string(), longest));
    }

    std::optional<Query> next() override {
        if (std::int64_t length = 0; ahead_.empty() && !read_ahead(length)) return std::nullopt;
        Record record = std::move(ahead_.front());
        ahead_.pop_front();
        if (!record.query.defect.empty() && ++defects_ <= reported_defects) {
            warn_(fmt::format("{}: {} is skipped: it {}{}", record.place, quote(record.query.name), record.query.defect,
                              defects_ == reported_defects ? " (no more such warnings follow)" : ""));
        }
        return std::move(record.query);
    }

private:
    static constexpr std::int64_t reported_defects = 5;

    struct Record {
        Query query;
        std::string place;  ///< Only of one with a defect.
    };

    bool read_ahead(std::int64_t& length) {
        Query query;
        const std::optional<std::int64_t> read = ended_ ? std::nullopt : records_->read(query);
        ended_ = !read;
        if (ended_) return false;
        length = *read;
        if (!names_.insert(query.name)) {
            throw InputError(
                fmt::format("{}: two queries are named {}. A name ends at the first space, and must be unique",
                            records_->place(), quote(query.name)));
        }
        if (length == 0 && query.defect.empty()) query.defect = "has no bases";
        if (length > query_length_limit) {
            query.defect = fmt::format("has {} bases, and the limit is {}", length, query_length_limit);
        }
        if (query.defect.empty()) {
            ahead_.push_back({std::move(query)});
        } else {
            ahead_.push_back({{.name = std::move(query.name), .defect = std::move(query.defect)}, records_->place()});
        }
        return true;
    }

    std::unique_ptr<RecordSource> records_;
    Warn warn_;
    NameSet names_;
    std::deque<Record> ahead_;
    std::int64_t defects_ = 0;
    bool ended_ = false;
};

}  // namespace

std::unique_ptr<QuerySource> open_queries(const std::filesystem::path& path, const Genome& genome,
                                          std::span<const Region> regions, const Warn& warn) {
    ByteSource source(path);
    if (source.holds_alignments()) {
        return std::make_unique<CheckedQueries>(open_alignment_records(path, std::move(source), genome, regions, warn),
                                                warn);
    }
    const std::string name = source.name();
    auto queries = std::make_unique<CheckedQueries>(std::make_unique<SequenceRecords>(std::move(source)), warn);
    queries->refuse_a_genome(name, genome);
    return queries;
}

std::unique_ptr<QuerySource> open_queries(const std::filesystem::path& path, const Warn& warn) {
    ByteSource source(path);
    if (source.holds_alignments()) source.fail("holds alignments, but FASTA or FASTQ is needed here");
    return std::make_unique<CheckedQueries>(std::make_unique<SequenceRecords>(std::move(source)), warn);
}

std::unique_ptr<QuerySource> open_reference_queries(const std::filesystem::path& fasta,
                                                    const std::filesystem::path& genes, const Warn& warn) {
    return std::make_unique<CheckedQueries>(open_reference_records(fasta, genes, warn), warn);
}

}  // namespace dulse::io

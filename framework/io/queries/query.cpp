#include <dulse/io/queries/query.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <utility>

#include <dulse/io/queries/protein_database.hpp>
#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>
#include <dulse/io/text/fields.hpp>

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

/// Reads have qualities, or the names that PacBio ("movie/hole/ccs") and nanopore (a UUID) give them.
bool is_read(const Query& query) {
    constexpr std::size_t uuid_length = 36;
    const bool is_uuid = query.name.size() == uuid_length && std::ranges::count(query.name, '-') == 4 &&
                         query.name.find_first_not_of("0123456789abcdef-") == std::string::npos;
    return !query.qualities.empty() || is_uuid || query.name.find("/ccs") != std::string::npos;
}

/// A repeated name in FASTA is a mistake to mend first. Sequencers and merging leave a few in most large BAM files.
enum class Repeats { refuse, skip, overlook };

/// Finds repeated names, and marks and reports the records that cannot be aligned.
class CheckedQueries final : public QuerySource {
public:
    CheckedQueries(std::unique_ptr<RecordSource> records, Repeats repeats, Warn warn)
        : records_(std::move(records)), repeats_(repeats), warn_(std::move(warn)) {}

    /// Judges by most of the first few records, so that one stray long record loses nothing else.
    void refuse_a_genome(const std::string& file, const Genome& genome) {
        constexpr std::int64_t long_for_a_transcript = 10'000;
        read_sample();
        std::int64_t longest = 0;
        for (const SequenceInfo& sequence : genome.sequences()) longest = std::max(longest, sequence.length);

        const auto is_oversized = [&](const Record& record) { return record.length > longest; };
        const auto is_chromosome = [&](const Record& record) {
            const std::optional<std::int32_t> namesake = genome.find(record.query.name);
            const bool is_in_genome = namesake && genome.sequences()[*namesake].length == record.length;
            return record.length > query_length_limit ||
                   (record.length >= long_for_a_transcript && (record.length > 2 * longest || is_in_genome));
        };
        const auto message = [&](const auto& test) {
            const Record& example = *std::find_if(ahead_.begin(), ahead_.end(), test);
            return fmt::format(
                "{} looks like a genome, not like transcripts: {} has {} bases, and the longest sequence "
                "of {} has {}; are genome and queries swapped?",
                file, quote(example.query.name), example.length, genome.path().string(), longest);
        };
        if (most_are(is_chromosome)) throw InputError(message(is_chromosome));
        if (most_are(is_oversized)) warn_(message(is_oversized));
    }

    void refuse_all_but_proteins(const std::string& file) {
        read_sample();
        const auto is_text = [](const Record& record) { return record.query.defect.starts_with(text_as_protein); };
        if (most_are(is_text)) {
            throw InputError(std::ranges::find_if(ahead_, is_text)->query.defect.substr(text_as_protein.size()));
        }
        if (!most_are([](const Record& record) { return record.query.defect == nucleotides_as_protein; })) return;
        throw InputError(file + " holds nucleotides, not proteins; transcripts and CDS go in --queries");
    }

    [[nodiscard]] bool holds_reads() const override {
        return repeats_ == Repeats::skip || most_are([](const Record& record) { return is_read(record.query); });
    }

    std::optional<Query> next() override {
        if (ahead_.empty() && !read_ahead()) return std::nullopt;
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
        std::int64_t length = 0;
        std::string place;  ///< Only of one with a defect.
    };

    void read_sample() {
        constexpr std::size_t sample_size = 8;
        while (ahead_.size() < sample_size && read_ahead()) continue;
    }

    [[nodiscard]] bool most_are(const std::function<bool(const Record&)>& test) const {
        return 2 * std::ranges::count_if(ahead_, test) > std::ssize(ahead_);
    }

    /// A repeat is no query of its own, or its name would be listed both with a model and without one.
    void pass_over_repeat(const std::string& name) {
        if (repeats_ == Repeats::refuse) {
            throw InputError(
                fmt::format("{}: two queries are named {}. A name ends at the first space, and must be unique",
                            records_->place(), quote(name)));
        }
        if (repeat_count_++ == 0) first_repeat_ = name;
    }

    void warn_of_repeats() {
        const std::int64_t others = std::exchange(repeat_count_, 0) - 1;
        warn_(fmt::format("{}: {} is skipped where its name comes again{}; the first record of a name counts",
                          records_->place(), quote(first_repeat_),
                          others > 0 ? fmt::format(", as are {} more records", others) : ""));
    }

    bool read_ahead() {
        Query query;
        std::optional<std::int64_t> length = ended_ ? std::nullopt : records_->read(query);
        while (length && repeats_ != Repeats::overlook && !names_.insert(query.name)) {
            pass_over_repeat(query.name);
            length = records_->read(query = {});
        }
        ended_ = !length;
        if (ended_) {
            if (repeat_count_ > 0) warn_of_repeats();
            return false;
        }
        if (*length == 0 && query.defect.empty()) query.defect = "has no bases";
        if (*length > query_length_limit) {
            query.defect = fmt::format("has {} bases, and the limit is {}", *length, query_length_limit);
        }
        if (query.defect.empty()) {
            ahead_.push_back({std::move(query), *length});
        } else {
            ahead_.push_back(
                {{.name = std::move(query.name), .defect = std::move(query.defect)}, *length, records_->place()});
        }
        return true;
    }

    std::unique_ptr<RecordSource> records_;
    Repeats repeats_;
    Warn warn_;
    NameSet names_;
    std::deque<Record> ahead_;
    std::int64_t defects_ = 0;
    std::int64_t repeat_count_ = 0;
    std::string first_repeat_;
    bool ended_ = false;
};

std::unique_ptr<QuerySource> open_checked_proteins(const std::filesystem::path& path, Description description,
                                                   Repeats repeats, const Warn& warn) {
    ByteSource source(path);
    const std::string name = source.name();
    auto proteins =
        std::make_unique<CheckedQueries>(open_protein_records(std::move(source), description, warn), repeats, warn);
    proteins->refuse_all_but_proteins(name);
    return proteins;
}

}  // namespace

std::unique_ptr<QuerySource> open_queries(const std::filesystem::path& path, const Genome& genome,
                                          std::span<const Region> regions, const Warn& warn) {
    ByteSource source(path);
    if (source.holds_alignments()) {
        return std::make_unique<CheckedQueries>(open_alignment_records(path, std::move(source), genome, regions, warn),
                                                Repeats::skip, warn);
    }
    const std::string name = source.name();
    auto queries =
        std::make_unique<CheckedQueries>(std::make_unique<SequenceRecords>(std::move(source)), Repeats::refuse, warn);
    queries->refuse_a_genome(name, genome);
    return queries;
}

std::unique_ptr<QuerySource> open_proteins(const std::filesystem::path& path, const Warn& warn) {
    return open_checked_proteins(path, Description::product, Repeats::refuse, warn);
}

std::unique_ptr<QuerySource> open_protein_database(const std::filesystem::path& path, const Warn& warn) {
    return open_checked_proteins(path, Description::whole_header, Repeats::overlook, warn);
}

std::unique_ptr<QuerySource> open_reference_queries(const std::filesystem::path& fasta,
                                                    const std::filesystem::path& genes, const Warn& warn) {
    return std::make_unique<CheckedQueries>(open_reference_records(fasta, genes, warn), Repeats::refuse, warn);
}

}  // namespace dulse::io

// Queries spliced out of a related genome, as its annotation says.
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/queries/transcript_query.hpp>

namespace dulse::io {
namespace {

/// NCBI has it on the CDS, Ensembl on the gene, and others on the transcript.
std::string product_of(const AnnotatedGene& gene, const AnnotatedTranscript& transcript) {
    std::vector<std::int32_t> lines = transcript.parts;
    std::erase_if(lines, [&](std::int32_t part) { return gene.lines[part].kind != FeatureKind::coding; });
    lines.resize(std::min<std::size_t>(lines.size(), 1));
    lines.insert(lines.end(), {transcript.line, 0});
    for (const char* key : {"product", "description"}) {
        for (const std::int32_t index : lines) {
            // Beside `best_query`, the description is that of a relative, however distant.
            if (key == std::string_view("description") && gene.lines[index].find("best_query")) continue;
            if (const std::optional<std::string> text = gene.lines[index].find(key))
                return text->substr(0, text->find(" [Source:"));
        }
    }
    return "";
}

class ReferenceRecords final : public RecordSource {
public:
    ReferenceRecords(const std::filesystem::path& fasta, const std::filesystem::path& genes, const Warn& warn)
        : reference_(fasta, genes, warn) {
        require_transcripts(reference_.annotation());
        for (const AnnotatedGene& gene : reference_.annotation().genes) {
            for (const AnnotatedTranscript& transcript : gene.transcripts) add(gene, transcript);
        }
        drop_nameless(warn);
        std::ranges::stable_sort(entries_, {}, [](const Entry& entry) {
            return std::tie(entry.sequence, entry.begin, entry.transcript->id);
        });
    }

    std::optional<std::int64_t> read(Query& query) override {
        if (next_ == entries_.size()) return std::nullopt;
        const Entry& entry = entries_[next_++];
        const std::int64_t length = splice(entry, query);
        query.name = entry.transcript->id;
        return length;
    }

    [[nodiscard]] std::string place() const override { return place_of(entries_.at(next_ - 1)); }

private:
    struct Entry {
        const AnnotatedGene* gene = nullptr;
        const AnnotatedTranscript* transcript = nullptr;
        std::int32_t sequence = 0;
        std::int64_t begin = 0;

        [[nodiscard]] const Line& first_part() const { return gene->lines[transcript->parts.front()]; }
    };

    void add(const AnnotatedGene& gene, const AnnotatedTranscript& transcript) {
        Entry& entry = entries_.emplace_back(Entry{&gene, &transcript});
        const Line& first = entry.first_part();
        entry.sequence = reference_.genome().find(first.sequence).value_or(std::numeric_limits<std::int32_t>::max());
        entry.begin = first.span.begin;
        for (const std::int32_t part : transcript.parts)
            entry.begin = std::min(entry.begin, gene.lines[part].span.begin);
    }

    [[nodiscard]] std::string place_of(const Entry& entry) const {
        return fmt::format("{}:{}", reference_.annotation().file, entry.first_part().number);
    }

    void drop_nameless(const Warn& warn) {
        const auto is_nameless = [](const Entry& entry) { return entry.transcript->id.empty(); };
        const auto first = std::ranges::find_if(entries_, is_nameless);
        if (first == entries_.end()) return;
        const std::string message = place_of(*first) + ": the line has no Parent or transcript_id";
        const std::size_t count = std::erase_if(entries_, is_nameless);
        if (entries_.empty()) throw InputError(message + ", so it is not known which exons belong together");
        warn(fmt::format("{}; {} such lines are ignored", message, count));
    }

    /// Returns the transcript's length.
    std::int64_t splice(const Entry& entry, Query& query) const {
        for (const std::int32_t part : entry.transcript->parts) {
            query.defect = reference_.defect_of(entry.gene->lines[part]);
            if (!query.defect.empty()) return 0;
        }
        const Excerpt bases = reference_.excerpt({entry.sequence, {}});
        const ReferenceTranscript transcript = reference_.transcript(*entry.gene, *entry.transcript, bases);
        const std::int64_t length = length_of(transcript.exons);
        if (length > query_length_limit) return length;
        query = query_of(transcript, bases);
        query.description = product_of(*entry.gene, *entry.transcript);
        query.reference->gene_id = entry.gene->id;
        query.reference->gene_name = entry.gene->name;
        query.reference->is_noncoding = !entry.transcript->may_code;
        return length;
    }

    Reference reference_;
    std::vector<Entry> entries_;  ///< In the genome's order.
    std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<RecordSource> open_reference_records(const std::filesystem::path& fasta,
                                                     const std::filesystem::path& genes, const Warn& warn) {
    return std::make_unique<ReferenceRecords>(fasta, genes, warn);
}

}  // namespace dulse::io

// Queries spliced out of a related genome, as its annotation says.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <unordered_map>
#include <utility>

#include <dulse/io/annotation/transcripts.hpp>
#include <dulse/io/queries/query_formats.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// The number of exon bases before a genome position.
std::int64_t spliced_position(const std::vector<TranscriptPart>& exons, std::int64_t position) {
    std::int64_t before = 0;
    for (const TranscriptPart& exon : exons) {
        before += std::clamp(position, exon.span.begin, exon.span.end) - exon.span.begin;
    }
    return before;
}

bool is_stop_codon(const Bases& bases, std::int64_t begin) {
    if (begin + 3 > std::ssize(bases)) return false;
    const std::string codon = decode(std::span(bases).subspan(begin, 3));
    return codon == "TAA" || codon == "TAG" || codon == "TGA";
}

std::optional<Span> coding_span(const Transcript& transcript, const std::vector<TranscriptPart>& exons,
                                const Bases& bases) {
    const bool is_reverse = transcript.strand == Strand::reverse;
    Span coding{std::ssize(bases), 0};
    std::optional<int> first_phase;
    for (const TranscriptPart& part : transcript.parts) {
        if (part.kind != FeatureKind::coding && part.kind != FeatureKind::stop_codon) continue;
        Span span{spliced_position(exons, part.span.begin), spliced_position(exons, part.span.end)};
        if (is_reverse) span = {std::ssize(bases) - span.end, std::ssize(bases) - span.begin};
        if (part.kind == FeatureKind::coding && span.begin < coding.begin) {
            coding.begin = span.begin;
            first_phase = part.phase;
        }
        coding.end = std::max(coding.end, span.end);
    }
    if (!first_phase) return std::nullopt;
    coding.begin += *first_phase;
    if (coding.length() < 3) return std::nullopt;
    coding.end -= coding.length() % 3;
    // GTF leaves the stop codon out of the CDS, and not every file has a line for it.
    if (!is_stop_codon(bases, coding.end - 3) && is_stop_codon(bases, coding.end)) coding.end += 3;
    return coding;
}

class ReferenceRecords final : public RecordSource {
public:
    ReferenceRecords(const std::filesystem::path& fasta, LineReader genes, const Warn& warn)
        : genome_(fasta, warn), genes_name_(genes.name()), transcripts_(read_transcripts(genes)) {
        const auto is_on_genome = [&](const Transcript& each) { return genome_.find(each.sequence).has_value(); };
        if (std::none_of(transcripts_.begin(), transcripts_.end(), is_on_genome)) {
            throw InputError(fmt::format("{}:{}: {}; are these the genes of that genome?", genes_name_,
                                         transcripts_[0].line,
                                         describe_unknown_sequence(transcripts_[0].sequence, genome_)));
        }
        drop_nameless(warn);
        drop_repeated_ids();
        const auto order = [&](const Transcript& each) {
            return std::tuple(genome_.find(each.sequence).value_or(std::numeric_limits<std::int32_t>::max()),
                              each.parts.front().span.begin, std::string_view(each.id));
        };
        std::sort(transcripts_.begin(), transcripts_.end(),
                  [&](const auto& a, const auto& b) { return order(a) < order(b); });
    }

    std::optional<std::int64_t> read(Query& query) override {
        if (next_ == transcripts_.size()) return std::nullopt;
        const Transcript transcript = std::move(transcripts_[next_++]);
        line_ = transcript.line;
        query.name = transcript.id;
        const std::vector<TranscriptPart> exons = transcript.exons();
        const std::int64_t length = spliced_position(exons, exons.back().span.end);
        query.defect = defect_of(transcript, exons.back().span.end);
        if (query.defect.empty() && length <= query_length_limit) splice(transcript, exons, query);
        return length;
    }

    [[nodiscard]] std::string place() const override { return fmt::format("{}:{}", genes_name_, line_); }

private:
    void drop_nameless(const Warn& warn) {
        const auto is_nameless = [](const Transcript& transcript) { return transcript.id.empty(); };
        const auto first = std::find_if(transcripts_.begin(), transcripts_.end(), is_nameless);
        if (first == transcripts_.end()) return;
        const std::string message =
            fmt::format("{}:{}: the line has no Parent or transcript_id", genes_name_, first->line);
        const std::size_t count = std::erase_if(transcripts_, is_nameless);
        if (transcripts_.empty()) throw InputError(message + ", so it is not known which exons belong together");
        warn(fmt::format("{}; {} such lines are ignored", message, count));
    }

    /// One record stays for each ID, to carry the defect.
    void drop_repeated_ids() {
        std::erase_if(transcripts_, [&](const Transcript& transcript) { return ++places_of_id_[transcript.id] > 1; });
        std::erase_if(places_of_id_, [](const auto& entry) { return entry.second == 1; });
    }

    [[nodiscard]] std::string defect_of(const Transcript& transcript, std::int64_t end) const {
        if (places_of_id_.contains(transcript.id)) return "has parts on several sequences or strands";
        const std::optional<std::int32_t> sequence = genome_.find(transcript.sequence);
        if (!sequence) return fmt::format("is on {}, which the reference genome lacks", quote(transcript.sequence));
        const std::int64_t length = genome_.sequences()[*sequence].length;
        return end <= length
                   ? ""
                   : fmt::format("ends at {}, but {} has only {} bases", end, quote(transcript.sequence), length);
    }

    void splice(const Transcript& transcript, const std::vector<TranscriptPart>& exons, Query& query) {
        ReferenceGene& gene = query.reference.emplace(ReferenceGene{transcript.gene_id, transcript.gene_name});
        const std::int32_t sequence = *genome_.find(transcript.sequence);
        for (const TranscriptPart& exon : exons) {
            if (!query.bases.empty()) gene.introns.push_back(static_cast<std::int32_t>(query.bases.size()));
            genome_.fetch({sequence, exon.span}, exon_bases_);
            query.bases.insert(query.bases.end(), exon_bases_.begin(), exon_bases_.end());
        }
        if (transcript.strand == Strand::reverse) {
            reverse_complement(query.bases);
            std::reverse(gene.introns.begin(), gene.introns.end());
            for (std::int32_t& intron : gene.introns) intron = static_cast<std::int32_t>(query.bases.size()) - intron;
        }
        gene.coding = coding_span(transcript, exons, query.bases);
    }

    Genome genome_;
    std::string genes_name_;
    std::vector<Transcript> transcripts_;
    std::unordered_map<std::string, int> places_of_id_;  ///< Only the IDs with several.
    std::size_t next_ = 0;
    std::int64_t line_ = 0;
    Bases exon_bases_;
};

}  // namespace

std::unique_ptr<RecordSource> open_reference_records(const std::filesystem::path& fasta,
                                                     const std::filesystem::path& genes, const Warn& warn) {
    return std::make_unique<ReferenceRecords>(fasta, LineReader(genes), warn);
}

}  // namespace dulse::io

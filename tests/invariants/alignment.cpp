// The exons, the figures and the flags of an alignment follow from its CIGAR.
#include <algorithm>
#include <cmath>

#include "invariants.hpp"

namespace dulse::test {
namespace {

enum Operation : std::uint8_t { match, insertion, deletion, skip };

constexpr double rounding = 1e-6;
constexpr double whole_coverage = 0.9;

/// The least share of A in what may be taken for a poly-A tail.
constexpr double tail_purity = 0.6;

struct Step {
    Operation operation;
    std::int64_t count;
};

/// Query bases that pair with the transcript's, both from 5' to 3'.
struct Block {
    std::int64_t query;
    std::int64_t transcript;
    std::int64_t count;
};

class AlignmentCheck {
public:
    explicit AlignmentCheck(const Subject& subject)
        : subject_(subject), model_(subject.model), query_(model_.query->letters), residues_(model_.query->residues) {
        for (const std::uint32_t step : sdk::cigar(model_))
            steps_.push_back({static_cast<Operation>(step & 15U), step >> 4U});
        if (subject.is_reverse()) std::ranges::reverse(steps_);
        if (model_.query_reversed) {
            std::ranges::reverse(query_);
            for (char& letter : query_)
                letter = "TGCAN"[std::min<std::size_t>(std::string_view("ACGT").find(letter), 4)];
        }
    }

    void run() {
        const bool is_sound =
            !steps_.empty() && model_.query_span.begin >= 0 && model_.query_span.end <= model_.query->length &&
            std::ranges::all_of(steps_, [](Step step) { return step.count > 0 && step.operation <= skip; });
        if (!subject_.expect(is_sound, "the CIGAR has runs of M, I, D and N within the query") || !walk()) return;
        subject_.expect(steps_.front().operation == match && steps_.back().operation == match,
                        "the CIGAR begins and ends with M");
        check_identity();
        check_coverage();
        check_frameshift();
    }

private:
    [[nodiscard]] sdk::Span oriented(sdk::Span span) const {
        return model_.query_reversed ? sdk::Span{std::ssize(query_) - span.end, std::ssize(query_) - span.begin} : span;
    }

    /// Follows the CIGAR through the exons, and tells whether it fits them.
    bool walk() {
        std::int64_t query = oriented(model_.query_span).begin;
        std::int64_t transcript = 0;
        auto step = steps_.begin();
        for (std::size_t number = 0; number < model_.exon_count; ++number) {
            const std::size_t index = subject_.is_reverse() ? model_.exon_count - 1 - number : number;
            const Block first{query, transcript, 0};
            const std::size_t earlier_blocks = blocks_.size();
            for (; step != steps_.end() && step->operation != skip; ++step) {
                if (step->operation == match) blocks_.push_back({query, transcript, step->count});
                query += step->operation == deletion ? 0 : step->count;
                transcript += step->operation == insertion ? 0 : step->count;
                columns_ += step->count;
            }
            const dulse_exon& exon = model_.exons[index];
            // The last exon has no intron after it, in the CIGAR or in the model.
            const std::int64_t skipped = step == steps_.end() ? 0 : (step++)->count;
            const bool is_last = number + 1 == model_.exon_count;
            const std::int64_t intron =
                is_last ? 0 : length(model_.introns[subject_.is_reverse() ? index - 1 : index].span);
            const bool fits = skipped == intron && transcript - first.transcript == length(exon.span);
            if (!subject_.expect(fits, "the CIGAR covers the exons")) return false;
            subject_.expect(blocks_.size() > earlier_blocks || has_reads(index),
                            "each exon has query bases, or reads on both sides");
            subject_.expect(query == first.query
                                ? length(exon.query) == 0
                                : oriented(exon.query).begin == first.query && oriented(exon.query).end == query,
                            "each exon's part of the query is the CIGAR's");
        }
        return subject_.expect(query == oriented(model_.query_span).end,
                               "the CIGAR covers the aligned part of the query");
    }

    [[nodiscard]] bool has_reads(std::size_t exon) const {
        return exon > 0 && exon + 1 < model_.exon_count && model_.introns[exon - 1].reads > 0 &&
               model_.introns[exon].reads > 0;
    }

    /// A protein's added stop codon counts in no figure.
    [[nodiscard]] std::int64_t counted_length() const {
        return residues_.empty() ? std::ssize(query_) : 3 * std::ssize(residues_);
    }

    void check_identity() const {
        const std::int64_t columns =
            columns_ - std::max<std::int64_t>(oriented(model_.query_span).end - counted_length(), 0);
        std::int64_t equal = 0;
        std::int64_t unknown = 0;
        for (const auto [query, transcript, count] : blocks_) {
            for (std::int64_t at = 0; at < count && query + at < counted_length(); ++at) {
                const char letter = query_[static_cast<std::size_t>(query + at)];
                equal += letter != 'N' && letter == model_.transcript[transcript + at] ? 1 : 0;
                unknown += letter == 'N' ? 1 : 0;
            }
        }
        // A residue's codon has N where its synonyms differ, and matches as a whole or not at all.
        subject_.expect(residues_.empty() ? model_.matches == equal
                                          : model_.matches % 3 == 0 && model_.matches <= equal + unknown + 3,
                        "the matches are those of the CIGAR");
        subject_.expect(model_.matches + model_.edit_distance == columns,
                        "matches and edits make up the CIGAR's columns");
        subject_.expect(std::abs(model_.identity * static_cast<double>(columns) -
                                 static_cast<double>(model_.matches)) <= rounding * static_cast<double>(columns),
                        "the identity follows from the CIGAR");
    }

    /// A poly-A tail does not count against it.
    void check_coverage() const {
        const sdk::Span aligned = oriented(model_.query_span);
        const auto bases = static_cast<double>(std::min(aligned.end, counted_length()) - aligned.begin);
        const std::int64_t implied = model_.coverage > 0 ? std::llround(bases / model_.coverage) : -1;
        bool fits = implied == counted_length();
        if (residues_.empty() && implied >= aligned.end && implied < counted_length()) {
            const std::string_view tail = std::string_view(query_).substr(static_cast<std::size_t>(implied));
            fits = static_cast<double>(std::ranges::count(tail, 'A')) >= tail_purity * static_cast<double>(tail.size());
        }
        subject_.expect(fits && std::abs(bases / static_cast<double>(implied) - model_.coverage) < rounding,
                        "the coverage follows from the CIGAR");
        subject_.expect(model_.coverage >= whole_coverage || subject_.has(DULSE_FLAG_PARTIAL),
                        "a model that lacks much of its query is flagged partial");
    }

    /// Only of a protein is the frame known here.
    void check_frameshift() const {
        std::set<std::int64_t> frames;
        std::set<std::int64_t> coding_frames;
        for (const auto [query, transcript, count] : blocks_) {
            const std::int64_t frame = ((transcript - query) % 3 + 3) % 3;
            frames.insert(frame);
            const std::int64_t begin = query + std::max<std::int64_t>(model_.transcript_coding.begin - transcript, 0);
            const std::int64_t end =
                std::min(query + std::min(count, model_.transcript_coding.end - transcript), counted_length());
            if ((begin + 2) / 3 * 3 + 3 <= end) coding_frames.insert(frame);
        }
        subject_.expect(frames.size() > 1 || !subject_.has(DULSE_FLAG_FRAMESHIFT),
                        "a flagged frameshift is in the CIGAR");
        subject_.expect(residues_.empty() || coding_frames.size() <= 1 || subject_.has(DULSE_FLAG_FRAMESHIFT),
                        "a frameshift within the CDS is flagged");
    }

    const Subject& subject_;
    const sdk::Model& model_;
    std::string query_;  ///< From 5' to 3', as are the steps.
    std::string_view residues_;
    std::vector<Step> steps_;
    std::vector<Block> blocks_;
    std::int64_t columns_ = 0;
};

}  // namespace

void check_alignment(const Subject& subject) { AlignmentCheck(subject).run(); }

}  // namespace dulse::test

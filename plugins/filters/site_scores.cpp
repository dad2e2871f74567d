// The file has five columns: a sequence's name, the number of bases before the site, the strand (+ or -), the kind
// (D or A) and a score. That is the format of minimap2's and miniprot's --spsc, and of what minisplice writes.
#include <atomic>
#include <map>
#include <tuple>

#include <dulse/sdk/filter.hpp>

#include "../common/fields.hpp"

namespace {

using namespace dulse::sdk;
using namespace dulse::plugins;

class SiteScores {
public:
    static constexpr const char* name = "site-scores";
    static constexpr const char* summary =
        "Weighs splice sites by a file of scores, in the five columns of minimap2's --spsc.";
    static constexpr Parameter parameters[] = {
        {"file", DULSE_PARAMETER_INPUT_PATH, nullptr, "The scores: sequence, offset, strand, D or A, and score."},
        {"weight", DULSE_PARAMETER_REAL, "0.5", "The bits for each unit of score; such files count in half bits.", 0,
         10},
        {"missing", DULSE_PARAMETER_REAL, "-7", "The score of a site that the file does not list.", -1000, 1000},
    };

    explicit SiteScores(const Setup& setup)
        : host_(setup.host()),
          path_(setup.text("file")),
          weight_(setup.real("weight")),
          missing_(setup.real("missing")) {
        read_fields(host_, path_, [this](const std::vector<std::string_view>& fields) { add(fields); });
        if (sequences_.empty()) throw std::runtime_error(path_ + ": it lists no splice sites");
        for (auto& [sequence, entries] : sequences_) {
            std::ranges::sort(entries, {}, [](const Entry& entry) { return std::tuple(entry.key, -entry.score); });
        }
    }

    SiteScores(const SiteScores&) = delete;
    SiteScores& operator=(const SiteScores&) = delete;

    ~SiteScores() {
        if (!asked_ || matched_) return;
        host_.warn(path_ + " lists no sequence that has a gene, so it had no effect; its first is \"" +
                   sequences_.begin()->first + '"');
    }

    /// A sequence that the file does not name is left alone.
    void weigh_site(const Locus& locus, const Site& site, Verdict& verdict) const {
        note(asked_);
        const auto sequence = sequences_.find(std::string_view(locus.sequence_name));
        if (sequence == sequences_.end()) return;
        note(matched_);
        const bool forward = locus.strand == DULSE_FORWARD;
        const std::int64_t offset = forward ? locus.span.begin + site.position : locus.span.end - site.position;
        const std::int64_t key = key_of(offset, forward, site.kind == DULSE_DONOR);
        const auto entry = std::ranges::lower_bound(sequence->second, key, {}, &Entry::key);
        const double score = entry != sequence->second.end() && entry->key == key ? entry->score : missing_;
        verdict.weight += static_cast<float>(std::clamp(weight_ * score, -1000.0, 1000.0));
    }

private:
    struct Entry {
        std::int64_t key;
        double score;
    };

    static std::int64_t key_of(std::int64_t offset, bool forward, bool donor) {
        return 4 * offset + (forward ? 2 : 0) + (donor ? 1 : 0);
    }

    /// Written once only, so that threads do not fight over the flag.
    static void note(std::atomic<bool>& flag) {
        if (!flag) flag = true;
    }

    void add(const std::vector<std::string_view>& fields) {
        if (fields.size() < 5) {
            throw std::runtime_error("expected five columns: sequence, offset, strand, D or A, and score");
        }
        const std::int64_t offset = to_integer(fields[1]);
        if (offset < 0 || offset > INT64_MAX / 8) {
            throw std::runtime_error("the offset " + std::to_string(offset) + " lies in no sequence");
        }
        if (fields[2] != "+" && fields[2] != "-") throw std::runtime_error("the strand, in column 3, must be + or -");
        if (fields[3] != "D" && fields[3] != "A") {
            throw std::runtime_error("the kind of site, in column 4, must be D or A");
        }
        auto sequence = sequences_.find(fields[0]);
        if (sequence == sequences_.end()) sequence = sequences_.try_emplace(std::string(fields[0])).first;
        sequence->second.push_back({key_of(offset, fields[2] == "+", fields[3] == "D"), to_real(fields[4])});
    }

    Host host_;
    std::string path_;
    double weight_;
    double missing_;
    std::map<std::string, std::vector<Entry>, std::less<>> sequences_;
    mutable std::atomic<bool> asked_ = false;  // these two serve the warning only, and change no verdict
    mutable std::atomic<bool> matched_ = false;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<SiteScores>())

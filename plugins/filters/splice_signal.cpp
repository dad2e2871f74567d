#include "splice_model.hpp"

namespace {

using namespace dulse::sdk;
using dulse::filters::SpliceModel;

/// Signals are weights and never cut-offs: many a true site scores below zero.
class SpliceSignal {
public:
    static constexpr const char* name = "splice-signal";
    static constexpr const char* summary =
        "Weighs splice sites and intron lengths by a model that trains itself on the run.";
    static constexpr Parameter parameters[] = {
        {"weight", DULSE_PARAMETER_REAL, "1", "The factor on the scores of the bases around a site.", 0, 10},
        {"protein_weight", DULSE_PARAMETER_REAL, "1.4",
         "The further factor on them for a protein, which tells less of the bases than a transcript does.", 0, 10},
        {"floor", DULSE_PARAMETER_REAL, "-10", "The least score of a site, before that factor.", -200, 0},
        {"length_weight", DULSE_PARAMETER_REAL, "1", "The factor on the score of an intron's length.", 0, 10},
        {"gc_ag", DULSE_PARAMETER_REAL, "6", "The cost of a GC-AG intron.", 0, 200},
        {"at_ac", DULSE_PARAMETER_REAL, "13", "The cost of an AT-AC intron.", 0, 200},
        {"other_motif", DULSE_PARAMETER_REAL, "20", "The cost of each end of any other intron, unless reads show it.",
         0, 200},
        {"train", DULSE_PARAMETER_BOOLEAN, "true",
         "Whether to learn from the run's surest introns, if no model is given."},
        {"model", DULSE_PARAMETER_INPUT_PATH, "", "A saved model to use."},
        {"save", DULSE_PARAMETER_OUTPUT_PATH, "", "Where to save the model that the run used."},
    };

    explicit SpliceSignal(const Setup& setup)
        : host_(setup.host()),
          weight_(static_cast<float>(setup.real("weight"))),
          protein_weight_(static_cast<float>(setup.real("protein_weight"))),
          floor_(static_cast<float>(setup.real("floor"))),
          length_weight_(static_cast<float>(setup.real("length_weight"))),
          gc_ag_(static_cast<float>(setup.real("gc_ag"))),
          at_ac_(static_cast<float>(setup.real("at_ac"))),
          other_motif_(static_cast<float>(setup.real("other_motif"))),
          trains_(setup.boolean("train") && setup.text("model").empty()),
          save_path_(setup.text("save")),
          model_(setup.text("model").empty() ? SpliceModel::train({}) : SpliceModel::load(setup.text("model"), host_)) {
    }

    void weigh_site(const Locus& locus, const Site& site, Verdict& verdict) const {
        verdict.weight += site_weight(locus, site);
    }

    /// An intron of an unusual motif is not spliced by the usual signals, so what its sites were given is replaced.
    void weigh_junction(const Locus& locus, const Span& intron, Verdict& verdict) const {
        const Base* first = locus.bases + intron.begin;
        const Base* last = locus.bases + intron.end - 2;
        if (is_donor(first) && is_acceptor(last)) {
            verdict.dropped |= first[1] == DULSE_C && is_likelier_deletion(locus, intron);
            return;
        }
        const float given =
            site_weight(locus, {intron.begin, DULSE_DONOR}) + site_weight(locus, {intron.end, DULSE_ACCEPTOR});
        float deserved = given;
        if (is(first, DULSE_A, DULSE_T) && is(last, DULSE_A, DULSE_C)) {
            deserved = std::max(deserved, minor_signal(locus, intron.begin) - at_ac_);
        }
        if (reads_with(locus, intron) >= least_reads) deserved = std::max(deserved, -gc_ag_);
        verdict.weight += deserved - given;
    }

    void weigh_intron_length(std::int64_t length, Verdict& verdict) const {
        verdict.weight += length_weight_ * model_.lengths.score(length);
    }

    void learn(std::span<const Example> examples) {
        train(examples);
        save();
    }

    void learn_genes(const Training& training) {
        train(introns_of(training));
        if (training.is_last) save();
    }

private:
    static constexpr std::size_t least_examples = 30;
    static constexpr std::int64_t least_reads = 2;
    static constexpr std::int64_t longest_likely_deletion = 49;

    void train(std::span<const Example> examples) {
        if (trains_ && examples.size() >= least_examples) model_ = SpliceModel::train(examples);
    }

    void save() const {
        if (!save_path_.empty()) model_.save(save_path_, host_);
    }

    static bool is(const Base* pair, Base first, Base second) { return pair[0] == first && pair[1] == second; }
    static bool is_donor(const Base* pair) { return is(pair, DULSE_G, DULSE_T) || is(pair, DULSE_G, DULSE_C); }
    static bool is_acceptor(const Base* pair) { return is(pair, DULSE_A, DULSE_G); }

    /// A deletion is as often bounded by GC and AG as by GT and AG, but an intron seldom is. So a short one needs
    /// reads, or signals that make up for its motif, however well the query fits.
    [[nodiscard]] bool is_likelier_deletion(const Locus& locus, const Span& intron) const {
        return intron.end - intron.begin <= longest_likely_deletion && reads_with(locus, intron) == 0 &&
               model_.donor.score(locus, intron.begin) + model_.acceptor.score(locus, intron.end) < gc_ag_;
    }

    /// The minor spliceosome's donor, ATATCCTT, is nearly invariant.
    static float minor_signal(const Locus& locus, std::int64_t donor) {
        constexpr Base consensus[] = {DULSE_A, DULSE_T, DULSE_C, DULSE_C, DULSE_T, DULSE_T};
        float bits = 0;
        for (std::int64_t at = donor + 2; const Base base : consensus) bits += base_at(locus, at++) == base ? 2 : -3;
        return std::max(bits, 0.0F);
    }

    /// A query that all but equals the locus tells the sites by itself, so from 98% identity on, signals count less.
    [[nodiscard]] float signal(const dulse::filters::SignalModel& model, const Locus& locus, const Site& site) const {
        const float trust = *locus.query->residues != '\0'
                                ? protein_weight_
                                : static_cast<float>(std::min(0.4 + 30 * (1 - locus.query->identity), 1.0));
        return trust * weight_ * std::max(model.score(locus, site.position), floor_);
    }

    [[nodiscard]] float site_weight(const Locus& locus, const Site& site) const {
        const Base* at = locus.bases + site.position;
        if (site.kind == DULSE_ACCEPTOR) {
            return signal(model_.acceptor, locus, site) - (is_acceptor(at - 2) ? 0 : other_motif_);
        }
        const float motif_cost = at[1] == DULSE_T ? 0 : gc_ag_;
        return signal(model_.donor, locus, site) - (is_donor(at) ? motif_cost : other_motif_);
    }

    Host host_;
    float weight_;
    float protein_weight_;
    float floor_;
    float length_weight_;
    float gc_ag_;
    float at_ac_;
    float other_motif_;
    bool trains_;
    std::string save_path_;
    SpliceModel model_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::filter<SpliceSignal>())

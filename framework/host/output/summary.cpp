#include <dulse/host/output/summary.hpp>

#include <algorithm>
#include <fstream>
#include <span>

#include <fmt/format.h>

#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

/// A verbose log names every query and locus.
constexpr std::int64_t names_shown = 3;
constexpr std::int64_t skipped_loci_shown = 20;

/// The parts of a more distant protein are mostly domains of neighbouring genes, which say nothing of introns.
constexpr double least_telling_identity = 0.6;

constexpr std::pair<std::uint32_t, std::string_view> flag_names[] = {
    {DULSE_FLAG_PARTIAL, "partial"},
    {DULSE_FLAG_FRAMESHIFT, "frameshift"},
    {DULSE_FLAG_INFRAME_STOP, "in-frame stop"},
    {DULSE_FLAG_NONCANONICAL, "non-canonical intron"},
    {DULSE_FLAG_RETROCOPY, "likely retrocopy"},
    {DULSE_FLAG_MORE_COPIES, "more copies"},
    {DULSE_FLAG_LONG_INTRON, "intron over the limit"},
    {DULSE_FLAG_SPLIT, "split"},
};

double seconds(Duration time) { return std::chrono::duration<double>(time).count(); }

std::string time_table(std::string_view title, std::span<const std::pair<std::string_view, Duration>> rows) {
    double total = 0;
    for (const auto& [name, time] : rows) total += seconds(time);
    std::string table = fmt::format("{}\n", title);
    for (const auto& [name, time] : rows) {
        const double share = total > 0 ? seconds(time) / total : 0;
        table += fmt::format("  {:<14}{:9.3f} s {:5.1f}%\n", name, seconds(time), 100 * share);
    }
    return table;
}

/// Not from `getrusage`, which also counts the memory of whichever process started this one.
std::int64_t peak_megabytes() {
    std::ifstream status("/proc/self/status");
    std::int64_t kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") status >> kilobytes;
    }
    return kilobytes / 1024;
}

}  // namespace

std::string summary_line(std::string_view label, std::string_view text) {
    return fmt::format("{:<9} {}\n", label, text);
}

std::optional<Result> Tally::next() {
    std::optional<Result> result = results_.next();
    if (!result) return result;
    if (result->kind == Result::Kind::model && result->model.rank == 1) count_best_model(*result);
    if (result->kind == Result::Kind::unplaced) count_unplaced(*result);
    if (result->kind == Result::Kind::skipped_locus) count_skipped_locus(*result);
    return result;
}

void Tally::count_best_model(const Result& result) {
    const Model& model = result.model;
    bool is_flagged = false;
    for (const auto& [flag, name] : flag_names) {
        if ((model.flags & flag) == 0) continue;
        ++flags_[name];
        is_flagged = true;
    }
    ++placed_;
    ++placed_by_file_[result.query->file];
    if ((model.flags & DULSE_FLAG_LONG_INTRON) != 0 && model.alignment->identity >= least_telling_identity) {
        if (cut_by_limit_++ == 0) first_cut_ = result.query->name;
    }
    if (is_flagged) ++flagged_;
    log_.advance(1);
}

void Tally::count_unplaced(const Result& result) {
    auto& [count, first_names] = unplaced_[result.reason.substr(0, result.reason.find(": "))];
    const std::string name = printable(result.query->name);
    if (count <= names_shown) first_names.push_back(count < names_shown ? name : "...");
    ++count;
    if (log_.is_verbose()) log_.note(fmt::format("dulse: no model for {}: {}\n", name, printable(result.reason)));
    log_.advance(1);
}

void Tally::count_skipped_locus(const Result& result) {
    if (skipped_loci_ < skipped_loci_shown || log_.is_verbose()) {
        log_.warn(fmt::format("skipped a locus of {}: {}", result.query->name, result.reason));
    } else if (skipped_loci_ == skipped_loci_shown) {
        log_.warn("skipped further loci, which --verbose lists");
    }
    ++skipped_loci_;
}

std::string Tally::summary() const {
    std::int64_t unplaced = 0;
    std::string reasons;
    for (const auto& [reason, queries] : unplaced_) {
        unplaced += queries.count;
        reasons += summary_line(reasons.empty() ? "Unplaced" : "", fmt::format("{} {} ({})", with_commas(queries.count),
                                                                               reason, join(queries.first_names)));
    }
    std::vector<std::string> flags;
    flags.reserve(flags_.size());
    for (const auto& [name, count] : flags_) flags.push_back(fmt::format("{} {}", with_commas(count), name));

    std::string lines =
        summary_line("Queries", fmt::format("{}: {} placed, {} unplaced", with_commas(placed_ + unplaced),
                                            with_commas(placed_), with_commas(unplaced)));
    if (facts_.query_files.size() > 1) lines += summary_by_file("");
    lines += summary_line("Placed", fmt::format("{} complete, {} flagged{}", with_commas(placed_ - flagged_),
                                                with_commas(flagged_), flags.empty() ? "" : " (" + join(flags) + ")"));
    lines += reasons;
    if (skipped_loci_ > 0) lines += summary_line("Skipped", with_commas(skipped_loci_) + " of the loci, as too hard");
    return lines;
}

std::string Tally::summary_by_file(std::string_view label) const {
    std::string lines;
    for (const auto& [name, count] : facts_.query_files) {
        const std::int64_t placed = placed_by_file_.contains(name) ? placed_by_file_.at(name) : 0;
        lines += summary_line(lines.empty() ? label : "", fmt::format("{}: {} of {} placed", printable(name),
                                                                      with_commas(placed), with_commas(count)));
    }
    return lines;
}

void Tally::warn_of_long_introns() const {
    if (cut_by_limit_ == 0) return;
    log_.warn(
        fmt::format("{} {} aligned in parts, across an intron longer than --max-intron ({}); raise it to join them. "
                    "The first is {}",
                    with_commas(cut_by_limit_), cut_by_limit_ == 1 ? "query is" : "queries are", facts_.max_intron,
                    printable(first_cut_)));
}

void StepTimes::lap(std::string_view step) {
    auto found = std::ranges::find_if(steps_, [&](const auto& entry) { return entry.first == step; });
    if (found == steps_.end()) found = steps_.insert(found, {step, {}});
    found->second += stopwatch_.lap();
}

std::string StepTimes::summary() const {
    Duration total{};
    for (const auto& [step, time] : steps_) total += time;
    return summary_line("Took", fmt::format("{:.1f} s and {} MB", seconds(total), with_commas(peak_megabytes())));
}

std::string StepTimes::details() const { return time_table("Wall time by step", steps_); }

std::string kernel_summary(const core::KernelWork& work) {
    const std::uint64_t cells = work.seaweed_cells + work.sweep_cells;
    if (cells == 0) return {};
    const double seaweed = 100 * static_cast<double>(work.seaweed_cells) / static_cast<double>(cells);
    return summary_line("Kernels", fmt::format("seaweed {:.1f}%, sweep {:.1f}% of {} cells", seaweed, 100 - seaweed,
                                               with_commas(static_cast<std::int64_t>(cells))));
}

std::string stage_details(const align::StageTimes& times) {
    const std::pair<std::string_view, Duration> rows[] = {
        {"index", times.index},
        {"scan", times.scan},
        {"link", times.link},
        {"fetch", times.fetch},
        {"candidates", times.candidates},
        {"assemble", times.assemble},
        {"polish", times.polish},
        {"models", times.models},
    };
    return time_table("Time by stage, summed over threads", rows);
}

}  // namespace dulse::host

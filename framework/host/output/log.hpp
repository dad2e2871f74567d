// All that a run says on standard error: warnings, notes and progress.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>

#include <dulse/io/text/error.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::host {

enum class Verbosity { quiet, normal, verbose };

/// "1,234,567", whatever the locale.
[[nodiscard]] std::string with_commas(std::int64_t number);

/// Progress is a bar on a terminal, and elsewhere a plain line now and then. Any thread may call it.
class Log : public Progress {
public:
    explicit Log(Verbosity verbosity);
    ~Log() override;

    /// Warnings are shown even in a quiet run.
    void warn(std::string_view message);
    [[nodiscard]] io::Warn warner();

    /// Whole lines, unless the run is quiet.
    void note(std::string_view lines);

    [[nodiscard]] bool is_verbose() const { return verbosity_ == Verbosity::verbose; }

    /// The phases from now on belong to this batch, counted from 1; or to none, if it is 0.
    void set_batch(std::int64_t batch);

    void begin(std::string_view phase, std::int64_t total, std::string_view unit) override;
    void advance(std::int64_t amount) override;

    /// Takes the bar away for good, as something else is about to write to the terminal.
    void end_bar();

private:
    using Clock = std::chrono::steady_clock;

    void show_progress(Clock::time_point now);
    void erase_bar();

    const Verbosity verbosity_;
    std::atomic<std::int64_t> done_ = 0;
    std::atomic<Clock::time_point> next_showing_;

    std::mutex mutex_;
    bool draws_bar_;
    bool bar_is_shown_ = false;
    std::int64_t batch_ = 0;
    std::string phase_;
    std::string unit_;
    std::int64_t total_ = 0;
    Clock::time_point phase_start_;
};

}  // namespace dulse::host

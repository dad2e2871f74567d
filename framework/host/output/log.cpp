#include <dulse/host/output/log.hpp>

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>

#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

constexpr std::chrono::milliseconds bar_interval{100};
constexpr std::chrono::milliseconds line_interval{15'000};
constexpr std::size_t bar_width = 20;

bool is_capable_terminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_width() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// A log that cannot be written is no reason to give up a run.
void put(const std::string& text) { std::fputs(text.c_str(), stderr); }

std::string rounded_count(double count) {
    if (count >= 1e9) return fmt::format("{:.1f} G", count / 1e9);
    if (count >= 1e6) return fmt::format("{:.1f} M", count / 1e6);
    return with_commas(static_cast<std::int64_t>(count));
}

std::string clock_time(double seconds) {
    const auto whole = static_cast<std::int64_t>(seconds) + 1;
    if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

std::string with_commas(std::int64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

Log::Log(Verbosity verbosity) : verbosity_(verbosity), draws_bar_(is_capable_terminal()) {
    const bool is_quiet = verbosity == Verbosity::quiet;
    next_showing_ = is_quiet ? Clock::time_point::max() : Clock::now() + (draws_bar_ ? bar_interval : line_interval);
}

Log::~Log() { erase_bar(); }

void Log::warn(std::string_view message) {
    const std::lock_guard lock(mutex_);
    erase_bar();
    put("dulse: warning: " + printable(message) + "\n");
}

io::Warn Log::warner() {
    return [this](const std::string& message) { warn(message); };
}

void Log::note(std::string_view lines) {
    if (verbosity_ == Verbosity::quiet) return;
    const std::lock_guard lock(mutex_);
    erase_bar();
    put(std::string(lines));
}

void Log::set_batch(std::int64_t batch) {
    const std::lock_guard lock(mutex_);
    batch_ = batch;
}

void Log::begin(std::string_view phase, std::int64_t total, std::string_view unit) {
    const std::lock_guard lock(mutex_);
    phase_ = batch_ > 0 ? fmt::format("batch {}, {}", batch_, phase) : std::string(phase);
    unit_ = unit;
    total_ = total;
    done_ = 0;
    phase_start_ = Clock::now();
}

void Log::advance(std::int64_t amount) {
    done_ += amount;
    const Clock::time_point now = Clock::now();
    if (now < next_showing_.load()) return;
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (lock && now >= next_showing_.load()) show_progress(now);
}

void Log::end_bar() {
    const std::lock_guard lock(mutex_);
    erase_bar();
    if (draws_bar_) next_showing_ = Clock::time_point::max();
}

void Log::show_progress(Clock::time_point now) {
    const auto done = static_cast<double>(done_);
    const double seconds = std::chrono::duration<double>(now - phase_start_).count();
    if (done <= 0 || seconds <= 0) return;
    next_showing_ = now + (draws_bar_ ? bar_interval : line_interval);

    std::string line = phase_ + ":";
    const std::string rate = fmt::format("{} {}/s", rounded_count(done / seconds), unit_);
    if (total_ > 0) {
        const double share = std::min(1.0, done / static_cast<double>(total_));
        const auto filled = static_cast<std::size_t>(share * bar_width);
        if (draws_bar_) line += fmt::format(" [{:<{}}]", std::string(filled, '='), bar_width);
        line += fmt::format(" {:.0f}%, {}, {} left", 100 * share, rate, clock_time(seconds * (1 - share) / share));
    } else {
        line += fmt::format(" {} {}, {}", rounded_count(done), unit_, rate);
    }
    put(draws_bar_ ? "\r" + line.substr(0, terminal_width() - 1) + "\x1b[K" : "dulse: " + line + "\n");
    bar_is_shown_ = draws_bar_;
}

void Log::erase_bar() {
    if (bar_is_shown_) put("\r\x1b[K");
    bar_is_shown_ = false;
}

}  // namespace dulse::host

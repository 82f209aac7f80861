#include "cli/signals.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace tightspan::cli {
namespace {

/// Wrappers such as `timeout` pass a signal on, so one Ctrl-C can arrive twice in quick succession.
constexpr std::int64_t echo_milliseconds = 1000;

std::atomic<bool> interrupted{false};
std::atomic<std::int64_t> first_signal_time{0};
static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a signal handler must not lock");

/// Unlike the standard clocks, `clock_gettime` is specified as safe in a signal handler.
std::int64_t milliseconds_now() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

void on_interrupt(int number) {
    const std::int64_t now = milliseconds_now();
    std::int64_t first = 0;
    if (!first_signal_time.compare_exchange_strong(first, now) && now - first > echo_milliseconds) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
    interrupted = true;
}

}  // namespace

void report_failed_writes() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& catch_interrupts() {
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return interrupted;
}

}  // namespace tightspan::cli

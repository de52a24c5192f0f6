#pragma once

#include "cli/cli.hpp"
#include "diagnose/finding.hpp"

#include <chrono>

namespace odecheck {

/// Shows on a terminal how far a search has come, once it has taken a moment, and wipes that line at the end.
class progress_line {
public:
    explicit progress_line(const streams& io) : io_(io) {}
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line() { wipe(); }

    /// They must not outlive this.
    search_options options(unsigned threads);
    void wipe();

private:
    using clock = std::chrono::steady_clock;

    const streams& io_;
    clock::time_point next_ = clock::now() + std::chrono::milliseconds(300);
    bool is_shown_ = false;
};

} // namespace odecheck

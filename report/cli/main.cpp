#include "cli/cli.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace {

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    odecheck::streams io{std::cout, std::cerr};
    io.has_colour = is_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty();
    io.shows_progress = is_terminal(STDERR_FILENO);
    if (winsize size{}; ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        io.columns = std::clamp<std::size_t>(size.ws_col - 1U, 40, 110);
    return odecheck::run_program({argv + 1, argv + argc}, io);
}

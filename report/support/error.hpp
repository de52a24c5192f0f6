#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace odecheck {

/// A place in a file, or a command-line option. A line or column of 0 is left out of messages.
struct location {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;
};

/// Bad input. The message says where, what, and what to do.
class input_error : public std::runtime_error {
public:
    input_error(const location& where, const std::string& what) : std::runtime_error(prefix(where) + what) {}

private:
    static std::string prefix(const location& where) {
        std::string text = where.file;
        if (where.line != 0) text += ":" + std::to_string(where.line);
        if (where.column != 0) text += (where.line != 0 ? ":" : ", character ") + std::to_string(where.column);
        return text.empty() ? text : text + ": ";
    }
};

namespace limits {
constexpr std::size_t file_bytes = std::size_t{64} << 20;
constexpr std::size_t rows = 1'000'000;
constexpr std::size_t nesting = 200;
constexpr std::size_t steps = 100'000'000;
} // namespace limits

} // namespace odecheck

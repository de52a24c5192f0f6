// The entry point for libFuzzer. ODECHECK_PARSER names the parser.

#include "fuzz/parsers.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) { // NOLINT(readability-identifier-naming)
    static const char* const parser = std::getenv("ODECHECK_PARSER");
    odecheck::feed_parser(parser == nullptr ? "" : parser, {bytes, size});
    return 0;
}

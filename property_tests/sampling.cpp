#include "sampling.hpp"

#include <rapidcheck.h>

#include <cstdlib>

namespace odecheck::properties {

double between(double low, double high) {
    constexpr int parts = 1'000'000;
    return low + (high - low) * *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, parts + 1)) / parts;
}

bool holds(const std::string& what, const std::function<void()>& property) {
    setenv("RC_PARAMS", "seed=20101 max_success=20", 0);
    return rc::check(what, [&] { property(); });
}

} // namespace odecheck::properties

#pragma once

#include <array>
#include <cstddef>

namespace odecheck::solver {

/// One number from each of several runs. It has no operators: temporaries of this size would cost more than the
/// arithmetic, so all work goes through each_lane.
struct alignas(64) block {
    static constexpr std::size_t width = 128;
    std::array<double, width> lane;
};

/// result = function(x...) in each lane, as one loop that the compiler vectorises. The result may be one of the x.
template <class Function, class... Blocks>
void each_lane(block& result, Function function, const Blocks&... x) {
#if defined(__clang__)
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#pragma GCC unroll 4
#endif
    for (std::size_t i = 0; i < block::width; ++i) result.lane[i] = function(x.lane[i]...);
}

} // namespace odecheck::solver

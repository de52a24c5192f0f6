// Runs one piece of code with the vector instructions that the processor has.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace odecheck::solver {

/// `best` is chosen at run time. Asking for more than the processor has gives what it has.
enum class instruction_set { baseline, avx2, avx512, best };

instruction_set available_instructions();

namespace detail {

// `flatten` inlines all that the work calls, so that all of it is compiled for the target.
#if defined(__x86_64__)
template <class Work>
[[gnu::target("avx512f"), gnu::flatten]] void with_avx512(Work& work) {
    work();
}

template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(Work& work) {
    work();
}
#endif

template <class Work>
[[gnu::flatten, gnu::noinline]] void with_baseline(Work& work) {
    work();
}

template <class Work>
void dispatch([[maybe_unused]] instruction_set wanted, Work work) {
#if defined(__x86_64__)
    const instruction_set chosen = std::min(wanted, available_instructions());
    if (chosen == instruction_set::avx512) return with_avx512(work);
    if (chosen == instruction_set::avx2) return with_avx2(work);
#endif
    with_baseline(work);
}

/// Calls work(i) for each i below count, on up to `threads` threads (0: one a core). Rethrows the first exception.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

} // namespace detail
} // namespace odecheck::solver

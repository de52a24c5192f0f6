#include <odecheck/solver/detail/dispatch.hpp>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace odecheck::solver {

instruction_set available_instructions() {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f")) return instruction_set::avx512;
    if (__builtin_cpu_supports("avx2")) return instruction_set::avx2;
#endif
    return instruction_set::baseline;
}

void detail::parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto take_work = [&] {
        for (std::size_t i = next++; i < count; i = next++) work(i);
    };
    const std::size_t wanted = threads != 0 ? threads : std::thread::hardware_concurrency();
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < std::min(wanted, count); ++i)
        others.push_back(std::async(std::launch::async, take_work));
    take_work();
    for (auto& other : others) other.get();
}

} // namespace odecheck::solver

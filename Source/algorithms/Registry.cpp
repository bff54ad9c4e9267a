#include "algorithms/Registry.h"

#include "algorithms/AlgorithmList.h"

namespace sinewright {
namespace {

template <class A>
void renderBlock(const Run& run, std::span<double> out) noexcept {
    if constexpr (requires { A::render(run, out); })
        A::render(run, out);
    else if constexpr (requires { A::amplitude(Phase{}); })
        mapPhases(run, out, [](Phase phase) { return A::amplitude(phase); });
    else
        mapPhases(run, out, [options = run.options](Phase phase) { return A::amplitude(phase, options); });
}

template <class A>
TuningWord playableWord(TuningWord word) noexcept {
    if constexpr (requires { A::playable(word); })
        word = A::playable(word);
    return word;
}

template <class A>
Cost costWith([[maybe_unused]] const AlgorithmOptions& options) noexcept {
    if constexpr (requires { A::cost(options); })
        return A::cost(options);
    else
        return A::info.cost;
}

template <class A>
Algorithm entryFor() noexcept {
    if constexpr (requires { A::prepare(); })
        A::prepare();
    return {A::info, renderBlock<A>, playableWord<A>, costWith<A>};
}

} // namespace

std::span<const Algorithm> algorithms() noexcept {
    static const auto all =
        std::apply([](auto... each) { return std::array{entryFor<decltype(each)>()...}; }, Algorithms{});
    return all;
}

} // namespace sinewright

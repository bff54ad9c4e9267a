// The time to make a 512-sample block of a tone, phase included: ours beside other libraries' best.
#include "Ratios.h"
#include "signals/Oscillator.h"
#include "vector/Kernels.h"

#include <immintrin.h>
#include <juce_dsp/juce_dsp.h>
#include <sleef.h>
#include <volk/volk.h>

#include <memory>
#include <numbers>

// The peers are built for this very processor, and get its widest vectors.
#ifdef __AVX512F__
using Vector = __m512d;
extern "C" Vector libmvecSin(Vector) __asm__("_ZGVeN8v_sin");
#define SLEEF_SIN Sleef_sind8_u35avx512f
#else
using Vector = __m256d;
extern "C" Vector libmvecSin(Vector) __asm__("_ZGVdN4v_sin");
#define SLEEF_SIN Sleef_sind4_u35avx2
#endif

namespace {

using namespace sinewright;

constexpr std::size_t block = 512;
constexpr TuningWord word{383154246697675479};
alignas(64) std::array<double, block> out;
alignas(64) std::array<float, block> floats;

void addOurs(const std::string& id) {
    const auto found = std::ranges::find(algorithms(), id, [](const Algorithm& one) { return one.info.id; });
    const auto oscillator = std::make_shared<Oscillator>();
    oscillator->set({static_cast<std::size_t>(found - algorithms().begin()), found->usualOptions()});
    addBenchmark(id, block, [=, position = std::uint64_t{0}]() mutable {
        oscillator->render(0, {word * position, word}, position, out);
        position += block;
    });
}

template <class Sine>
void addVectorPeer(const std::string& name, Sine sine) {
    using Words = std::int64_t __attribute__((vector_size(sizeof(Vector))));
    constexpr std::size_t width = sizeof(Vector) / sizeof(double);
    addBenchmark(name, block, [=, nco = Accumulator{{}, word}]() mutable {
        Words phases{};
        for (std::size_t lane = 0; lane < width; ++lane)
            phases[lane] = static_cast<std::int64_t>(nco.after(lane).phase.bits);
        for (std::size_t at = 0; at < block; at += width) {
            const Vector sines = sine(__builtin_convertvector(phases, Vector) * (std::numbers::pi * 0x1p-63));
            std::memcpy(&out[at], &sines, sizeof sines);
            phases += static_cast<std::int64_t>((word * width).bits);
        }
        nco = nco.after(block);
    });
}

void addPeers() {
    addVectorPeer("libmvec sin", [](Vector x) { return libmvecSin(x); });
    addVectorPeer("SLEEF sin u35", [](Vector x) { return SLEEF_SIN(x); });
    addBenchmark("VOLK 32f_sin (float)", block, [phase = std::uint32_t{0}]() mutable {
        for (float& angle : floats)
            angle = static_cast<float>(
                        static_cast<std::int32_t>(phase += static_cast<std::uint32_t>(word.top(32)))) *
                    (std::numbers::pi_v<float> * 0x1p-31F);
        volk_32f_sin_32f(floats.data(), floats.data(), block);
    });
    const auto juce = std::make_shared<juce::dsp::Oscillator<double>>([](double x) { return std::sin(x); });
    juce->prepare({48000, block, 1});
    juce->setFrequency(997, true);
    addBenchmark("juce::dsp::Oscillator", block, [=] {
        double* const channel = out.data();
        juce::dsp::AudioBlock<double> samples(&channel, 1, block);
        juce->process(juce::dsp::ProcessContextReplacing<double>(samples.clear()));
    });
}

} // namespace

int main(int argc, char** argv) {
    benchmark::DoNotOptimize(out.data());
    addOurs("minimax");
    addOurs("sunderland-block");
    addPeers();
    const auto times = bestNanoseconds(argc, argv);
    const double peer =
        std::min({times.at("libmvec sin"), times.at("SLEEF sin u35"), times.at("juce::dsp::Oscillator")});
    fmt::print("Kernel ({}): ns a sample, and speed over the fastest double-precision peer\n",
               kernels().name);
    for (const auto& [name, time] : times)
        fmt::print("  {:<24}{:8.3f}{:8.2f}\n", name, time, peer / time);
}

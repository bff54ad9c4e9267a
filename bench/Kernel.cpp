// The time to make a 512-sample block of a tone, phase and all set-up included: ours beside other libraries'
// best. The peers get vectors as wide as ours, so SINEWRIGHT_VECTOR=avx2 gives the ratios for AVX2.
#include "Ratios.h"
#include "signals/Oscillator.h"
#include "vector/Kernels.h"

#include <immintrin.h>
#include <juce_dsp/juce_dsp.h>
#include <sleef.h>
#include <volk/volk.h>

#include <memory>
#include <numbers>

extern "C" __m256d libmvecSin4(__m256d) __asm__("_ZGVdN4v_sin");
#ifdef __AVX512F__
extern "C" __m512d libmvecSin8(__m512d) __asm__("_ZGVeN8v_sin");
#endif

namespace {

using namespace sinewright;

constexpr std::size_t block = 512;
constexpr TuningWord word{383154246697675479};
alignas(64) std::array<double, block> out;
alignas(64) std::array<float, block> floats;

struct Avx2 {
    using Vector = double __attribute__((vector_size(32)));
    using Words = std::uint64_t __attribute__((vector_size(32)));
    static Vector libmvec(Vector x) { return libmvecSin4(x); }
    static Vector sleef(Vector x) { return Sleef_sind4_u35avx2(x); }
    static Vector multiplyAdd(Vector a, Vector b, Vector c) { return _mm256_fmadd_pd(a, b, c); }
};

#ifdef __AVX512F__
struct Avx512 {
    using Vector = double __attribute__((vector_size(64)));
    using Words = std::uint64_t __attribute__((vector_size(64)));
    static Vector libmvec(Vector x) { return libmvecSin8(x); }
    static Vector sleef(Vector x) { return Sleef_sind8_u35avx512f(x); }
    static Vector multiplyAdd(Vector a, Vector b, Vector c) { return _mm512_fmadd_pd(a, b, c); }
};
#endif

/// `retune` is added to the tuning word at every block.
void addOurs(const std::string& id, const std::string& remark = "", std::uint64_t retune = 0) {
    const auto found = std::ranges::find(algorithms(), id, [](const Algorithm& one) { return one.info.id; });
    const auto oscillator = std::make_shared<Oscillator>();
    oscillator->set({static_cast<std::size_t>(found - algorithms().begin()), found->usualOptions()});
    const double gain = oscillator->appliesGain() ? 0.1 : 1;
    addBenchmark(id + remark, block, [=, nco = Accumulator{{}, word}, position = std::uint64_t{0}]() mutable {
        oscillator->render(0, nco, position, out, gain);
        nco = {nco.after(block).phase, nco.step + TuningWord{retune}};
        position += block;
    });
}

template <class Target, auto sine>
void addVectorPeer(const std::string& name) {
    using Vector = typename Target::Vector;
    constexpr std::size_t width = sizeof(Vector) / sizeof(double);
    addBenchmark(name, block, [=, nco = Accumulator{{}, word}]() mutable {
        typename Target::Words phases{};
        for (std::size_t lane = 0; lane < width; ++lane)
            phases[lane] = nco.after(lane).phase.bits;
        for (std::size_t at = 0; at < block; at += width) {
            // The cheapest way to radians, which keeps 52 bits of the phase: as the mantissa of a number from
            // 1 to 2.
            const auto turns = std::bit_cast<Vector>(phases >> 12U | std::bit_cast<std::uint64_t>(1.0));
            const Vector sines = sine((turns - 1.5) * (-2 * std::numbers::pi));
            std::memcpy(&out[at], &sines, sizeof sines);
            phases += (word * width).bits;
        }
        nco = nco.after(block);
    });
}

/// What minimax cannot do without, and nothing else: nine multiply-adds for each vector. Many chains take
/// turns, so none waits for a result.
template <class Target>
void addLimit(const std::string& name) {
    using Vector = typename Target::Vector;
    constexpr std::size_t width = sizeof(Vector) / sizeof(double);
    constexpr std::size_t chains = 12;
    constexpr std::size_t multiplies = 9;
    constexpr std::size_t vectors = 4; // After which every chain has had the same number of turns.
    addBenchmark(name, 16 * block, [] {
        Vector factor = Vector{} - 0.999;
        Vector term = Vector{} + 0.3;
        std::array<Vector, chains> sums{};
        for (std::size_t at = 0; at < 16 * block; at += vectors * width) {
#pragma GCC unroll 36
            for (std::size_t step = 0; step < vectors * multiplies; ++step) {
                Vector sum = Target::multiplyAdd(sums[step % chains], factor, term);
                __asm__ volatile("" : "+v"(sum), "+v"(factor), "+v"(term));
                sums[step % chains] = sum;
            }
        }
    });
}

template <class Target>
void addVectorPeers() {
    addVectorPeer<Target, Target::libmvec>("libmvec sin");
    addVectorPeer<Target, Target::sleef>("SLEEF sin u35");
    addLimit<Target>("nine multiply-adds alone");
}

void addPeers() {
#ifdef __AVX512F__
    if (kernels().name == "avx512")
        addVectorPeers<Avx512>();
    else
#endif
        addVectorPeers<Avx2>();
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
    for (const char* id : {"minimax", "minimax-f32", "exact", "sunderland-block"})
        addOurs(id);
    addOurs("exact", ", retuned each block", 2);
    addPeers();
    const auto times = bestNanoseconds(argc, argv);
    const double peer =
        std::min({times.at("libmvec sin"), times.at("SLEEF sin u35"), times.at("juce::dsp::Oscillator")});
    fmt::print("Kernel ({}): ns a sample, and speed over the fastest double-precision peer\n",
               kernels().name);
    for (const auto& [name, time] : times)
        fmt::print("  {:<28}{:8.3f}{:8.2f}\n", name, time, peer / time);
    const double single = times.at("minimax-f32");
    fmt::print("minimax-f32 is {:.2f} times as fast as minimax, and {:.2f} times as fast as VOLK\n",
               times.at("minimax") / single, times.at("VOLK 32f_sin (float)") / single);
}

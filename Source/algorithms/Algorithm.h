#pragma once

#include "algorithms/Slot.h"
#include "nco/Accumulator.h"
#include "vector/Vectorised.h"

#include <span>
#include <string_view>

// An algorithm is a struct in a header of its own, named in AlgorithmList.h. It has
//
//     static constexpr AlgorithmInfo info{...};
//
// and one of these, which must not allocate, lock or throw:
//
//     static double amplitude(Phase[, const AlgorithmOptions&]);   a function of the phase alone
//     static void render(const Run&, std::span<double> out);       a block at a time
//
// It may also have
//
//     static void prepare();                                       builds its tables, off the audio thread
//     static TuningWord playable(TuningWord);                      the nearest frequency that it can make
//     static Cost cost(const AlgorithmOptions&);                   in place of info.cost
//
// It starts as a sine at phase zero, and its samples do not depend on how they are cut into blocks.
// One that makes D-bit codes gives code / 2^(D-1), and peaks at the largest positive code.
namespace sinewright {

/// What tunes an algorithm. An algorithm sees its own defaults filled in, and zero for what it lacks.
struct AlgorithmOptions {
    int order = 0;
    int tableBits = 0;
    int iterations = 0;

    friend constexpr bool operator==(const AlgorithmOptions&, const AlgorithmOptions&) = default;
};

/// The values that one of the options may take; all zero if it has no meaning.
struct OptionRange {
    int least = 0;
    int usual = 0;
    int most = 0;
    int step = 1;
};

struct Cost {
    std::size_t memoryBytes = 0; ///< Tables, coefficients and state.
    double multiplies = 0;       ///< For each sample.
};

/// Of an odd polynomial by Horner's rule.
[[nodiscard]] constexpr Cost hornerCost(int order, std::size_t coefficientBytes) noexcept {
    const int terms = (order + 1) / 2;
    return {terms * coefficientBytes, terms + 1.0};
}

enum class AlgorithmKind : std::uint8_t {
    mapping,  ///< A function of the phase alone. Only these obey --phase-bits and can sweep.
    reseeded, ///< A recursion that restarts from the accumulator, so it can begin at any sample.
    drifting, ///< A recursion that never restarts: sample n takes n steps to reach.
};

/// The SFDR that a paper gives for an algorithm.
struct Published {
    double sfdr = 0;         ///< dB; zero if there is none.
    std::string_view source; ///< As docs/algorithms.md names the paper.
    int period = 0;          ///< Samples in a cycle, if the figure holds for one frequency alone.
};

struct AlgorithmInfo {
    std::string_view id;      ///< Stored in presets.
    std::string_view summary; ///< One line on what it does.
    double promisedSfdr = 0;  ///< dB: from theory or a regression floor, as docs/algorithms.md sets out.
    Cost cost;
    AlgorithmKind kind = AlgorithmKind::mapping;
    int outputBits = 0; ///< Zero for floating point.
    OptionRange order, tableBits, iterations;
    Published published;
    bool appliesGain = false; ///< Whether it takes Run::gain into its one rounding.
};

/// A recursion's memory: one for each tone that is sounding.
using ToneState = Slot<48>;
/// Room for what is worth keeping but can be made again, shared by the tones of a signal.
using SharedCache = Slot<20 * 1024>;

/// One block of one tone. The step may differ from the last block's, and the phase may jump.
struct Run {
    Accumulator nco;        ///< At the block's first sample.
    std::uint64_t position; ///< That sample's number in the endless signal, modulo 2^64.
    int phaseBits;          ///< Only this many of the phase's top bits may be used: 2 to 64.
    AlgorithmOptions options;
    ToneState& state;
    SharedCache& cache;
    double gain = 1; ///< Multiplies the sine. Always 1, unless the algorithm's info has `appliesGain`.
};

/// Fills a block from a function of each sample's phase, in vector lanes if it has no loop or look-up.
template <class Amplitude>
void mapPhases(const Run& run, std::span<double> out, Amplitude amplitude) noexcept {
    const std::uint64_t mask = Phase{~std::uint64_t{0}}.truncated(run.phaseBits).bits;
    vectorised([=, first = run.nco]() mutable {
        Accumulator nco = first;
        for (double& sample : out)
            sample = amplitude(Phase{nco.next().bits & mask});
    });
}

} // namespace sinewright

#pragma once

#include "algorithms/Registry.h"
#include "analysis/Analysis.h"
#include "engine/Plan.h"
#include "measure/Figure.h"

// The algorithms, measured side by side.
namespace sinewright::measure {

/// One of the options that tune an algorithm, wherever it is kept.
struct TuningOption {
    std::string_view id, key;
    OptionRange AlgorithmInfo::*range;
    int AlgorithmOptions::*value;
    int Settings::*setting;

    [[nodiscard]] bool appliesTo(const AlgorithmInfo& info) const noexcept { return (info.*range).most != 0; }
};

inline constexpr std::array<TuningOption, 3> tuningOptions{{
    {"order", "order", &AlgorithmInfo::order, &AlgorithmOptions::order, &Settings::order},
    {"table-bits", "table_bits", &AlgorithmInfo::tableBits, &AlgorithmOptions::tableBits,
     &Settings::tableBits},
    {"iterations", "iterations", &AlgorithmInfo::iterations, &AlgorithmOptions::iterations,
     &Settings::iterations},
}};

/// An algorithm with its options, as one row of a comparison.
struct Contender {
    std::string label; ///< `table`, or `table:8` if it was tuned.
    Settings settings;

    // The rest is of the algorithm's own output, before any level, dither or format.
    Method method;
    double frequencyHz = 0;
    Analysis analysis;       ///< 0 dBFS is the algorithm's largest code.
    double peak = 0;         ///< Likewise.
    double largestError = 0; ///< Against the ideal sine, as a share of its peak.
    double nanoseconds = 0;  ///< For each sample.
    std::vector<Phrase> warnings;
    std::optional<double> splDb, audibilityDb; ///< If listening::measureAndPredict() measured it.
};

/// Each keeps its spectrum, so these bound the memory.
inline constexpr std::size_t mostContenders = 64;
inline constexpr std::uint64_t mostComparedSamples = std::uint64_t{1} << 22U;

/// Adds those of a list of NAME, or NAME:N with a value for the option that tunes it. Throws InputError.
void addContenders(std::vector<Contender>& contenders, std::string_view list, const Settings& common);

/// Labels these, or every algorithm if there are none. Throws InputError if any cannot be played.
[[nodiscard]] std::vector<Contender> readyContenders(std::vector<Contender> contenders,
                                                     const Settings& common);

/// `table`, or `table:8` if it is tuned.
[[nodiscard]] std::string labelOf(const Method& method);

/// Fills in its figures. `inspect` sees the analysis before its residual is dropped.
void measureContender(Contender& contender, const std::function<void(const Analysis&)>& inspect = {});

/// An algorithm's name, arithmetic and cost with these options, and the options themselves.
[[nodiscard]] Figures figuresOf(const Algorithm& algorithm, const AlgorithmOptions& options);
/// Those, and what was measured.
[[nodiscard]] Figures figuresOf(const Contender& contender);

/// The tone and the record of a measured comparison, on one line.
[[nodiscard]] std::string conditionsOf(const Contender& first);

} // namespace sinewright::measure

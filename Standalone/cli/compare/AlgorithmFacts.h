#pragma once

#include "algorithms/Registry.h"
#include "cli/Console.h"
#include "settings/Settings.h"

// What `algorithms` and `compare` both tell of an algorithm.
namespace sinewright {

/// One of the options that tune an algorithm, wherever it is kept.
struct Tuning {
    std::string_view flag, key;
    OptionRange AlgorithmInfo::*range;
    int AlgorithmOptions::*value;
    int Settings::*setting;

    [[nodiscard]] bool appliesTo(const AlgorithmInfo& info) const noexcept { return (info.*range).most != 0; }
};

inline constexpr std::array<Tuning, 3> tunings{{
    {"order", "order", &AlgorithmInfo::order, &AlgorithmOptions::order, &Settings::order},
    {"table-bits", "table_bits", &AlgorithmInfo::tableBits, &AlgorithmOptions::tableBits,
     &Settings::tableBits},
    {"iterations", "iterations", &AlgorithmInfo::iterations, &AlgorithmOptions::iterations,
     &Settings::iterations},
}};

/// Its name, arithmetic and cost with these options, and the options themselves.
[[nodiscard]] Json algorithmJson(const Algorithm& algorithm, const AlgorithmOptions& options);

} // namespace sinewright

#pragma once

#include "settings/Setting.h"

namespace sinewright::model {

/// The two host parameters that choose the algorithm. Hosts store automation as a share of a parameter's
/// range, so Algorithm can never grow. Algorithm override has room for all, and wins while it names one. What
/// sounds is thus a function of the two values, in whatever order a host sets them. Real-time safe.
struct AlgorithmParameters {
    /// Algorithm ends at `hrt-24`.
    static constexpr std::size_t plainChoices = 22;
    /// Off, then the algorithms, then places for later ones.
    static constexpr std::size_t overrideChoices = 64;

    std::size_t plain = 0;
    std::optional<std::size_t> overriding;

    /// From the number of each parameter. A place that no algorithm has yet is as Off.
    [[nodiscard]] static AlgorithmParameters fromNumbers(double plainNumber, double overrideNumber) noexcept;
    [[nodiscard]] double overrideNumber() const noexcept {
        return overriding ? static_cast<double>(*overriding + 1) : 0;
    }

    [[nodiscard]] std::size_t algorithm() const noexcept { return overriding.value_or(plain); }

    /// After a person's choice, which overrides only if it must.
    [[nodiscard]] AlgorithmParameters choosing(std::size_t chosen) const noexcept {
        return chosen < plainChoices ? AlgorithmParameters{chosen, {}} : AlgorithmParameters{plain, chosen};
    }
};

/// Describes Algorithm override to hosts. It is no setting, so it has no way to or from Settings.
/// The first call belongs off the audio thread.
[[nodiscard]] const Setting& algorithmOverride();

} // namespace sinewright::model

#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace sinewright {

/// The squared magnitudes of a real signal's transform, in little more memory than the signal itself takes.
/// Any thread may make and use its own.
class PowerTransform {
public:
    /// Its length is fastFftLength(samples).
    explicit PowerTransform(std::size_t samples);
    ~PowerTransform();
    PowerTransform(const PowerTransform&) = delete;
    PowerTransform& operator=(const PowerTransform&) = delete;
    PowerTransform(PowerTransform&&) = delete;
    PowerTransform& operator=(PowerTransform&&) = delete;

    [[nodiscard]] std::size_t length() const noexcept { return length_; }

    /// Each bin from DC to half the rate, times `scale`. It spoils the values, of which there must be
    /// length().
    [[nodiscard]] std::vector<double> powersOf(std::span<double> values, double scale);

    /// The same, and then that under the steep window of the whole length, for little more than the first
    /// costs.
    [[nodiscard]] std::array<std::vector<double>, 2>
    plainAndSteepPowersOf(std::span<double> values, double plainScale, double steepScale);

private:
    class Steps;
    std::size_t length_;
    std::unique_ptr<Steps> steps_;
};

} // namespace sinewright

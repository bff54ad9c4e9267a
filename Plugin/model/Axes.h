#pragma once

#include <string>
#include <vector>

namespace sinewright {

/// A grid line, at a share of the way along its axis. Minor lines have no label.
struct Tick {
    double position = 0.0;
    std::string label;
};

/// The spectrum's horizontal axis, which ends at half the sample rate.
struct FrequencyAxis {
    double nyquist = 24000.0;
    bool logarithmic = true;

    [[nodiscard]] double position(double hertz) const noexcept;
    [[nodiscard]] double hertzAt(double position) const noexcept;
    [[nodiscard]] std::vector<Tick> ticks() const;
};

/// The spectrum's vertical axis: position 0 is the top, a little over full scale.
struct LevelAxis {
    double floor = -180.0;

    [[nodiscard]] double position(double dbfs) const noexcept;
    [[nodiscard]] std::vector<Tick> ticks(int most) const;

    /// Moves the floor to just under the noise, but not for a mere flicker.
    void follow(double noiseDbfs) noexcept;
};

} // namespace sinewright

#pragma once

#include <cstdint>
#include <span>

namespace sinewright {

/// A level that moves in a straight line to each new value, so that a run of automation points makes an
/// unbroken line, and then holds that value exactly.
class Gain {
public:
    explicit Gain(double value = 0) noexcept : target_(value) {}

    void moveTo(double target, std::uint64_t samples) noexcept {
        if (target == target_)
            return;
        slope_ = (target - at(left_)) / static_cast<double>(samples);
        target_ = target;
        left_ = samples;
    }

    /// Scales a block, and stays where it is: several channels share one gain.
    void apply(std::span<double> samples) const noexcept {
        std::size_t done = 0;
        for (; done < samples.size() && done < left_; ++done)
            samples[done] *= at(left_ - done);
        for (const double held = target_; double& sample : samples.subspan(done))
            sample *= held;
    }

    [[nodiscard]] double target() const noexcept { return target_; }
    /// Until it holds that.
    [[nodiscard]] std::uint64_t samplesLeft() const noexcept { return left_; }

    void advance(std::uint64_t samples) noexcept { left_ -= samples < left_ ? samples : left_; }

private:
    [[nodiscard]] double at(std::uint64_t left) const noexcept {
        return target_ - slope_ * static_cast<double>(left);
    }

    double target_ = 0, slope_ = 0;
    std::uint64_t left_ = 0;
};

} // namespace sinewright

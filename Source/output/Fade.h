#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace sinewright {

/// A raised cosine between silence and full level that can turn round at any moment.
class Fade {
public:
    Fade() = default;
    Fade(std::uint64_t length, bool open) noexcept : length_(length), at_(open ? length : 0) {}

    /// Keeps its share of the way.
    void resize(std::uint64_t length, bool open) noexcept {
        if (length != length_) {
            const double reached = length_ != 0 ? share(at_) : open ? 1 : 0;
            length_ = length;
            at_ = static_cast<std::uint64_t>(reached * static_cast<double>(length));
        }
    }

    [[nodiscard]] std::uint64_t length() const noexcept { return length_; }
    [[nodiscard]] bool hasReached(bool open) const noexcept { return at_ == (open ? length_ : 0); }

    /// This sample's gain, for a length above zero; then a step towards open or shut. It reaches zero on the
    /// last sample, `samplesLeft` after this one.
    double next(bool open, std::uint64_t samplesLeft = UINT64_MAX) noexcept {
        const double gain = 0.5 - 0.5 * std::cos(std::numbers::pi * share(std::min(at_, samplesLeft)));
        if (!hasReached(open))
            at_ = open ? at_ + 1 : at_ - 1;
        return gain;
    }

private:
    [[nodiscard]] double share(std::uint64_t at) const noexcept {
        return static_cast<double>(at) / static_cast<double>(length_);
    }

    std::uint64_t length_ = 0, at_ = 0;
};

} // namespace sinewright

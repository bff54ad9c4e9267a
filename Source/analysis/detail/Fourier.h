#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

namespace sinewright {

/// A real signal's transform, from DC to half the rate.
using Bins = std::vector<std::complex<double>>;

/// The least even length of at least `samples` with no prime factor above five, which FFTW is quick at.
[[nodiscard]] std::size_t fastFftLength(std::size_t samples);

/// FFTW's transform of real samples, in place. Any thread may make and use its own.
class RealTransform {
public:
    /// Its length is fastFftLength(samples).
    explicit RealTransform(std::size_t samples);
    ~RealTransform();
    RealTransform(const RealTransform&) = delete;
    RealTransform& operator=(const RealTransform&) = delete;
    RealTransform(RealTransform&&) = delete;
    RealTransform& operator=(RealTransform&&) = delete;

    [[nodiscard]] std::size_t length() const noexcept { return length_; }
    /// The samples and two spare values, which run() turns into each bin's real and imaginary part.
    [[nodiscard]] std::span<double> data() const noexcept;
    void run();

    /// The same on a copy, padded with zeros.
    [[nodiscard]] Bins forward(std::span<const double> samples);
    /// Undoes that.
    [[nodiscard]] std::vector<double> inverse(const Bins& bins);

private:
    struct Plans;
    std::size_t length_;
    std::unique_ptr<Plans> plans_;
};

/// The place of sample `n`, which may be negative, in a signal that repeats with this length.
[[nodiscard]] inline std::size_t wrapped(std::ptrdiff_t n, std::size_t length) noexcept {
    const auto period = static_cast<std::ptrdiff_t>(length);
    return static_cast<std::size_t>((n % period + period) % period);
}

/// Rises smoothly from 0 to 1 as `share` does, and is flat beyond.
[[nodiscard]] double raisedCosine(double share) noexcept;

} // namespace sinewright

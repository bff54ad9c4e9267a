// One FFTW plan for a whole record takes longer to make than to run three times, and its twiddle factors take
// as much memory as the record. So FFTW gets only short transforms here, by the four-step method.
//
// The N real values are read as N / 2 complex ones, in R rows of C columns. Each column is transformed; then
// each row is turned by its twiddle factors and transformed, which leaves bin r + R c in row r and column c.
// Bins k and N / 2 - k of that complex transform together give the same two bins of the real one.

#include "analysis/detail/PowerTransform.h"

#include "analysis/detail/Fftw.h"
#include "analysis/detail/Fourier.h"
#include "analysis/detail/LargeBuffers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numbers>

namespace sinewright {
namespace {

using Complex = std::complex<double>;

/// So many columns are transformed at once: four cache lines of each row.
constexpr std::size_t tileColumns = 16;

/// So many rows, and as many mirrors, are finished at once. Their bins fill whole cache lines.
constexpr std::size_t groupRows = 8;

/// The product, without the standard's slow care for infinities.
Complex times(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// exp(-2 pi i k / n) for k up to n, as the product of two entries of short tables.
class Roots {
public:
    explicit Roots(std::size_t n) {
        while (std::size_t{1} << 2 * fineBits_ < n)
            ++fineBits_;
        for (std::size_t k = 0; k < std::size_t{1} << fineBits_; ++k)
            fine_.push_back(rootOf(k, n));
        for (std::size_t k = 0; k <= n; k += fine_.size())
            coarse_.push_back(rootOf(k, n));
    }

    [[nodiscard]] Complex operator[](std::size_t k) const {
        return times(coarse_[k >> fineBits_], fine_[k & (fine_.size() - 1)]);
    }

private:
    /// Whole quarter turns come off exactly, so that the angle's rounding is that of an eighth of a turn.
    static Complex rootOf(std::size_t k, std::size_t n) {
        constexpr std::array<Complex, 4> ofQuarters{{{1.0, 0.0}, {0.0, -1.0}, {-1.0, 0.0}, {0.0, 1.0}}};
        const std::size_t quarters = (4 * k + n / 2) / n;
        const double rest = static_cast<double>(4 * k) - static_cast<double>(quarters * n);
        return times(ofQuarters[quarters % 4],
                     std::polar(1.0, -0.5 * std::numbers::pi * rest / static_cast<double>(n)));
    }

    std::size_t fineBits_ = 0;
    std::vector<Complex> fine_, coarse_;
};

/// A factor somewhat under the square root, since a tile has many columns and its rows lie far apart.
std::size_t rowsFor(std::size_t points) {
    auto rows = static_cast<std::size_t>(1.0 + std::sqrt(static_cast<double>(points)) / 4.0);
    while (points % rows != 0)
        --rows;
    return rows;
}

} // namespace

class PowerTransform::Steps {
public:
    explicit Steps(std::size_t length)
        : rows_(rowsFor(length / 2)), columns_(length / 2 / rows_), roots_(length),
          // Rows that were a power of two apart would all compete for the same few lines of the cache.
          pitch_((columns_ + 7) / 8 * 8 + 4),
          input_(fftwArray<Complex>(std::max(rows_ * tileColumns, columns_))),
          output_(fftwArray<Complex>(std::max(rows_ * tileColumns, 2 * groupRows * pitch_))) {
        for (std::size_t column = 0; column < columns_; ++column)
            ofColumns_.push_back(roots_[rows_ * column]);
        prepareToPlan(2 * (rows_ + columns_));
        const int rows = static_cast<int>(rows_);
        const int tile = static_cast<int>(tileColumns);
        tilePlan_.reset(fftw_plan_many_dft(1, &rows, tile, forFftw(input_.get()), nullptr, tile, 1,
                                           forFftw(output_.get()), nullptr, tile, 1, FFTW_FORWARD,
                                           FFTW_ESTIMATE));
        rowPlan_.reset(fftw_plan_dft_1d(static_cast<int>(columns_), forFftw(input_.get()),
                                        forFftw(output_.get()), FFTW_FORWARD, FFTW_ESTIMATE));
    }

    void run(std::span<double> values, double scale, std::span<double> powers) {
        checkMemoryToTransform(2 * (rows_ * tileColumns + columns_));
        for (std::size_t first = 0; first < columns_; first += tileColumns)
            transformColumns(values.subspan(2 * first), std::min(tileColumns, columns_ - first));
        // The mirror of row r is row R - r. That of row 0 is row 0 moved on by a column, which is just what
        // its values give under the twiddle factors of a row R.
        for (std::size_t first = 0; first <= rows_ / 2; first += groupRows) {
            const std::size_t count = std::min(groupRows, rows_ / 2 + 1 - first);
            for (std::size_t k = 0; k < count; ++k) {
                transformRow(values, first + k, finished(k));
                transformRow(values, rows_ - first - k, finished(groupRows + k));
            }
            writePowers(first, count, scale, powers);
        }
    }

private:
    [[nodiscard]] Complex* finished(std::size_t slot) const { return output_.get() + slot * pitch_; }

    /// The first `count` columns, in place.
    void transformColumns(std::span<double> values, std::size_t count) {
        const auto copy = [count](void* to, const void* from) {
            if (count == tileColumns) // A constant size is copied inline.
                std::memcpy(to, from, tileColumns * sizeof(Complex));
            else
                std::memcpy(to, from, count * sizeof(Complex));
        };
        for (std::size_t row = 0; row < rows_; ++row)
            copy(input_.get() + row * tileColumns, &values[2 * row * columns_]);
        fftw_execute(tilePlan_.get());
        for (std::size_t row = 0; row < rows_; ++row)
            copy(&values[2 * row * columns_], output_.get() + row * tileColumns);
    }

    void transformRow(std::span<const double> values, std::size_t row, Complex* to) {
        const double* const from = &values[2 * (row % rows_) * columns_];
        Complex* const turned = input_.get();
        std::array<Complex, 32> near;
        for (std::size_t j = 0; j < std::min(near.size(), columns_); ++j)
            near[j] = roots_[2 * row * j];
        for (std::size_t first = 0; first < columns_; first += near.size()) {
            const Complex far = roots_[2 * row * first];
            for (std::size_t j = 0, at = first; j < std::min(near.size(), columns_ - first); ++j, ++at)
                turned[at] = times({from[2 * at], from[2 * at + 1]}, times(far, near[j]));
        }
        fftw_execute_dft(rowPlan_.get(), forFftw(turned), forFftw(to));
    }

    /// The bins of `count` finished rows from `first` on, and of their mirrors.
    void writePowers(std::size_t first, std::size_t count, double scale, std::span<double> powers) const {
        std::array<Complex, groupRows> ofRows;
        for (std::size_t k = 0; k < count; ++k)
            ofRows[k] = roots_[first + k];
        for (std::size_t column = 0; column < columns_; ++column) {
            for (std::size_t k = 0; k < count; ++k) {
                const Complex own = finished(k)[column];
                const Complex mirror = std::conj(finished(groupRows + k)[columns_ - 1 - column]);
                // Twice the transforms of the even samples and of the odd ones, the latter with their delay.
                const Complex even = own + mirror;
                const Complex odd = times({own.imag() - mirror.imag(), mirror.real() - own.real()},
                                          times(ofRows[k], ofColumns_[column]));
                const std::size_t bin = first + k + rows_ * column;
                powers[bin] = 0.25 * scale * std::norm(even + odd);
                powers[powers.size() - 1 - bin] = 0.25 * scale * std::norm(even - odd);
            }
        }
    }

    std::size_t rows_;
    std::size_t columns_;
    Roots roots_;
    std::vector<Complex> ofColumns_; // The root of each column's first bin.
    std::size_t pitch_;              // Of the finished rows.
    FftwArray<Complex> input_, output_;
    FftwPlan tilePlan_, rowPlan_;
};

PowerTransform::PowerTransform(std::size_t samples)
    : length_(fastFftLength(samples)), steps_(std::make_unique<Steps>(length_)) {}

PowerTransform::~PowerTransform() = default;

std::vector<double> PowerTransform::powersOf(std::span<double> values, double scale) {
    std::vector<double> powers;
    makeRoom(powers, length_ / 2 + 1);
    powers.resize(length_ / 2 + 1);
    steps_->run(values, scale, powers);
    return powers;
}

} // namespace sinewright

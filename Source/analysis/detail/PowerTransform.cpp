// One FFTW plan for a whole record takes longer to make than to run three times, and its twiddle factors take
// as much memory as the record. So FFTW gets only short transforms here, by the four-step method.
//
// The N real values lie in R rows of C pairs, and each column of pairs is transformed as complex numbers.
// Rows r and -r then give row r of the even samples and of the odd ones. Each is turned by its twiddle
// factors and transformed, and their sum and difference in column c are bins k = r + R c and N / 2 - k of the
// whole.

#include "analysis/detail/PowerTransform.h"

#include "analysis/detail/Fftw.h"
#include "analysis/detail/Fourier.h"
#include "analysis/detail/LargeBuffers.h"
#include "analysis/detail/Windowing.h"
#include "vector/detail/RecordKernels.h"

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

/// The bins of so many rows are written at once, as they fill two cache lines.
constexpr std::size_t groupRows = 16;

/// Where memory is read or written in long strides, it is fetched this many ahead, which covers its latency.
constexpr std::size_t stridesAhead = 12;

/// A bin under the steep window is a weighted sum of the plain bins up to this far from it.
constexpr std::size_t steepReach = steepCosines.size() / 2;

/// Time runs from the record's start here, and not from the window's middle, so the signs alternate.
constexpr auto steepWeights = [] {
    auto weights = steepCosines;
    for (std::size_t j = 1; j < weights.size(); j += 2)
        weights[j] = -weights[j];
    return weights;
}();

/// So many rows are kept for those sums.
constexpr std::size_t keptRows = groupRows + 2 * steepReach;

/// Fetches `count` doubles, from so many away.
void prefetchRun(const double* from, std::ptrdiff_t away, std::size_t count) {
    for (std::size_t at = 0; at <= count; at += doublesInCacheLine)
        prefetch(from, away + static_cast<std::ptrdiff_t>(at));
}

/// The product, without the standard's slow care for infinities.
Complex times(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// exp(-2 pi i k / n) as the product of two entries of short tables.
class Roots {
public:
    explicit Roots(std::size_t n) : n_(n) {
        while (std::size_t{1} << 2 * fineBits_ < n)
            ++fineBits_;
        for (std::size_t k = 0; k < std::size_t{1} << fineBits_; ++k)
            fine_.push_back(rootOf(k, n));
        for (std::size_t k = 0; k < n; k += fine_.size())
            coarse_.push_back(rootOf(k, n));
    }

    [[nodiscard]] Complex operator[](std::ptrdiff_t index) const {
        const std::size_t k = wrapped(index, n_);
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

    std::size_t n_;
    std::size_t fineBits_ = 0;
    std::vector<Complex> fine_, coarse_;
};

/// The largest factor up to the square root.
std::size_t rowsFor(std::size_t points) {
    auto rows = static_cast<std::size_t>(std::sqrt(static_cast<double>(points)));
    while (points % rows != 0)
        --rows;
    return rows;
}

/// The powers of one spectrum, which come a few rows at a time.
struct Powers {
    Powers(std::size_t length, double factor) : scale(0.25 * factor) { // The bins come twice their size.
        makeRoom(bins, length / 2 + 1);
        bins.resize(length / 2 + 1);
    }

    std::vector<double> bins;
    double scale;
};

} // namespace

class PowerTransform::Steps {
public:
    explicit Steps(std::size_t length)
        : rows_(rowsFor(length / 2)), columns_(length / 2 / rows_), roots_(2 * length),
          // Rows that were a power of two apart would all compete for the same few lines of the cache.
          pitch_((columns_ + 7) / 8 * 8 + 4),
          input_(fftwArray<Complex>(std::max(rows_ * tileColumns, 2 * pitch_))),
          output_(fftwArray<Complex>(std::max(rows_ * tileColumns, 2 * keptRows * pitch_))) {
        for (std::size_t column = 0; column < columns_; ++column)
            ofColumns_.push_back(roots_[static_cast<std::ptrdiff_t>(2 * rows_ * column)]);
        prepareToPlan(2 * (rows_ + columns_));
        const int rows = static_cast<int>(rows_);
        const int tile = static_cast<int>(tileColumns);
        tilePlan_.reset(fftw_plan_many_dft(1, &rows, tile, forFftw(input_.get()), nullptr, tile, 1,
                                           forFftw(output_.get()), nullptr, tile, 1, FFTW_FORWARD,
                                           FFTW_ESTIMATE));
        rowPlan_.reset(fftw_plan_dft_1d(static_cast<int>(columns_), forFftw(input_.get()),
                                        forFftw(output_.get()), FFTW_FORWARD, FFTW_ESTIMATE));
    }

    /// `steep` may be null.
    void run(std::span<double> values, Powers& plain, Powers* steep) {
        checkMemoryToTransform(2 * (rows_ * tileColumns + columns_));
        for (std::size_t first = 0; first < columns_; first += tileColumns)
            transformColumns(values.subspan(2 * first), std::min(tileColumns, columns_ - first));
        // Any row can be had, even one that is negative, so the window's sums have no edge to stop at.
        const std::ptrdiff_t reach = steep != nullptr ? steepReach : 0;
        std::ptrdiff_t next = -reach;
        for (std::size_t first = 0; first <= rows_ / 2; first += groupRows) {
            const std::size_t count = std::min(groupRows, rows_ / 2 + 1 - first);
            for (; next < static_cast<std::ptrdiff_t>(first + count) + reach; ++next)
                transformRow(values, next);
            for (const Side side : {Side::rising, Side::falling})
                for (std::size_t column = 0; column < columns_; column += patchColumns)
                    write({side, first, count, column, std::min(patchColumns, columns_ - column)}, plain,
                          steep);
        }
    }

private:
    /// A row gives bins k, which rise along it, and bins N / 2 - k.
    enum class Side { rising, falling };

    /// So many columns of the rows that are kept fit in the fastest cache, or nearly.
    static constexpr std::size_t patchColumns = 64;

    struct Patch {
        Side side;
        std::size_t firstRow, rows, firstColumn, columns;
    };

    using PatchRows = std::array<const Complex*, groupRows>;

    [[nodiscard]] Complex* binsOf(std::ptrdiff_t row, Side side) const {
        return output_.get() + (2 * wrapped(row, keptRows) + (side == Side::rising ? 0 : 1)) * pitch_;
    }

    /// The first `count` columns, in place.
    void transformColumns(std::span<double> values, std::size_t count) {
        const auto copy = [count](void* to, const void* from) {
            if (count == tileColumns) // A constant size is copied inline.
                std::memcpy(to, from, tileColumns * sizeof(Complex));
            else
                std::memcpy(to, from, count * sizeof(Complex));
        };
        for (std::size_t row = 0; row < rows_; ++row) {
            const double* const from = &values[2 * row * columns_];
            prefetchRun(from, static_cast<std::ptrdiff_t>(2 * stridesAhead * columns_), 2 * tileColumns);
            copy(input_.get() + row * tileColumns, from);
        }
        fftw_execute(tilePlan_.get());
        for (std::size_t row = 0; row < rows_; ++row)
            copy(&values[2 * row * columns_], output_.get() + row * tileColumns);
    }

    /// Each bin also gets the row's share of half a sample's delay, which makes the window's weights real.
    void transformRow(std::span<const double> values, std::ptrdiff_t row) {
        const double* const own = &values[2 * wrapped(row, rows_) * columns_];
        const double* const mirror = &values[2 * wrapped(-row, rows_) * columns_];
        Complex* const even = input_.get();
        Complex* const odd = even + pitch_;
        std::array<Complex, 32> near;
        for (std::size_t j = 0; j < std::min(near.size(), columns_); ++j)
            near[j] = roots_[4 * row * static_cast<std::ptrdiff_t>(j)];
        const auto oneRow = static_cast<std::ptrdiff_t>(2 * columns_);
        const Complex oneSample = roots_[2 * row];
        for (std::size_t first = 0; first < columns_; first += near.size()) {
            prefetchRun(own + 2 * first, oneRow, 2 * near.size());
            prefetchRun(mirror + 2 * first, -oneRow, 2 * near.size());
            const Complex far = roots_[row * static_cast<std::ptrdiff_t>(4 * first + 1)];
            for (std::size_t at = first; at < std::min(first + near.size(), columns_); ++at) {
                const Complex a{own[2 * at], own[2 * at + 1]};
                const Complex b{mirror[2 * at], mirror[2 * at + 1]};
                const Complex twiddle = times(far, near[at - first]);
                even[at] = times(a + std::conj(b), twiddle);
                odd[at] = times({a.imag() + b.imag(), b.real() - a.real()}, twiddle);
            }
        }
        Complex* const rising = binsOf(row, Side::rising);
        Complex* const falling = binsOf(row, Side::falling);
        fftw_execute_dft(rowPlan_.get(), forFftw(even), forFftw(rising));
        fftw_execute_dft(rowPlan_.get(), forFftw(odd), forFftw(falling));
        for (std::size_t at = 0; at < columns_; ++at) {
            const Complex delayed = times(falling[at], times(oneSample, ofColumns_[at]));
            falling[at] = rising[at] - delayed;
            rising[at] += delayed;
        }
    }

    void write(const Patch& patch, Powers& plain, Powers* steep) {
        const auto binsAt = [&](std::size_t k, std::ptrdiff_t away) {
            return binsOf(static_cast<std::ptrdiff_t>(patch.firstRow + k) + away, patch.side) +
                   patch.firstColumn;
        };
        PatchRows rows{};
        for (std::size_t k = 0; k < patch.rows; ++k)
            rows[k] = binsAt(k, 0);
        writePowers(patch, rows, plain);
        if (steep == nullptr)
            return;
        for (std::size_t k = 0; k < patch.rows; ++k) {
            std::array<const double*, steepCosines.size()> neighbours{};
            for (std::size_t j = 0; j < neighbours.size(); ++j)
                neighbours[j] =
                    *forFftw(binsAt(k, static_cast<std::ptrdiff_t>(j) - std::ptrdiff_t{steepReach}));
            recordKernels().weightedSum(steepWeights, neighbours.data(),
                                        {*forFftw(windowed_[k].data()), 2 * patch.columns});
            rows[k] = windowed_[k].data();
        }
        writePowers(patch, rows, *steep);
    }

    void writePowers(const Patch& patch, const PatchRows& rows, Powers& powers) const {
        const bool rises = patch.side == Side::rising;
        double* const origin = rises ? &powers.bins.front() : &powers.bins.back();
        const std::ptrdiff_t direction = rises ? 1 : -1;
        const auto ahead =
            direction * static_cast<std::ptrdiff_t>(stridesAhead * rows_ + (rises ? 0 : groupRows));
        const double scale = powers.scale;
        for (std::size_t at = 0; at < patch.columns; ++at) {
            const auto first = static_cast<std::ptrdiff_t>(patch.firstRow + rows_ * (patch.firstColumn + at));
            double* const bins = origin + direction * first;
            prefetchRun(bins, ahead, groupRows);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < patch.rows; ++k)
                bins[direction * static_cast<std::ptrdiff_t>(k)] = scale * std::norm(rows[k][at]);
        }
    }

    std::size_t rows_;
    std::size_t columns_;
    Roots roots_;
    std::vector<Complex> ofColumns_; // The root of each column's first bin.
    std::size_t pitch_;              // Of the rows that are kept.
    FftwArray<Complex> input_, output_;
    std::array<std::array<Complex, patchColumns>, groupRows> windowed_;
    FftwPlan tilePlan_, rowPlan_;
};

PowerTransform::PowerTransform(std::size_t samples)
    : length_(fastFftLength(samples)), steps_(std::make_unique<Steps>(length_)) {}

PowerTransform::~PowerTransform() = default;

std::vector<double> PowerTransform::powersOf(std::span<double> values, double scale) {
    Powers plain(length_, scale);
    steps_->run(values, plain, nullptr);
    return std::move(plain.bins);
}

std::array<std::vector<double>, 2>
PowerTransform::plainAndSteepPowersOf(std::span<double> values, double plainScale, double steepScale) {
    Powers plain(length_, plainScale);
    Powers steep(length_, steepScale);
    steps_->run(values, plain, &steep);
    return {std::move(plain.bins), std::move(steep.bins)};
}

} // namespace sinewright

#include "listening/Staircase.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sinewright::listening {
namespace {

/// The first two tell more of where the staircase began than of the listener.
constexpr std::size_t reversalsNeeded = 10, reversalsUsed = 8;
/// Twice the usual length. It is reached only by answers that are neither plainly heard nor plainly guessed.
constexpr std::size_t mostTrials = 80;

/// The chance of a right answer this many rungs past the last one that a listener hears. It is 70% half a
/// rung on, and one answer in 25 is a slip.
double chanceOfRight(double rungsPast) {
    constexpr double spread = 0.45; // From a quarter to three quarters heard in one rung, which is 6 dB.
    return 0.5 + 0.46 / (1 + 1.3 * std::exp((rungsPast - 0.5) / spread));
}

} // namespace

double chanceOfGuessing(int correct, int trials) {
    double chance = 0;
    double term = std::ldexp(1.0, -trials); // Of exactly `right`, from all of them downwards.
    for (int right = trials; right >= std::max(correct, 0); --right) {
        chance += term;
        term = term * right / (trials - right + 1);
    }
    return std::min(chance, 1.0);
}

void Staircase::answer(bool right) {
    ++trials_;
    for (std::size_t last = 0; last < odds_.size(); ++last) {
        const double chance = chanceOfRight(static_cast<double>(rung_) - static_cast<double>(last));
        odds_[last] *= 2 * (right ? chance : 1 - chance);
    }
    halfway_ = right && !halfway_;
    if (!halfway_)
        step(right);
}

/// A step past either end stays there and counts as a reversal, or the staircase might never finish.
void Staircase::step(bool harder) {
    const bool atEnd = harder ? rung_ + 1 == odds_.size() : rung_ == 0;
    if (atEnd || lastHarder_ == !harder)
        reversals_.push_back(rung_);
    lastHarder_ = harder;
    if (!atEnd)
        rung_ = harder ? rung_ + 1 : rung_ - 1;
}

/// A staircase lingers where its answers happened to be right, so its score is no binomial. But a guesser's
/// mean odds ever reach 1 / p with a chance of p at most, whatever picks the rungs and the end (Ville).
double Staircase::evidence() const noexcept {
    return std::accumulate(odds_.begin(), odds_.end(), 0.0) / static_cast<double>(odds_.size());
}

bool Staircase::isDone() const noexcept {
    const bool plain = evidence() >= 1 / significance || evidence() <= significance;
    return reversals_.size() >= reversalsNeeded && (plain || trials_ >= mostTrials);
}

double Staircase::mean() const {
    const std::size_t sum =
        std::accumulate(reversals_.end() - reversalsUsed, reversals_.end(), std::size_t{0});
    return static_cast<double>(sum) / reversalsUsed;
}

std::optional<std::size_t> Staircase::threshold() const {
    return evidence() >= 1 / significance ? std::optional(static_cast<std::size_t>(mean())) : std::nullopt;
}

} // namespace sinewright::listening

#include "listening/Staircase.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sinewright::listening {
namespace {

/// The first two tell more of where the staircase began than of the listener.
constexpr std::ptrdiff_t reversalsLeftOut = 2;

/// A staircase lingers where its answers happened to be right, so a guesser's score at the rungs that it
/// picks is better than chance. This bar keeps guessers who get a threshold under `significance`.
constexpr double thresholdSignificance = 0.02;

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
    trials_.push_back({rung_, right});
    halfway_ = right && !halfway_;
    if (!halfway_)
        step(right);
}

/// A step past either end stays there and counts as a reversal, or the staircase might never finish.
void Staircase::step(bool harder) {
    const bool atEnd = harder ? rung_ + 1 == rungs_ : rung_ == 0;
    if (atEnd || lastHarder_ == !harder)
        reversals_.push_back(rung_);
    lastHarder_ = harder;
    if (!atEnd)
        rung_ = harder ? rung_ + 1 : rung_ - 1;
}

double Staircase::mean() const {
    const auto first = reversals_.begin() + reversalsLeftOut;
    return static_cast<double>(std::accumulate(first, reversals_.end(), std::size_t{0})) /
           static_cast<double>(reversals_.end() - first);
}

std::optional<std::size_t> Staircase::threshold() const {
    const auto hardest = static_cast<std::size_t>(mean());
    int asked = 0;
    int right = 0;
    for (const Trial& trial : trials_) {
        asked += trial.rung <= hardest ? 1 : 0;
        right += trial.rung <= hardest && trial.right ? 1 : 0;
    }
    return chanceOfGuessing(right, asked) < thresholdSignificance ? std::optional(hardest) : std::nullopt;
}

} // namespace sinewright::listening

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace sinewright::listening {

/// The chance of this many right answers or more by guessing: the one-sided binomial p-value.
[[nodiscard]] double chanceOfGuessing(int correct, int trials);

/// A score that guessing reaches less often than this is taken for hearing.
inline constexpr double significance = 0.05;

/// Levitt's two-down, one-up staircase, over rungs that get harder from 0. It settles where 70.7% of the
/// answers are right. It ends after ten reversals, once the answers plainly are or are not guesses.
class Staircase {
public:
    Staircase(std::size_t rungs, std::size_t first) : rung_(first), odds_(rungs, 1.0) {}

    [[nodiscard]] std::size_t rung() const noexcept { return rung_; }
    [[nodiscard]] bool isDone() const noexcept;
    void answer(bool right);

    /// Once it is done: the mean rung of the last eight reversals.
    [[nodiscard]] double mean() const;
    /// The hardest rung that is heard: the last at or under the mean. Empty if the answers may be guesses.
    [[nodiscard]] std::optional<std::size_t> threshold() const;

private:
    void step(bool harder);
    [[nodiscard]] double evidence() const noexcept;

    std::size_t rung_;
    std::size_t trials_ = 0;
    bool halfway_ = false; // One of the two right answers has been given.
    std::optional<bool> lastHarder_;
    std::vector<std::size_t> reversals_;
    // For each rung: how much likelier the answers are from one who hears up to it than from a guesser.
    std::vector<double> odds_;
};

} // namespace sinewright::listening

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
/// answers are right.
class Staircase {
public:
    static constexpr std::size_t reversalsNeeded = 10;

    Staircase(std::size_t rungs, std::size_t first) : rungs_(rungs), rung_(first) {}

    [[nodiscard]] std::size_t rung() const noexcept { return rung_; }
    [[nodiscard]] std::size_t reversals() const noexcept { return reversals_.size(); }
    [[nodiscard]] bool isDone() const noexcept { return reversals() >= reversalsNeeded; }
    void answer(bool right);

    /// Once it is done: the mean rung of the reversals, without those on the way to the threshold.
    [[nodiscard]] double mean() const;
    /// The hardest rung that is heard: the last at or under the mean. Empty if the answers up to there are
    /// no better than guesses.
    [[nodiscard]] std::optional<std::size_t> threshold() const;

private:
    struct Trial {
        std::size_t rung;
        bool right;
    };

    void step(bool harder);

    std::size_t rungs_, rung_;
    bool halfway_ = false; // One of the two right answers has been given.
    std::optional<bool> lastHarder_;
    std::vector<std::size_t> reversals_;
    std::vector<Trial> trials_;
};

} // namespace sinewright::listening

#pragma once

#include "listening/Ladder.h"
#include "model/listen/Audition.h"
#include "model/listen/Background.h"

namespace sinewright::model {

/// The algorithms by how audible they are, the one that is chosen, and how much of its error is played.
class Explorer {
public:
    explicit Explorer(Audition& audition) : audition_(audition) {}

    /// After Audition::follow(), and only while the workspace is open: this is what starts the measuring.
    void follow();
    /// Stops measuring, and forgets the choice.
    void close();
    [[nodiscard]] bool isBusy() const noexcept { return surveying_.isBusy() || preparing_.isBusy(); }

    /// Each with its usual options, the most audible first. Empty until they have been measured.
    [[nodiscard]] const std::vector<listening::Rating>& ranking() const noexcept { return ranking_; }
    [[nodiscard]] std::optional<std::size_t> chosenRow() const;
    /// At first that of the instrument's own settings. Empty if they have none.
    [[nodiscard]] const std::optional<listening::Tone>& tone() const noexcept { return tone_; }
    /// Of the tone that was measured last. Null if there is none.
    [[nodiscard]] const listening::Rating* rating() const noexcept {
        return ready_ ? &ready_->rating : nullptr;
    }
    /// As for listening::Blend.
    [[nodiscard]] double position() const noexcept { return position_; }
    /// What is to be heard at that position, or why nothing is.
    [[nodiscard]] std::string note() const;
    /// Whether the note says that an error is predicted to be heard.
    [[nodiscard]] bool isAudible() const;

    /// Makes this the choice, and plays it only if the last one is playing.
    void select(const listening::Tone& tone);

    // Each of these plays the choice, once it has been measured.

    void choose(std::size_t row);
    /// Up or down the ranking.
    void step(int rows);
    /// Turns the algorithm's own option by this many of its values.
    void turn(int steps);
    void setPosition(double position);
    /// To the finest value of the algorithm's option that is predicted to be audible. If there is none, to
    /// the position at which the error reaches its threshold.
    void goToThreshold();

    /// Makes the choice the instrument's own algorithm.
    void keep();

private:
    struct Ready {
        listening::Rating rating;
        listening::Blend blend;
    };

    void survey(const listening::Tone& own);
    void rank();
    void audition(const listening::Tone& tone);
    void prepare();
    void take(const Ready& ready);
    [[nodiscard]] double marginDb() const;

    Audition& audition_;
    std::optional<listening::Tone> own_, tone_;
    std::vector<listening::Rating> ranking_;
    double rankedSplDb_ = 0;
    std::optional<Ready> ready_;
    std::string fault_;
    double position_ = listening::Blend::real;
    Background surveying_, preparing_;
};

} // namespace sinewright::model

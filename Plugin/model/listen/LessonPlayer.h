#pragma once

#include "listening/Lessons.h"
#include "listening/Rating.h"
#include "model/listen/Audition.h"
#include "model/listen/Background.h"

namespace sinewright::model {

/// Plays either side of a lesson, at the instrument's own level.
class LessonPlayer {
public:
    explicit LessonPlayer(Audition& audition) : audition_(audition) {}

    /// After Audition::follow().
    void follow();
    void close();
    [[nodiscard]] bool isBusy() const noexcept { return preparing_.isBusy(); }

    /// Its place in listening::lessons().
    [[nodiscard]] std::size_t lesson() const noexcept { return lesson_; }
    /// The side that is playing, if either is.
    [[nodiscard]] std::optional<std::size_t> side() const noexcept;
    /// Null until the lesson has been measured.
    [[nodiscard]] const listening::Rating* rating(std::size_t side) const noexcept;
    /// Why the lesson cannot be played, or nothing.
    [[nodiscard]] const std::string& fault() const noexcept { return fault_; }

    /// Plays its side A.
    void choose(std::size_t lesson);
    void play(std::size_t side);

private:
    struct Ready {
        std::array<listening::Rating, 2> ratings;
        listening::Pair pair;
    };

    void prepare();

    Audition& audition_;
    std::size_t lesson_ = 0, side_ = 0;
    std::uint32_t rate_ = 0;
    std::optional<Ready> ready_;
    std::string fault_;
    Background preparing_;
};

} // namespace sinewright::model

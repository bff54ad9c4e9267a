#pragma once

#include "listening/BlindTest.h"
#include "model/listen/Audition.h"
#include "model/listen/Background.h"

namespace sinewright::model {

/// A blind test in the window. Its tones are fixed when it starts: of the instrument's settings, only
/// Output, the mutes, the polarities and a lower Level reach it after that.
class TestRunner {
public:
    enum class Stage : std::uint8_t { idle, matching, running };

    explicit TestRunner(Audition& audition) : audition_(audition) {}

    /// After Audition::follow().
    void follow();
    [[nodiscard]] Stage stage() const noexcept;

    /// Tests this tone against the pure one: by a staircase if there is a dial, and else by ABX.
    void start(const listening::Tone& tone, std::optional<listening::Dial> find, int trials);
    /// Gives it up, with no score.
    void stop();

    // These do nothing unless it is running.

    void play(listening::Key key);
    void pause();
    /// Not until X has been played, so that a double click answers once.
    void answer(listening::Key same);

    [[nodiscard]] std::optional<listening::Key> playing() const noexcept { return playing_; }
    /// The one that is running or that ran last. Null if there is none.
    [[nodiscard]] const listening::BlindTest* test() const noexcept { return test_.get(); }
    /// Why the last one did not start, or nothing.
    [[nodiscard]] const std::string& refusal() const noexcept { return refusal_; }
    /// The result and its conditions, as text.
    [[nodiscard]] std::string record() const;
    /// The conditions alone, a line each.
    [[nodiscard]] std::string conditions() const;
    /// The test's warnings, in the window's words.
    [[nodiscard]] std::string notes() const;

private:
    Audition& audition_;
    std::shared_ptr<listening::BlindTest> test_;
    std::optional<listening::Key> playing_;
    bool noticedLevel_ = false;
    std::string refusal_;
    Background matching_;
};

} // namespace sinewright::model

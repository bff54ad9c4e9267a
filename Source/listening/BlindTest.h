#pragma once

#include "listening/Ladder.h"
#include "listening/Playback.h"
#include "listening/Staircase.h"

#include <random>

namespace sinewright::listening {

struct TestRequest {
    Tone tone, against;       ///< A and B.
    std::optional<Dial> find; ///< A staircase turns this dial of A. Without one it is an ABX test.
    int trials = 16;          ///< Of an ABX test.
    double splDb = usualSplDb;
    double levelDbfs = -20;
};

/// The number of trials of an ABX test, as typed. Throws InputError.
[[nodiscard]] int parseTrials(std::string_view text);

enum class Key : std::uint8_t { a, b, x };

/// A run of trials, in each of which X is A or B by the toss of a coin. Their number, or the rule that ends
/// them, is fixed beforehand, and nothing tells the score until the end. Not thread-safe.
class BlindTest {
public:
    /// Matches every pair that it may need, which can take a second. Throws InputError if it cannot.
    explicit BlindTest(const TestRequest& request, measure::StopToken stop = {},
                       std::uint32_t seed = std::random_device{}());

    [[nodiscard]] const TestRequest& request() const noexcept { return request_; }
    /// Once, before the trials: the name of the device, if that is known, and the format of its samples.
    void setOutput(std::string name, SampleFormat format);
    /// Adds to the warnings, which are kept with the result.
    void note(Phrase warning) { warnings_.push_back(std::move(warning)); }
    /// What is not as it was asked for, or may spoil the test.
    [[nodiscard]] const std::vector<Phrase>& warnings() const noexcept { return warnings_; }

    /// Each call is a new take, so that it is played through the gap even if the sound stays the same.
    [[nodiscard]] Cue play(Key key);
    [[nodiscard]] Cue silence();
    [[nodiscard]] bool hasPlayedX() const noexcept { return playedX_; }
    /// Takes the answer that X is A, or B, and goes on to the next trial.
    void answer(Key same);
    [[nodiscard]] bool isDone() const noexcept;

    /// Such as "A is table:8 and B is minimax".
    [[nodiscard]] std::string sides() const;
    /// Such as "Trial 3 of 16".
    [[nodiscard]] std::string progress() const;

    /// One or two sentences. A test that is not done has no score.
    [[nodiscard]] std::string verdict() const;
    /// The result with its conditions, for scripts.
    [[nodiscard]] measure::Figures figures() const;
    /// How a front end words a phrase.
    using Wording = std::function<std::string(const Phrase&)>;
    /// For people, each with its label.
    [[nodiscard]] std::vector<std::pair<std::string_view, std::string>> conditions(const Wording& word) const;
    /// The verdict and the conditions, as lines of text.
    [[nodiscard]] std::string record(const Wording& word) const;

private:
    struct Rung {
        int value = 0;
        Pair pair;
    };

    void prepareStaircase(Dial dial, measure::StopToken stop);
    void noteConditions();
    void toss();
    [[nodiscard]] const Rung& rung() const noexcept { return rungs_[staircase_ ? staircase_->rung() : 0]; }
    [[nodiscard]] std::string labelOfA() const;
    [[nodiscard]] std::optional<int> threshold() const;

    TestRequest request_;
    std::vector<Rung> rungs_;
    std::optional<Staircase> staircase_;
    std::optional<double> audibilityDb_;
    std::optional<int> predictedThreshold_;
    std::vector<Phrase> warnings_;
    std::string output_, began_;
    SampleFormat format_ = SampleFormat::f64;
    std::mt19937 coin_;
    Key x_ = Key::a;
    bool playedX_ = false;
    std::uint32_t take_ = 0;
    int answered_ = 0, correct_ = 0;
    measure::Rows answers_;
};

} // namespace sinewright::listening

#pragma once

#include "listening/Masking.h"
#include "listening/Playback.h"
#include "model/Instrument.h"

namespace sinewright::model {

/// What the Listen workspace plays in place of the instrument's own signal. It changes no setting, so no host
/// and no saved state knows of it, and the instrument's own signal is back once this is gone. Message thread
/// only, like all of this folder.
class Audition {
public:
    enum class Source : std::uint8_t { own, algorithm, lesson, test };

    explicit Audition(Instrument& instrument) : instrument_(instrument) {}
    ~Audition() { leave(); }
    Audition(const Audition&) = delete;
    Audition& operator=(const Audition&) = delete;

    /// Catches up with the instrument. Whoever changes its settings means to hear them, so that ends an
    /// audition, unless it is a blind test or the change is one that the audition can follow.
    void follow();

    [[nodiscard]] const Setup& setup() const noexcept { return *setup_; }
    /// The sine of the instrument's own settings, or else why there is none.
    [[nodiscard]] const std::optional<listening::Tone>& ownTone() const noexcept { return ownTone_; }
    [[nodiscard]] const std::string& problem() const noexcept { return problem_; }
    /// Why nothing can be heard, whatever is played; or nothing.
    [[nodiscard]] std::string silence() const;
    /// Of what it plays.
    [[nodiscard]] double levelDbfs() const;
    /// The finest that the output carries, so that the word length and dither that are set hide nothing.
    [[nodiscard]] SampleFormat format() const noexcept { return setup_->io.format; }

    /// The sound level that predictions take the tone to have.
    double splDb = listening::usualSplDb;

    [[nodiscard]] Source source() const noexcept { return source_; }
    /// Says whose turn it is, while what it will play is being measured.
    void claim(Source source) noexcept { source_ = source; }
    /// Plays a cue through the gap. If it would be louder than what it replaces, Output goes off first.
    void play(listening::Cue cue);
    /// Glides to another mix of the same tone.
    void remix(const listening::Mix& mix);
    /// Back to the instrument's own signal.
    void end();
    /// The same, where that was not what the user asked for: after an error alone, Output goes off first.
    void leave();

    [[nodiscard]] Instrument& instrument() const noexcept { return instrument_; }

private:
    [[nodiscard]] bool canFollow(const Setup& next) const;
    void guard(const listening::Cue& cue);

    Instrument& instrument_;
    std::unique_ptr<Setup> setup_ = std::make_unique<Setup>();
    std::optional<std::uint64_t> revision_;
    std::optional<listening::Tone> ownTone_;
    std::string problem_;
    Source source_ = Source::own;
    std::optional<listening::Cue> cue_;
    double acceptedWeight_ = 0; // The highest loudnessWeight() of a pitch that this audition has played.
};

} // namespace sinewright::model

#pragma once

#include "analysis/ErrorCycle.h"
#include "measure/Reading.h"
#include "model/Meters.h"
#include "plot/CurvePlot.h"

namespace sinewright::model {

/// One measurement, as the window shows it.
struct Reading {
    static constexpr std::size_t errorPoints = 400;

    struct Mark {
        std::string label; ///< May be empty.
        double hertz = 0;
        double dbfs = 0;
        bool isTone = false; ///< One that was played, and not what was made of it.
        bool aliased = false;
    };

    // Where a live one is from, and what is being played there.
    bool input = false;
    int channel = 1;
    SignalKind signal = SignalKind::sine;

    double rateHz = 48000;
    bool rateKnown = true;      ///< If not, its hertz are cycles a sample.
    bool fullScaleKnown = true; ///< If not, its dBFS are plain decibels.
    std::size_t samples = 0;    ///< Zero if none are arriving.
    std::uint64_t averages = 0; ///< How many whole records it is the mean of.
    std::string note;           ///< The record and the band, in a few words.

    measure::Summary summary; ///< With no figures for a spectrum alone.
    std::span<const Meter> meters = meters::sine;
    std::vector<Phrase> warnings; ///< Why figures are missing, or why to doubt them.

    std::optional<ToneFigures> tone;
    Spectrum spectrum;                 ///< Empty for digital silence, and for a sweep.
    std::vector<Mark> marks;           ///< The tones first.
    std::optional<double> carrierDbfs; ///< What dBc are against.
    std::optional<Band> focus;         ///< The part of the spectrum that this signal is about.
    std::vector<ErrorAtPhase> error;
    std::vector<plot::CurvePanel> curves;
    std::vector<double> record; ///< The newest, for saving; only of a live one.

    [[nodiscard]] bool empty() const noexcept { return spectrum.levelsDbfs.size() < 2; }
};

/// Any thread but the audio thread; it takes time in proportion to the record.
[[nodiscard]] Reading readingOf(const measure::Reading& result);

[[nodiscard]] std::span<const Meter> metersOf(SignalKind signal);
/// Where the J-test and the CCIF pair put what they show. Empty for the others, which fill the spectrum.
[[nodiscard]] std::optional<Band> focusOf(const measure::PlayedTones& played);

/// A meter's figure with no value, for its label.
[[nodiscard]] const measure::Figure& blankFigureOf(const Meter& meter);

/// A warning in the window's words, without any advice that needs an option which only the command line has.
[[nodiscard]] std::string wordedForMeters(const Phrase& warning);

} // namespace sinewright::model

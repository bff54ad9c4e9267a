#include "ui/SpectrumView.h"

#include "model/Wording.h"
#include "plot/detail/SpectrumPlot.h"
#include "ui/JuceCanvas.h"
#include "ui/Theme.h"
#include "ui/TrueMinus.h"

#include <algorithm>
#include <cmath>

namespace sinewright::ui {
namespace {

constexpr float frequencyLabelHeight = 20.0F;
constexpr double snapPixels = 6.0;
constexpr double headroomPixels = 20.0; // Above the top level, for the tone's own mark.
constexpr double floorStepDb = 20.0;
constexpr double shallowestFloorDbfs = -120.0;
constexpr double deepestFloorDbfs = -420.0; // Under the rounding noise of doubles in one bin.

/// Moves the floor to just under the noise, but not for a mere flicker.
double followNoise(double floorDbfs, double noiseDbfs) {
    constexpr double marginDb = 15.0, flickerDb = 5.0;
    const double wanted = std::clamp(noiseDbfs - marginDb, deepestFloorDbfs, shallowestFloorDbfs);
    const bool moves = wanted < floorDbfs - flickerDb || wanted > floorDbfs + floorStepDb + flickerDb;
    return moves ? floorStepDb * std::floor(wanted / floorStepDb) : floorDbfs;
}

bool isSameFocus(const std::optional<Band>& one, const std::optional<Band>& other) {
    return one && other ? one->lowHz == other->lowHz && one->highHz == other->highHz : !one && !other;
}

std::string hertzText(const model::Reading& reading, double hertz) {
    if (!reading.rateKnown)
        return fmt::format("{:.6g} fs", hertz);
    return hertz >= 1e6 ? model::formatFixed(hertz / 1e6, 5) + " MHz"
                        : model::formatFixed(hertz, reading.spectrum.binHz < 0.2 ? 2 : 1) + " Hz";
}

} // namespace

SpectrumView::SpectrumView() {
    theme::describe(*this, "Spectrum",
                    "The wheel or + and − zoom; with Ctrl or on the left axis, or by Page Up and Down, the "
                    "levels. Drag, or use Shift and the arrows, to pan. A double-click or Home shows it all. "
                    "Left and Right move the cursor; Up and Down step through the marked lines.");
    setWantsKeyboardFocus(true);
    setMouseCursor(juce::MouseCursor::CrosshairCursor);
}

juce::String SpectrumView::getTooltip() {
    return frame().contains(pointer_) ? juce::String() : getHelpText();
}

void SpectrumView::show(std::shared_ptr<const model::Reading> reading, juce::Colour colour) {
    const bool refocuses =
        !isSameFocus(reading->focus, reading_->focus) || reading->rateHz != reading_->rateHz;
    reading_ = std::move(reading);
    colour_ = colour;
    if (refocuses) {
        linearForFocus_ = reading_->focus.has_value();
        setZoomed(true);
    }
    if (!reading_->empty()) {
        const Spectrum& spectrum = reading_->spectrum;
        floorDbfs_ = followNoise(
            floorDbfs_, std::min(spectrum.floorDbfs, reference_ ? reference_->spectrum.floorDbfs : 0));
        // A file in volts or codes has no full scale to stay under.
        const double highest = std::ranges::max(spectrum.levelsDbfs);
        topDbfs_ = highest > 3.0 ? floorStepDb * std::ceil(highest / floorStepDb) : 0.0;
    }
    repaint();
}

void SpectrumView::setLogarithmic(bool logarithmic, bool always) {
    linearForFocus_ = linearForFocus_ && !always;
    if (std::exchange(logarithmic_, logarithmic) != logarithmic)
        repaint();
}

void SpectrumView::setReference(std::shared_ptr<const model::Reading> reference) {
    reference_ = std::move(reference);
    repaint();
}

void SpectrumView::setZoomed(bool zoomed) {
    across_.showWhole();
    up_.showWhole();
    if (const auto& focus = reading_->focus; focus && zoomed)
        across_.show(focus->lowHz, focus->highHz);
    moveCursor(cursor_);
}

void SpectrumView::setPlaceholder(const juce::String& words) {
    if (std::exchange(placeholder_, words) != words)
        repaint();
}

juce::Rectangle<float> SpectrumView::frame() const {
    return getLocalBounds()
        .toFloat()
        .withTrimmedLeft(theme::plotInset)
        .withTrimmedBottom(frequencyLabelHeight);
}

/// A logarithmic one starts at 10 Hz for audio, and lower for a slow converter or a low tone.
plot::Axis SpectrumView::wholeFrequencyAxis() const {
    constexpr double audioLowHz = 10.0, highestAudioRateHz = 768000.0, widestRatio = 2400.0;
    const double top = reading_->rateHz / 2.0;
    double lowest = reading_->rateHz > highestAudioRateHz || top < 4000.0 ? top / widestRatio : audioLowHz;
    if (reading_->tone && reading_->tone->aliasHz > 0.0 && reading_->tone->aliasHz < 1.5 * lowest)
        lowest = std::pow(10.0, std::floor(std::log10(reading_->tone->aliasHz / 1.5)));
    const bool logarithmic = logarithmic_ && !linearForFocus_;
    return {.low = logarithmic ? lowest : 0.0,
            .high = top,
            .label = reading_->rateKnown ? "Hz" : "fs",
            .logarithmic = logarithmic,
            .prefixed = true};
}

plot::Axis SpectrumView::wholeLevelAxis() const {
    const double headroom = headroomPixels / std::max(frame().getHeight() - headroomPixels, 60.0);
    return {.low = floorDbfs_,
            .high = topDbfs_ + headroom * (topDbfs_ - floorDbfs_),
            .label = reading_->fullScaleKnown ? "dBFS" : "dB"};
}

plot::Axis SpectrumView::levelAxis() const {
    plot::Axis axis = up_.of(wholeLevelAxis());
    const double mostTicks = std::max(std::round(frame().getHeight() / 26.0F), 1.0F);
    if (up_.isWhole())
        axis.step = floorStepDb * std::ceil((topDbfs_ - floorDbfs_) / floorStepDb / mostTicks);
    return axis;
}

/// The highest bin near the cursor; where that is a marked line, its fitted figures instead.
model::Reading::Mark SpectrumView::underCursor(const model::Reading& reading) const {
    const double reach = snapPixels / double{frame().getWidth()};
    const double position = cursor_.value_or(0.0);
    const plot::Axis axis = frequencyAxis();
    const Spectrum& spectrum = reading.spectrum;
    const auto bin =
        plot::nearestPeak(spectrum, axis.valueAt(position - reach), axis.valueAt(position + reach));
    const double hertz = static_cast<double>(bin) * spectrum.binHz;
    const auto marked = std::ranges::find_if(reading.marks, [&](const model::Reading::Mark& mark) {
        return std::abs(mark.hertz - hertz) <= 0.51 * spectrum.binHz;
    });
    return marked != reading.marks.end() ? *marked
                                         : model::Reading::Mark{"", hertz, spectrum.levelsDbfs[bin]};
}

juce::String SpectrumView::readOut() const {
    if (!cursor_ || reading_->empty())
        return {};
    const auto peak = underCursor(*reading_);
    std::string words = fmt::format("{}    {} {}", hertzText(*reading_, peak.hertz),
                                    model::formatFixed(peak.dbfs, 1), wholeLevelAxis().label);
    if (reading_->carrierDbfs && !peak.isTone)
        words += "    " + model::formatFixed(peak.dbfs - *reading_->carrierDbfs, 1) + " dBc";
    if (reference_ && peak.hertz <= reference_->rateHz / 2.0) {
        const double over = peak.dbfs - underCursor(*reference_).dbfs;
        words +=
            fmt::format("    {}{} dB to reference", over >= 0.05 ? "+" : "", model::formatFixed(over, 1));
    }
    return theme::toJuce(
        peak.label.empty() ? words : peak.label + (peak.aliased ? " (aliased)    " : "    ") + words);
}

void SpectrumView::paint(juce::Graphics& g) {
    g.setColour(theme::well);
    g.fillRoundedRectangle(frame(), theme::corner);
    JuceCanvas canvas(g);
    const plot::Axis frequencies = frequencyAxis();
    const bool narrow =
        frequencies.high < 5.0 * frequencies.low; // Its numbers are then long, and evenly spaced.
    const plot::Axes axes(
        canvas, toPlot(frame()), frequencies, levelAxis(),
        plot::GridStyle{.line = toPlot(theme::grid),
                        .minorLine = toPlot(theme::grid, 0.5),
                        .numbers = toPlot(theme::quiet),
                        .textSize = theme::smallText,
                        .ticksAcross = narrow || !reading_->rateKnown ? frame().getWidth() / 80.0 : 12,
                        .compact = true});
    const juce::Graphics::ScopedSaveState restore(g);
    if (reading_->empty()) {
        g.setColour(theme::quiet);
        g.setFont(theme::font(17.0F));
        g.drawFittedText(withTrueMinus(placeholder_), frame().toNearestInt().reduced(40, 10),
                         juce::Justification::centred, 3, 1.0F);
    }
    theme::drawFocus(g, *this);
    g.reduceClipRegion(frame().toNearestInt());
    drawReading(axes);
    drawCursor(g);
}

void SpectrumView::drawReading(const plot::Axes& axes) const {
    const auto trace = [&](const model::Reading& reading, juce::Colour colour, double fill) {
        plot::drawSpectrum(axes, reading.spectrum,
                           {.line = {toPlot(colour), 1.2},
                            .fill = toPlot(colour, fill),
                            .fillAtBottom = toPlot(colour, fill / 4),
                            .mean = std::nullopt,
                            .columnsPerPixel = 1.0,
                            .atBins = true});
    };
    if (reference_)
        trace(*reference_, theme::quiet.darker(0.3F), 0.0);
    if (reading_->empty())
        return;
    trace(*reading_, colour_, reference_ ? 0.15 : 0.4);
    std::vector<plot::Mark> marks;
    for (const model::Reading::Mark& mark : reading_->marks)
        marks.push_back({{mark.hertz, up_.isWhole() ? std::min(mark.dbfs, axes.y().high) : mark.dbfs},
                         mark.label,
                         toPlot(mark.isTone ? theme::text : theme::caution),
                         mark.aliased});
    plot::drawMarks(axes, marks,
                    {.radius = 2.75, .textSize = 12.5, .gap = 3.0, .rows = 1, .keptInside = true});
}

void SpectrumView::drawCursor(juce::Graphics& g) const {
    if (!cursor_ || reading_->empty())
        return;
    const auto peak = underCursor(*reading_);
    const auto point = frame().getRelativePoint(std::clamp(frequencyAxis().shareOf(peak.hertz), -0.01, 1.0),
                                                1.0 - std::clamp(levelAxis().shareOf(peak.dbfs), -0.01, 1.0));
    g.setColour(theme::text.withAlpha(0.3F));
    g.fillRect(frame().withX(point.x - 0.5F).withWidth(1.0F));
    g.fillRect(frame().withY(point.y - 0.5F).withHeight(1.0F));
}

void SpectrumView::moveCursor(std::optional<double> position) {
    cursor_ = position ? std::optional{std::clamp(*position, 0.0, 1.0)} : std::nullopt;
    setDescription(readOut());
    repaint();
    if (onReadOut)
        onReadOut();
}

void SpectrumView::focusGained(FocusChangeType /*cause*/) {
    repaint();
}

void SpectrumView::focusLost(FocusChangeType /*cause*/) {
    moveCursor(std::nullopt);
}

} // namespace sinewright::ui

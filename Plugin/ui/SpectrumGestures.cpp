// What the pointer and the keys do to a SpectrumView.
#include "ui/SpectrumView.h"

namespace sinewright::ui {
namespace {

constexpr double keyZoom = 2.0, keyPan = 0.2;
constexpr double cursorStepPixels = 12.0; // As wide as the cursor's reach, so that no peak is passed over.

} // namespace

void SpectrumView::magnifyFrequencies(double pivot, double factor) {
    constexpr double fewestBins = 16.0, usualBins = 32768.0;
    const double binHz = reading_->empty() ? reading_->rateHz / usualBins : reading_->spectrum.binHz;
    across_.magnify(wholeFrequencyAxis(), std::clamp(pivot, 0.0, 1.0), factor, fewestBins * binHz);
}

void SpectrumView::magnifyLevels(double pivot, double factor) {
    constexpr double narrowestDb = 2.0;
    up_.magnify(wholeLevelAxis(), std::clamp(pivot, 0.0, 1.0), factor, narrowestDb);
}

void SpectrumView::mouseMove(const juce::MouseEvent& event) {
    pointer_ = event.position;
    moveCursor((event.position.x - frame().getX()) / frame().getWidth());
}

void SpectrumView::mouseExit(const juce::MouseEvent& /*event*/) {
    moveCursor(std::nullopt);
}

void SpectrumView::mouseDown(const juce::MouseEvent& event) {
    pointer_ = event.position;
}

void SpectrumView::mouseDrag(const juce::MouseEvent& event) {
    const juce::Point<float> moved = event.position - pointer_;
    across_.pan(wholeFrequencyAxis(), -moved.x / frame().getWidth());
    up_.pan(wholeLevelAxis(), moved.y / frame().getHeight());
    mouseMove(event);
}

void SpectrumView::mouseDoubleClick(const juce::MouseEvent& /*event*/) {
    setZoomed(!isZoomed());
}

void SpectrumView::mouseWheelMove(const juce::MouseEvent& event, const juce::MouseWheelDetails& wheel) {
    constexpr double doublingsAUnit = 2.5; // A notch is about a fifth of a unit, so two notches double.
    const double factor = std::exp2(doublingsAUnit * wheel.deltaY);
    if (std::abs(wheel.deltaX) > std::abs(wheel.deltaY) || event.mods.isShiftDown())
        across_.pan(wholeFrequencyAxis(), -(wheel.deltaX + wheel.deltaY) / 2);
    else if (event.mods.isCommandDown() || event.position.x < frame().getX())
        magnifyLevels((frame().getBottom() - event.position.y) / frame().getHeight(), factor);
    else // On the peak that the cursor has found, which would else slip away between two pixels.
        magnifyFrequencies(cursor_ && !reading_->empty()
                               ? frequencyAxis().shareOf(underCursor(*reading_).hertz)
                               : (event.position.x - frame().getX()) / frame().getWidth(),
                           factor);
    mouseMove(event);
}

/// Or without one, round the tone.
void SpectrumView::magnifyRoundCursor(double factor) {
    const plot::Axis before = frequencyAxis();
    double hertz = reading_->tone ? reading_->tone->aliasHz : before.valueAt(0.5);
    if (cursor_ && !reading_->empty())
        hertz = underCursor(*reading_).hertz;
    magnifyFrequencies(before.shareOf(hertz), factor);
    if (cursor_)
        cursor_ = frequencyAxis().shareOf(hertz);
}

/// Returns whether it is a key that zooms or pans.
bool SpectrumView::zoomByKey(const juce::KeyPress& key) {
    using Key = juce::KeyPress;
    const auto shifted = [&](int code) { return key == Key(code, juce::ModifierKeys::shiftModifier, 0); };
    const juce::juce_wchar typed = key.getModifiers().isCommandDown() ? 0 : key.getTextCharacter();
    if (typed == '+' || typed == '=' || typed == '-') {
        magnifyRoundCursor(typed == '-' ? 1 / keyZoom : keyZoom);
    } else if (key == Key::pageUpKey || key == Key::pageDownKey) {
        const bool onPeak = cursor_ && !reading_->empty();
        magnifyLevels(onPeak ? levelAxis().shareOf(underCursor(*reading_).dbfs) : 0.0,
                      key == Key::pageUpKey ? keyZoom : 1 / keyZoom);
    } else if (shifted(Key::leftKey) || shifted(Key::rightKey)) {
        across_.pan(wholeFrequencyAxis(), shifted(Key::leftKey) ? -keyPan : keyPan);
    } else if (shifted(Key::downKey) || shifted(Key::upKey)) {
        up_.pan(wholeLevelAxis(), shifted(Key::downKey) ? -keyPan : keyPan);
    } else if (key == Key::homeKey) {
        setZoomed(!isZoomed());
    } else {
        return false;
    }
    moveCursor(cursor_);
    return true;
}

/// A line that is out of sight is brought to the middle.
void SpectrumView::stepThroughMarks(int direction) {
    const auto& marks = reading_->marks;
    const auto here =
        cursor_ ? std::ranges::find(marks, underCursor(*reading_).hertz, &model::Reading::Mark::hertz)
                : marks.end();
    const std::ptrdiff_t next =
        here == marks.end()
            ? 0
            : std::clamp<std::ptrdiff_t>(here - marks.begin() + direction, 0, std::ssize(marks) - 1);
    const double hertz = marks[static_cast<std::size_t>(next)].hertz;
    if (const double share = frequencyAxis().shareOf(hertz); share < 0.0 || share > 1.0)
        across_.pan(wholeFrequencyAxis(), share - 0.5);
    moveCursor(frequencyAxis().shareOf(hertz));
}

bool SpectrumView::keyPressed(const juce::KeyPress& key) {
    const bool left = key == juce::KeyPress::leftKey;
    const bool down = key == juce::KeyPress::downKey;
    if (left || key == juce::KeyPress::rightKey)
        moveCursor(cursor_.value_or(0.5) +
                   (left ? -cursorStepPixels : cursorStepPixels) / frame().getWidth());
    else if ((down || key == juce::KeyPress::upKey) && !reading_->marks.empty() && !reading_->empty())
        stepThroughMarks(down ? -1 : 1);
    else if (!zoomByKey(key))
        return false;
    juce::AccessibilityHandler::postAnnouncement(readOut(),
                                                 juce::AccessibilityHandler::AnnouncementPriority::medium);
    return true;
}

} // namespace sinewright::ui

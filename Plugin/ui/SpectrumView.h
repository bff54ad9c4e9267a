#pragma once

#include "model/Reading.h"
#include "model/Zoom.h"
#include "plot/detail/Axes.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// Plots a reading's spectrum over any reference, marks its lines, and finds the peak under a cursor that
/// follows the pointer or the arrow keys. The wheel, a drag and keys zoom and pan it.
class SpectrumView final : public juce::Component, public juce::SettableTooltipClient {
public:
    SpectrumView();

    /// Hears that readOut() has changed with the cursor.
    std::function<void()> onReadOut;

    /// It zooms by itself when a signal with a focus comes, and back when that goes.
    void show(std::shared_ptr<const model::Reading> reading, juce::Colour colour);
    /// A signal with a focus comes on a linear axis, on which its products are evenly spaced, unless this is
    /// called with `always` after that.
    void setLogarithmic(bool logarithmic, bool always = false);
    /// Null for none.
    void setReference(std::shared_ptr<const model::Reading> reference);
    [[nodiscard]] bool hasReference() const noexcept { return reference_ != nullptr; }

    /// Shows the whole spectrum, or else the signal's focus if it has one.
    void setZoomed(bool zoomed);
    [[nodiscard]] bool isZoomed() const noexcept { return !across_.isWhole() || !up_.isWhole(); }
    [[nodiscard]] plot::Axis frequencyAxis() const { return across_.of(wholeFrequencyAxis()); }
    [[nodiscard]] plot::Axis levelAxis() const;

    /// What to say in place of a trace when there is none.
    void setPlaceholder(const juce::String& words);

    /// The cursor's read-out, or nothing without a cursor.
    [[nodiscard]] juce::String readOut() const;

    void paint(juce::Graphics& g) override;
    void mouseMove(const juce::MouseEvent& event) override;
    void mouseExit(const juce::MouseEvent& event) override;
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseDoubleClick(const juce::MouseEvent& event) override;
    void mouseWheelMove(const juce::MouseEvent& event, const juce::MouseWheelDetails& wheel) override;
    bool keyPressed(const juce::KeyPress& key) override;
    void focusGained(FocusChangeType cause) override;
    void focusLost(FocusChangeType cause) override;
    /// Only beside the axes, lest it cover the trace.
    juce::String getTooltip() override;

private:
    [[nodiscard]] juce::Rectangle<float> frame() const;
    [[nodiscard]] plot::Axis wholeFrequencyAxis() const;
    [[nodiscard]] plot::Axis wholeLevelAxis() const;
    [[nodiscard]] model::Reading::Mark underCursor(const model::Reading& reading) const;
    void moveCursor(std::optional<double> position);
    void magnifyFrequencies(double pivot, double factor);
    void magnifyLevels(double pivot, double factor);
    void magnifyRoundCursor(double factor);
    bool zoomByKey(const juce::KeyPress& key);
    void stepThroughMarks(int direction);
    void drawReading(const plot::Axes& axes) const;
    void drawCursor(juce::Graphics& g) const;

    std::shared_ptr<const model::Reading> reading_ = std::make_shared<model::Reading>(), reference_;
    juce::Colour colour_;
    juce::String placeholder_;
    bool logarithmic_ = true, linearForFocus_ = false;
    double floorDbfs_ = -180.0, topDbfs_ = 0.0;
    model::Zoom across_, up_;
    juce::Point<float> pointer_;
    std::optional<double> cursor_; ///< A share of the way along the frequency axis.
};

} // namespace sinewright::ui

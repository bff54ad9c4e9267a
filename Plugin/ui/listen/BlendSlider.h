#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// The one control from the pure tone to its error alone, with a name under each of listening::Blend's
/// positions. A click on a name goes there.
class BlendSlider final : public juce::Component {
public:
    BlendSlider();

    std::function<void(double)> onPosition;

    void show(double position);
    /// By a tenth of the way between two names.
    void step(int steps);

    void paint(juce::Graphics& g) override;
    void resized() override;
    void mouseDown(const juce::MouseEvent& event) override;

private:
    /// It rests at the named positions on its way past them.
    struct Track final : juce::Slider {
        Track() : Slider(LinearHorizontal, NoTextBox) {}
        double snapValue(double value, DragMode mode) override;
        bool keyPressed(const juce::KeyPress& /*key*/) override { return false; } // For step().
    };

    [[nodiscard]] juce::Rectangle<int> areaOfName(std::size_t position) const;

    Track track_;
};

} // namespace sinewright::ui

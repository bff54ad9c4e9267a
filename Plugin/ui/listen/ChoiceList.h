#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// A table with one row chosen. A click, an arrow key or a notch of the wheel asks for another.
class ChoiceList final : public juce::Component, public juce::SettableTooltipClient {
public:
    struct Column {
        std::string heading;
        int width = 0; ///< Of a column of figures. The first takes the rest.
    };
    struct Line {
        std::vector<std::string> cells;
        std::string help;
        bool marked = false; ///< Its second cell stands out.

        friend bool operator==(const Line&, const Line&) = default;
    };

    explicit ChoiceList(std::vector<Column> columns);

    std::function<void(std::size_t)> onChoice;
    /// By +1 for down, or -1.
    std::function<void(int)> onStep;

    /// `sounding` lights the chosen row, and only then is it kept in view.
    void show(std::vector<Line> lines, std::optional<std::size_t> chosen, bool sounding);

    void paint(juce::Graphics& g) override;
    void resized() override;
    bool keyPressed(const juce::KeyPress& key) override;
    void focusGained(FocusChangeType /*cause*/) override { repaint(); }
    void focusLost(FocusChangeType /*cause*/) override { repaint(); }

private:
    struct Rows final : juce::Component, juce::TooltipClient {
        explicit Rows(ChoiceList& owner) : list(owner) {}
        void paint(juce::Graphics& g) override;
        void mouseDown(const juce::MouseEvent& event) override;
        void mouseWheelMove(const juce::MouseEvent& event, const juce::MouseWheelDetails& wheel) override;
        juce::String getTooltip() override;
        ChoiceList& list;
        float travel = 0;
    };

    void drawCells(juce::Graphics& g, const Line& line, juce::Rectangle<int> area,
                   juce::Colour figures) const;
    void reveal();

    std::vector<Column> columns_;
    std::vector<Line> lines_;
    std::optional<std::size_t> chosen_;
    bool sounding_ = false;
    int rowHeight_ = 1;
    Rows rows_{*this};
    juce::Viewport view_;
};

} // namespace sinewright::ui

#include "ui/listen/ChoiceList.h"

#include "ui/Theme.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace sinewright::ui {
namespace {

constexpr int barWidth = 10;
constexpr int headingHeight = 20;

} // namespace

ChoiceList::ChoiceList(std::vector<Column> columns) : columns_(std::move(columns)) {
    setWantsKeyboardFocus(true);
    view_.setViewedComponent(&rows_, false);
    view_.setScrollBarsShown(true, false);
    view_.setScrollBarThickness(barWidth);
    view_.setWantsKeyboardFocus(false);
    addAndMakeVisible(view_);
}

void ChoiceList::show(std::vector<Line> lines, std::optional<std::size_t> chosen, bool sounding) {
    if (lines == lines_ && chosen == chosen_ && sounding == sounding_)
        return;
    lines_ = std::move(lines);
    chosen_ = chosen;
    sounding_ = sounding;
    setDescription(chosen ? theme::toJuce(fmt::format("{}", fmt::join(lines_[*chosen].cells, ", "))) : "");
    resized();
    repaint();
}

/// With its neighbours, so that the next step is in view too.
void ChoiceList::reveal() {
    if (!chosen_ || !sounding_)
        return;
    const int top = (static_cast<int>(*chosen_) - 1) * rowHeight_;
    view_.setViewPosition(
        0, std::min(std::max(view_.getViewPositionY(), top + 3 * rowHeight_ - view_.getHeight()), top));
}

void ChoiceList::resized() {
    view_.setBounds(getLocalBounds().withTrimmedTop(columns_.size() > 1 ? headingHeight : 0));
    const auto count = static_cast<int>(lines_.size());
    rowHeight_ = std::clamp(view_.getHeight() / std::max(count, 1), 22, 32);
    rows_.setSize(getWidth() - barWidth, rowHeight_ * count);
    reveal();
}

void ChoiceList::drawCells(juce::Graphics& g, const Line& line, juce::Rectangle<int> area,
                           juce::Colour figures) const {
    area.reduce(8, 0);
    for (std::size_t column = 0; column < line.cells.size(); ++column) {
        int right = 0;
        for (std::size_t later = column + 1; later < columns_.size(); ++later)
            right += columns_[later].width;
        if (column != 0)
            g.setColour(column == 1 && line.marked ? theme::caution : figures);
        g.drawText(theme::toJuce(line.cells[column]), area.withTrimmedRight(right),
                   column == 0 ? juce::Justification::centredLeft : juce::Justification::centredRight);
    }
}

void ChoiceList::paint(juce::Graphics& g) {
    Line headings;
    for (const Column& column : columns_)
        headings.cells.push_back(column.heading);
    g.setFont(theme::font(theme::smallText));
    g.setColour(theme::quiet);
    drawCells(g, headings, {rows_.getWidth(), view_.getY()}, theme::quiet);
    theme::drawFocus(g, *this);
}

bool ChoiceList::keyPressed(const juce::KeyPress& key) {
    if (key != juce::KeyPress::upKey && key != juce::KeyPress::downKey)
        return false;
    onStep(key == juce::KeyPress::downKey ? 1 : -1);
    return true;
}

void ChoiceList::Rows::paint(juce::Graphics& g) {
    for (std::size_t row = 0; row < list.lines_.size(); ++row) {
        const juce::Rectangle area(0, static_cast<int>(row) * list.rowHeight_, getWidth(), list.rowHeight_);
        const bool chosen = list.chosen_ == row;
        if (chosen) {
            g.setColour(list.sounding_ ? theme::accent.withAlpha(0.2F) : theme::raised);
            g.fillRoundedRectangle(area.toFloat(), theme::corner);
        }
        g.setFont(theme::font(14.5F));
        g.setColour(chosen && list.sounding_ ? theme::accent : theme::text);
        list.drawCells(g, list.lines_[row], area, chosen ? theme::text : theme::quiet);
    }
}

void ChoiceList::Rows::mouseDown(const juce::MouseEvent& event) {
    if (const auto row = static_cast<std::size_t>(event.y / list.rowHeight_); row < list.lines_.size())
        list.onChoice(row);
}

void ChoiceList::Rows::mouseWheelMove(const juce::MouseEvent& /*event*/,
                                      const juce::MouseWheelDetails& wheel) {
    constexpr float notch = 0.19F; // The least that JUCE reports for one, on any system.
    travel += wheel.isInertial ? 0 : wheel.deltaY;
    if (std::abs(travel) >= notch || (!wheel.isSmooth && travel != 0))
        list.onStep(std::exchange(travel, 0.0F) < 0 ? 1 : -1);
}

juce::String ChoiceList::Rows::getTooltip() {
    const auto row = static_cast<std::size_t>(getMouseXYRelative().y / list.rowHeight_);
    return row < list.lines_.size() ? theme::toJuce(list.lines_[row].help) : juce::String();
}

} // namespace sinewright::ui

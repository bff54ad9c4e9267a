#include "ui/SpectrumView.h"

#include "model/Figures.h"
#include "ui/Theme.h"

#include <algorithm>
#include <cmath>

namespace sinewright {
namespace {

constexpr float levelLabelWidth = theme::plotInset;
constexpr float frequencyLabelHeight = 20.0F;
constexpr double snapPixels = 6.0;

juce::String nameOf(const Reading::Mark& mark) {
    return mark.order == 1 ? "Tone" : "H" + juce::String(mark.order);
}

} // namespace

SpectrumView::SpectrumView() {
    setTitle("Spectrum");
    setHelpText("Level against frequency. The left and right arrow keys move the cursor; up and "
                "down step through the harmonics.");
    setWantsKeyboardFocus(true);
    setMouseClickGrabsKeyboardFocus(false);
    setMouseCursor(juce::MouseCursor::CrosshairCursor);
}

void SpectrumView::show(std::shared_ptr<const Reading> reading, juce::Colour colour) {
    reading_ = std::move(reading);
    colour_ = colour;
    frequencies_.nyquist = reading_->probe.rate / 2.0;
    if (!reading_->empty()) {
        levels_.follow(reading_->spectrum.floorDbfs);
    }
    repaint();
}

void SpectrumView::setLogarithmic(bool logarithmic) {
    if (std::exchange(frequencies_.logarithmic, logarithmic) != logarithmic) {
        repaint();
    }
}

void SpectrumView::setPlaceholder(const juce::String& words) {
    if (std::exchange(placeholder_, words) != words) {
        repaint();
    }
}

juce::Rectangle<float> SpectrumView::plot() const {
    return getLocalBounds()
        .toFloat()
        .withTrimmedLeft(levelLabelWidth)
        .withTrimmedBottom(frequencyLabelHeight);
}

juce::Point<float> SpectrumView::pointAt(double hertz, double dbfs) const {
    return plot().getRelativePoint(std::clamp(frequencies_.position(hertz), -0.01, 1.0),
                                   std::clamp(levels_.position(dbfs), 0.0, 1.01));
}

double SpectrumView::binAt(double position) const {
    return std::clamp(frequencies_.hertzAt(position) / reading_->spectrum.binHz, 1.0,
                      static_cast<double>(reading_->spectrum.levelsDbfs.size() - 1));
}

std::size_t SpectrumView::peakBetween(double from, double to) const {
    const auto bins = reading_->spectrum.levelsDbfs.begin();
    return static_cast<std::size_t>(
        std::max_element(bins + std::lround(binAt(from)), bins + std::lround(binAt(to)) + 1) - bins);
}

/// The highest bin near the cursor; where that is a marked tone, its fitted figures instead.
Reading::Mark SpectrumView::underCursor() const {
    const double reach = snapPixels / double{plot().getWidth()};
    const double position = cursor_.value_or(0.0);
    const auto bin = peakBetween(position - reach, position + reach);
    const double hertz = static_cast<double>(bin) * reading_->spectrum.binHz;
    const auto marked = std::ranges::find_if(reading_->marks, [&](const Reading::Mark& mark) {
        return std::abs(mark.hertz - hertz) < 1.5 * reading_->spectrum.binHz;
    });
    return marked != reading_->marks.end() ? *marked
                                           : Reading::Mark{0, hertz, reading_->spectrum.levelsDbfs[bin]};
}

juce::String SpectrumView::readOut() const {
    if (!cursor_ || reading_->empty()) {
        return {};
    }
    const auto peak = underCursor();
    auto words = figure(peak.hertz, 1) + " Hz    " + figure(peak.dbfs, 1) + " dBFS";
    if (reading_->tone && peak.order != 1) {
        words += "    " + figure(peak.dbfs - reading_->tone->levelDbfs, 1) + " dBc";
    }
    const auto name = nameOf(peak) + (peak.aliased ? " (aliased)    " : "    ");
    return (peak.order > 0 ? name : juce::String{}) + theme::toJuce(words);
}

void SpectrumView::paint(juce::Graphics& g) {
    g.setColour(theme::well);
    g.fillRoundedRectangle(plot(), theme::corner);
    drawGrid(g);
    if (reading_->empty()) {
        g.setColour(theme::quiet);
        g.setFont(theme::font(17.0F));
        g.drawFittedText(placeholder_, plot().toNearestInt().reduced(40), juce::Justification::centred, 3,
                         1.0F);
    } else {
        const juce::Graphics::ScopedSaveState restore(g);
        g.reduceClipRegion(plot().toNearestInt());
        drawTrace(g);
        drawMarks(g);
        drawCursor(g);
    }
    theme::drawFocus(g, *this);
}

void SpectrumView::drawGrid(juce::Graphics& g) const {
    const auto area = plot();
    const auto label = [&](const std::string& words, juce::Rectangle<float> box, int alignment) {
        g.setColour(theme::quiet);
        g.drawText(theme::toJuce(words), box, alignment);
    };
    g.setFont(theme::font(theme::smallText));
    const auto below = area.withY(area.getBottom()).withHeight(frequencyLabelHeight);
    for (const auto& tick : frequencies_.ticks()) {
        const float x = std::round(area.getRelativePoint(tick.position, 0.0).x);
        g.setColour(theme::grid.withAlpha(tick.label.empty() ? 0.5F : 1.0F));
        g.fillRect(area.withX(x).withWidth(1.0F));
        if (x + 10.0F < area.getRight()) {
            label(tick.label, below.withX(x - 20.0F).withWidth(40.0F), juce::Justification::centred);
        }
    }
    for (const auto& tick : levels_.ticks(juce::roundToInt(area.getHeight() / 26.0F))) {
        const float y = std::round(area.getRelativePoint(0.0, tick.position).y);
        g.setColour(theme::grid);
        g.fillRect(area.withY(y).withHeight(1.0F));
        if (y + 22.0F < area.getBottom()) {
            label(tick.label, {0.0F, y - 8.0F, levelLabelWidth - 7.0F, 16.0F},
                  juce::Justification::centredRight);
        }
    }
    label("dBFS", {0.0F, area.getBottom() - 16.0F, levelLabelWidth - 7.0F, 16.0F},
          juce::Justification::centredRight);
    label("Hz", below, juce::Justification::centredLeft);
}

/// Each pixel shows the highest of its bins, so that no spur falls between two pixels.
void SpectrumView::drawTrace(juce::Graphics& g) const {
    const auto area = plot();
    const int columns = std::max(juce::roundToInt(area.getWidth()), 1);
    juce::Path trace;
    std::size_t previous = 0;
    for (int column = 0; column < columns; ++column) {
        const auto bin = peakBetween(1.0 * column / columns, (column + 1.0) / columns);
        const auto point =
            pointAt(static_cast<double>(bin) * reading_->spectrum.binHz, reading_->spectrum.levelsDbfs[bin]);
        if (column == 0) {
            trace.startNewSubPath(point.withX(area.getX() - 2.0F));
        } else if (bin != previous) {
            trace.lineTo(point);
        }
        previous = bin;
    }
    auto under = trace;
    under.lineTo(area.getBottomRight());
    under.lineTo(area.getBottomLeft());
    under.closeSubPath();
    g.setGradientFill(juce::ColourGradient::vertical(colour_.withAlpha(0.4F), area.getY(),
                                                     colour_.withAlpha(0.1F), area.getBottom()));
    g.fillPath(under);
    g.setColour(colour_);
    g.strokePath(trace, juce::PathStrokeType(1.2F, juce::PathStrokeType::beveled));
}

/// Every harmonic has a dot; it has a name too where there is room, the lowest orders first.
void SpectrumView::drawMarks(juce::Graphics& g) const {
    g.setFont(theme::boldFont(12.5F));
    juce::RectangleList<float> taken;
    for (const auto& mark : reading_->marks) {
        const auto point = pointAt(mark.hertz, mark.dbfs);
        if (!plot().contains(point)) {
            continue;
        }
        const auto dot = juce::Rectangle<float>(5.5F, 5.5F).withCentre(point);
        g.setColour(mark.order == 1 ? theme::text : theme::caution);
        if (mark.aliased) {
            g.drawEllipse(dot, 1.2F);
        } else {
            g.fillEllipse(dot);
        }
        const auto name = nameOf(mark);
        const auto box = juce::Rectangle<float>(theme::exactWidth(g.getCurrentFont(), name) + 3, 13)
                             .withCentre(point.translated(0.0F, -12.0F))
                             .constrainedWithin(plot());
        if (!taken.intersectsRectangle(box)) {
            taken.add(box);
            g.drawText(name, box, juce::Justification::centred);
        }
    }
}

void SpectrumView::drawCursor(juce::Graphics& g) const {
    const auto words = readOut();
    if (words.isEmpty()) {
        return;
    }
    const auto peak = underCursor();
    const auto point = pointAt(peak.hertz, peak.dbfs);
    g.setColour(theme::text.withAlpha(0.3F));
    g.fillRect(plot().withX(point.x - 0.5F).withWidth(1.0F));
    g.fillRect(plot().withY(point.y - 0.5F).withHeight(1.0F));
    g.setFont(theme::font(14.5F));
    const float width = theme::exactWidth(g.getCurrentFont(), words) + 20.0F;
    auto top = plot().reduced(8.0F).withHeight(24.0F);
    const auto box = point.x > top.getCentreX() ? top.removeFromLeft(width) : top.removeFromRight(width);
    g.setColour(theme::raised);
    g.fillRoundedRectangle(box, theme::corner);
    g.setColour(theme::text);
    g.drawText(words, box, juce::Justification::centred);
}

void SpectrumView::moveCursor(std::optional<double> position) {
    cursor_ = position ? std::optional{std::clamp(*position, 0.0, 1.0)} : std::nullopt;
    setDescription(readOut());
    repaint();
}

void SpectrumView::mouseMove(const juce::MouseEvent& event) {
    moveCursor((event.position.x - plot().getX()) / plot().getWidth());
}

void SpectrumView::mouseExit(const juce::MouseEvent& /*event*/) {
    moveCursor(std::nullopt);
}

bool SpectrumView::keyPressed(const juce::KeyPress& key) {
    const bool left = key == juce::KeyPress::leftKey;
    const bool down = key == juce::KeyPress::downKey;
    const auto& marks = reading_->marks;
    if (left || key == juce::KeyPress::rightKey) {
        const double step = 2.0 * snapPixels / double{plot().getWidth()};
        moveCursor(cursor_.value_or(0.5) + (left ? -step : step));
    } else if ((down || key == juce::KeyPress::upKey) && !marks.empty()) {
        const int order = (cursor_ ? underCursor().order : 0) + (down ? -1 : 1);
        const auto next = std::ranges::lower_bound(marks, order, {}, &Reading::Mark::order);
        moveCursor(frequencies_.position((next != marks.end() ? *next : marks.back()).hertz));
    } else {
        return false;
    }
    juce::AccessibilityHandler::postAnnouncement(readOut(),
                                                 juce::AccessibilityHandler::AnnouncementPriority::medium);
    return true;
}

void SpectrumView::focusGained(FocusChangeType /*cause*/) {
    repaint();
}

void SpectrumView::focusLost(FocusChangeType /*cause*/) {
    moveCursor(std::nullopt);
}

} // namespace sinewright

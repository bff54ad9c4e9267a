#include "ui/ErrorView.h"

#include "model/Figures.h"
#include "ui/Theme.h"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace sinewright {
namespace {

/// Joins points whose x runs from 0 to 1 and whose y runs from -1 to 1.
void extend(juce::Path& path, juce::Rectangle<float> area, double x, double y) {
    const auto point = area.getRelativePoint(x, 0.5 - 0.5 * y);
    if (path.getCurrentPosition().isOrigin())
        path.startNewSubPath(point);
    else
        path.lineTo(point);
}

void drawTone(juce::Graphics& g, juce::Rectangle<float> area) {
    constexpr int steps = 120;
    juce::Path path;
    for (int step = 0; step <= steps; ++step)
        extend(path, area, 1.0 * step / steps, std::sin(2.0 * std::numbers::pi * step / steps));
    g.setColour(theme::line);
    g.strokePath(path, juce::PathStrokeType(1.2F));
}

/// A band for the extremes at each phase, and a line for the mean. A tone that visits only a few phases
/// has a dot at each, since nothing is known between them.
void drawError(juce::Graphics& g, juce::Rectangle<float> area, const Reading& reading) {
    const double peak = reading.errorPeak();
    const bool sparse = reading.error.size() < Reading::errorPoints / 4;
    const float width = sparse ? 3.0F : area.getWidth() / Reading::errorPoints;
    juce::Path band;
    juce::Path mean;
    for (const auto& slice : reading.error) {
        const auto top = area.getRelativePoint(slice.turns, 0.5 - 0.5 * slice.highest / peak);
        const auto bottom = area.getRelativePoint(slice.turns, 0.5 - 0.5 * slice.lowest / peak);
        const auto middle = area.getRelativePoint(slice.turns, 0.5 - 0.5 * slice.mean / peak);
        band.addRectangle(top.x - width / 2, top.y, width, bottom.y - top.y);
        if (sparse)
            mean.addEllipse(juce::Rectangle<float>(3.5F, 3.5F).withCentre(middle));
        else
            extend(mean, area, slice.turns, slice.mean / peak);
    }
    g.setColour(theme::caution.withAlpha(0.22F));
    g.fillPath(band);
    g.setColour(theme::caution);
    g.strokePath(mean, juce::PathStrokeType(1.4F, juce::PathStrokeType::beveled));
}

} // namespace

ErrorView::ErrorView() {
    theme::describe(
        *this, "Error waveform",
        "What is left when the best-fitting sine is taken away, laid over one cycle of the tone "
        "(grey) and magnified. The line is the mean, which is distortion; the band is the spread, "
        "which is noise.");
}

void ErrorView::show(std::shared_ptr<const Reading> reading) {
    reading_ = std::move(reading);
    setDescription(scale());
    repaint();
}

juce::String ErrorView::scale() const {
    const double peak = reading_->errorPeak();
    if (peak == 0.0)
        return {};
    return theme::toJuce(fmt::format("Peak {} dB of full scale", figure(20.0 * std::log10(peak), 1)));
}

void ErrorView::paint(juce::Graphics& g) {
    auto area = getLocalBounds().withTrimmedLeft(theme::plotInset);
    const auto heading = area.removeFromTop(22).withTrimmedBottom(3);
    theme::drawCaption(g, "Error over one cycle", heading);
    g.setFont(theme::font(theme::smallText));
    g.drawText(getDescription(), heading, juce::Justification::centredRight);

    g.setColour(theme::well);
    g.fillRoundedRectangle(area.toFloat(), theme::corner);
    g.setColour(theme::grid);
    g.fillRect(area.withY(area.getCentreY()).withHeight(1));
    if (getDescription().isEmpty()) {
        return;
    }
    const auto plot = area.toFloat().reduced(2.0F, 8.0F);
    g.setColour(theme::quiet);
    const auto label = [&](const char* words, float y) {
        g.drawText(theme::toJuce(words), 0, juce::roundToInt(y) - 8, theme::plotInset - 5, 16,
                   juce::Justification::centredRight);
    };
    label("+peak", plot.getY());
    label("0", plot.getCentreY());
    label("−peak", plot.getBottom());
    drawTone(g, plot);
    drawError(g, plot, *reading_);
}

} // namespace sinewright

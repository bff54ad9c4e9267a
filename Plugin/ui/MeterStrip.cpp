#include "ui/MeterStrip.h"

#include "model/Wording.h"

namespace sinewright::ui {
namespace {

void showFigure(ReadOut& readOut, const model::Meter& meter, const measure::Figure* figure) {
    const std::optional<double> value = figure != nullptr ? figure->number() : std::nullopt;
    // Its own words are in a better unit: milliseconds, megahertz, or whatever a file has in place of dBFS.
    if (figure != nullptr && figure->layout.listed && !figure->layout.text.empty() &&
        (!value || meter.mostDecimals == 0 || *value >= 1e6)) {
        const std::string text = replaced(figure->layout.text, "-", "−");
        const std::size_t space = std::min(text.find(' '), text.size());
        readOut.showValue(text.substr(0, space), trimmed(std::string_view(text).substr(space)));
    } else if (value) {
        const int fifthDigit = *value >= 9999.9995 ? 1 : 0; // It takes the room of a decimal.
        const int decimals = std::min(figure->decimals, std::max(meter.mostDecimals - fifthDigit, 0));
        readOut.showValue(model::formatFixed(*value, decimals), figure->unit);
    } else {
        readOut.showValue("");
    }
}

} // namespace

void MeterStrip::show(const model::Reading& reading) {
    const measure::Figures& figures = reading.summary.figures;
    std::vector<const model::Meter*> wanted;
    for (const model::Meter& meter : reading.meters)
        if (figures.empty() || measure::findFigure(figures, meter.key) != nullptr) // A file has no gain.
            wanted.push_back(&meter);
    if (std::exchange(meters_, wanted) != wanted) {
        readOuts_.clear();
        for (const model::Meter* meter : meters_)
            addChildComponent(readOuts_.add(std::make_unique<ReadOut>(
                meter->caption.empty() ? model::blankFigureOf(*meter).label : meter->caption, meter->help)));
        resized();
    }
    for (int at = 0; at < readOuts_.size(); ++at)
        showFigure(*readOuts_[at], *meters_.at(at), measure::findFigure(figures, meters_.at(at)->key));
}

void MeterStrip::resized() {
    constexpr int wideWindow = 1000; // From here the usual meters are as large as they get.
    const auto isShown = [&](const model::Meter* meter) { return !meter->spare || getWidth() >= wideWindow; };
    int total = 0;
    for (const model::Meter* meter : meters_)
        total += isShown(meter) ? meter->width : 0;
    auto area = getLocalBounds();
    for (int at = 0; at < readOuts_.size(); ++at) {
        readOuts_[at]->setVisible(isShown(meters_.at(at)));
        if (readOuts_[at]->isVisible())
            readOuts_[at]->setBounds(
                area.removeFromLeft(getWidth() * meters_.at(at)->width / std::max(total, 1)));
    }
}

} // namespace sinewright::ui

#include "ui/ToneWorkspace.h"

#include "ui/MeterRows.h"
#include "ui/Theme.h"
#include "ui/ToneStrip.h"

#include <fmt/format.h>

#include <map>

namespace sinewright::ui {
namespace {

/// A setting's page is its group, but the Tone group, whose chief settings are in the strip, has none.
std::string_view pageOf(const Setting& setting) {
    if (setting.id == "full-scale")
        return "Output";
    return setting.group == "Tone" ? "Signal" : setting.group;
}

} // namespace

ToneWorkspace::ToneWorkspace(model::Instrument& instrument, bool inHost) : instrument_(instrument) {
    tabs_.setExplicitFocusOrder(1);
    tabs_.onChoice = [this](int index) { openPage(*pages_[static_cast<std::size_t>(index)]); };
    addAndMakeVisible(tabs_);
    addSettingPages(inHost);
    Page& meters = addPage("Meters", std::make_unique<Page>());
    for (const model::MeterOption& option : model::meterOptions())
        if (option.id != "channel") // That stands over the meters.
            meters.add(makeMeterRow(option.id, instrument));
    openPage(*pages_.front());
}

void ToneWorkspace::addSettingPages(bool inHost) {
    std::map<std::string_view, Page*> named;
    for (const bool ownGroup : {true, false}) {
        for (const Setting& setting : settingTable()) {
            const std::string_view name = pageOf(setting);
            if (!setting.isSaved() || ToneStrip::holds(setting) || (name == "Host" && !inHost) ||
                (name == setting.group) != ownGroup)
                continue;
            if (!named.contains(name))
                named[name] = &addPage(name, std::make_unique<Page>());
            named[name]->add(makeRow(setting, instrument_));
        }
    }
}

Page& ToneWorkspace::addPage(std::string_view name, std::unique_ptr<Page> page) {
    tabs_.add(name, fmt::format("{} settings", name));
    page->setTitle(theme::toJuce(name));
    page->setExplicitFocusOrder(2);
    addChildComponent(*page);
    pages_.push_back(std::move(page));
    shown_.reset();
    if (getWidth() > 0)
        resized();
    return *pages_.back();
}

void ToneWorkspace::openPage(const Page& page) {
    for (std::size_t at = 0; at < pages_.size(); ++at) {
        pages_[at]->setVisible(pages_[at].get() == &page);
        if (pages_[at]->isVisible())
            tabs_.showChoice(static_cast<int>(at));
    }
}

void ToneWorkspace::show(const model::Setup& setup) {
    const Shown now{setup.revision, std::lround(instrument_.player().errorGainDb()), instrument_.meters(),
                    instrument_.view().input};
    if (std::exchange(shown_, now) != now)
        for (const auto& page : pages_)
            page->show(setup);
}

juce::Rectangle<int> ToneWorkspace::sideCard() const {
    return getLocalBounds().withWidth(std::clamp(getWidth() * 32 / 100, 364, 420));
}

juce::Rectangle<int> ToneWorkspace::analyserArea() const {
    return getLocalBounds().withLeft(sideCard().getRight() + theme::gap);
}

void ToneWorkspace::paint(juce::Graphics& g) {
    theme::drawCard(g, sideCard());
}

void ToneWorkspace::resized() {
    auto side = sideCard().reduced(0, 12).withTrimmedLeft(theme::padding);
    tabs_.setBounds(side.removeFromTop(theme::controlHeight).withTrimmedRight(theme::padding));
    for (const auto& page : pages_)
        page->setBounds(side.withTrimmedTop(14));
}

} // namespace sinewright::ui

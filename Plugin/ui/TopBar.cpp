#include "ui/TopBar.h"

#include "model/Presets.h"
#include "model/Wording.h"
#include "ui/Theme.h"

#include <fmt/format.h>

#include <numbers>

namespace sinewright::ui {

TopBar::TopBar(model::Instrument& instrument) : instrument_(instrument) {
    theme::describe(presets_, "Presets", "Standard tests. One that is louder switches Output off.");
    presets_.setTextWhenNothingSelected("Presets");
    int id = 0;
    for (const model::Preset& preset : model::presets())
        addDescribedItem(presets_, ++id, preset.name, preset.purpose);
    presets_.onChange = [this] { loadChosenPreset(); };

    sides_.add("A", "The first of two settings to compare (Ctrl+B). A louder side switches Output off.");
    sides_.add("B", "The second of two settings to compare (Ctrl+B). A louder side switches Output off.");
    sides_.onChoice = [this](int side) {
        if ((side == 1) != instrument_.isOnB())
            instrument_.switchSides();
    };
    theme::describe(copy_, "Copy to the other side",
                    "Makes the side that is not sounding the same as this one");
    copy_.onClick = [this] {
        instrument_.copyToOtherSide();
        instrument_.postStatus({"A and B are now the same."});
    };
    theme::describe(alert_, "Alert", "Click to see why");
    alert_.setColour(juce::TextButton::buttonColourId, theme::caution.withAlpha(0.16F));
    alert_.setColour(juce::TextButton::textColourOffId, theme::caution);
    addAndMakeVisible(workspaces_);
    addChildComponent(alert_);
    addAndMakeVisible(presets_);
    addAndMakeVisible(sides_);
    addAndMakeVisible(copy_);
}

void TopBar::loadChosenPreset() {
    const int id = presets_.getSelectedId();
    if (id == 0)
        return;
    const model::Preset& preset = model::presets()[static_cast<std::size_t>(id - 1)];
    try {
        instrument_.load(preset.lines(), fmt::format("{}.", preset.purpose));
    } catch (const InputError& error) {
        instrument_.postStatus(
            {fmt::format("{} cannot be loaded: {}", preset.name, model::labelled(error)), true});
    }
    preset_ = instrument_.setup()->settings;
}

void TopBar::show(const Settings& settings) {
    if (preset_)
        preset_->output = settings.output;
    if (preset_ && *preset_ != settings) {
        preset_.reset();
        presets_.setSelectedId(0, juce::dontSendNotification);
    }
    const bool onB = instrument_.isOnB();
    sides_.showChoice(onB ? 1 : 0);
    copy_.setButtonText(onB ? "Copy to A" : "Copy to B");
}

void TopBar::setAlert(std::string_view words, std::function<void()> onClick) {
    alert_.onClick = std::move(onClick);
    if (theme::toJuce(words) == alert_.getButtonText())
        return;
    alert_.setTitle(theme::toJuce(words));
    alert_.setButtonText(theme::toJuce(words));
    alert_.setVisible(!words.empty());
    resized();
}

void TopBar::paint(juce::Graphics& g) {
    const auto mark = getLocalBounds().toFloat().withX(6).withWidth(26).withSizeKeepingCentre(26, 17);
    constexpr int steps = 40;
    juce::Path sine;
    sine.startNewSubPath(mark.getRelativePoint(0.0, 0.5));
    for (int step = 1; step <= steps; ++step)
        sine.lineTo(mark.getRelativePoint(1.0 * step / steps,
                                          0.5 - 0.5 * std::sin(2 * std::numbers::pi * step / steps)));
    g.setColour(theme::accent);
    g.strokePath(sine,
                 juce::PathStrokeType(2.6F, juce::PathStrokeType::curved, juce::PathStrokeType::rounded));
    g.setColour(theme::text);
    g.setFont(theme::boldFont(22));
    g.drawText("Sinewright", getLocalBounds().withTrimmedLeft(42), juce::Justification::centredLeft);
}

void TopBar::resized() {
    auto area = getLocalBounds().withSizeKeepingCentre(getWidth(), theme::controlHeight);
    copy_.setBounds(area.removeFromRight(90));
    sides_.setBounds(area.removeFromRight(88).withTrimmedRight(6));
    area.removeFromLeft(168);
    workspaces_.setBounds(area.removeFromLeft(workspaces_.naturalWidth()));
    if (alert_.isVisible())
        alert_.setBounds(area.removeFromLeft(theme::width(theme::font(15), alert_.getButtonText()) + 28)
                             .withTrimmedLeft(10));
    presets_.setBounds(area.withTrimmedLeft(10).removeFromRight(250).withTrimmedRight(12));
}

} // namespace sinewright::ui

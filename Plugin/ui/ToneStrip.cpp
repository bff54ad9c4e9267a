#include "ui/ToneStrip.h"

#include "model/Wording.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

constexpr int unitWidth = 52;

juce::Rectangle<int> captionOf(juce::Rectangle<int> card) {
    return card.reduced(theme::padding, 11).withHeight(theme::captionHeight);
}

void drawUnit(juce::Graphics& g, const juce::String& unit, const ValueField& field) {
    g.setColour(theme::quiet);
    g.setFont(theme::font(20));
    g.drawText(unit,
               field.getBounds()
                   .withX(field.getRight() + 8)
                   .withWidth(unitWidth)
                   .withTrimmedTop(field.getHeight() / 3 - 4),
               juce::Justification::centredLeft);
}

} // namespace

ToneStrip::ToneStrip(model::Instrument& instrument)
    : instrument_(instrument),
      produced_("Produced", "The frequency that the tuning word really makes at this sample rate"),
      word_("Tuning word", "What the phase accumulator adds for each sample") {
    constexpr std::string_view keys = "The arrow keys step it; double-click the caption to reset";
    theme::describe(frequency_, frequencySetting_.label,
                    fmt::format("{}. {} (Ctrl+F).", frequencySetting_.help, keys));
    theme::describe(level_, levelSetting_.label, fmt::format("{}. {} (Ctrl+L).", levelSetting_.help, keys));
    theme::describe(levelSlider_, "Level slider", "Drag for the level in dBFS; double-click to reset");
    theme::describe(output_, "Output", "Fades the signal in or out (Ctrl+P). Escape always switches it off.");
    bind(frequency_, frequencySetting_, instrument);
    bind(level_, levelSetting_, instrument);
    frequency_.onPage = [this](bool up, bool shifted) {
        stepFrequency(instrument_, shifted ? Interval::third : Interval::octave, up);
    };
    frequency_.setHeadline(36);
    level_.setHeadline(34);
    output_.setToggleable(true);
    output_.onClick = [this] {
        instrument_.edit([](Settings& settings) { settings.output = !settings.output; });
    };
    int order = 0;
    for (auto* part :
         std::initializer_list<Component*>{&frequency_, &frequencySlider_, &frequencySteps_, &produced_,
                                           &word_, &level_, &levelSlider_, &output_}) {
        part->setExplicitFocusOrder(++order);
        addAndMakeVisible(part);
    }
}

bool ToneStrip::holds(const Setting& setting) {
    return setting.id == "output" || setting.id == "frequency" || setting.id == "level";
}

void ToneStrip::show(const model::Setup& setup, bool auditioning) {
    const Settings& settings = setup.settings;
    const Plan& plan = setup.plan;
    const bool used = hasFundamental(settings.signal);
    const bool tuned = used && plan.problem.empty() && !auditioning;
    frequency_.showValue(frequencySetting_.value.text(settings));
    frequencySlider_.show(setup);
    for (auto* part : std::initializer_list<Component*>{&frequency_, &frequencySlider_, &frequencySteps_})
        part->setAlpha(used ? 1.0F : 0.35F);
    if (auditioning)
        produced_.showValue("Listen has its own tone");
    else if (used)
        produced_.showValue(tuned ? fmt::format("{:#.15g}", plan.frequencyHz()) : "", "Hz");
    else
        produced_.showValue(fmt::format("Not used by {}", nameOf(settings.signal, signalNames)));
    word_.showValue(tuned ? std::to_string(plan.tuningWord()) : "");

    level_.showValue(levelSetting_.value.text(settings));
    levelSlider_.show(settings);
    levelUnit_ = settings.level.isVoltage() ? "" : "dBFS";
    otherLevel_ = theme::toJuce(model::otherLevel(setup));
    level_.setDescription(otherLevel_);

    output_.setToggleState(settings.output, juce::dontSendNotification);
    output_.blocked = !plan.problem.empty() && !auditioning;
    repaint();
}

void ToneStrip::setLocked(bool locked) {
    if (std::exchange(locked_, locked) != locked)
        for (auto* part : getChildren())
            part->setEnabled(!locked || part == &output_);
}

void ToneStrip::paint(juce::Graphics& g) {
    theme::drawCard(g, frequencyCard_);
    theme::drawCard(g, levelCard_);
    theme::drawCaption(g, frequency_.getTitle(), captionOf(frequencyCard_));
    theme::drawCaption(g, level_.getTitle(), captionOf(levelCard_));
    drawUnit(g, "Hz", frequency_);
    drawUnit(g, levelUnit_, level_);
    g.setColour(theme::text);
    g.setFont(theme::font(theme::bodyText));
    g.drawText(otherLevel_, captionOf(levelCard_), juce::Justification::centredRight);
}

void ToneStrip::resized() {
    auto area = getLocalBounds();
    output_.setBounds(area.removeFromRight(std::clamp(getWidth() / 7, 140, 220)));
    area.removeFromRight(theme::gap);
    levelCard_ = area.removeFromRight(std::clamp(getWidth() / 4, 240, 460));
    frequencyCard_ = area.withTrimmedRight(theme::gap);

    auto frequency = frequencyCard_.reduced(theme::padding, 11);
    auto facts = frequency.removeFromRight(std::max(frequency.getWidth() - 500, 216));
    if (facts.getWidth() >= 560) { // Side by side, where there is room.
        facts = facts.withTrimmedLeft(20).withSizeKeepingCentre(facts.getWidth() - 20, 44);
        produced_.setBounds(facts.removeFromLeft(facts.getWidth() / 2));
        word_.setBounds(facts);
    } else {
        produced_.setBounds(facts.removeFromTop(37));
        word_.setBounds(facts.withTrimmedBottom(1).removeFromBottom(37));
    }
    frequency.removeFromRight(8);
    frequencySteps_.setBounds(
        frequency.removeFromTop(22).translated(0, -3).withTrimmedRight(unitWidth - 8).removeFromRight(168));
    frequencySlider_.setBounds(frequency.removeFromBottom(18).withTrimmedRight(unitWidth - 8).expanded(6, 0));
    frequency_.setBounds(frequency.withTrimmedBottom(4).withTrimmedRight(unitWidth - 8));

    auto level = levelCard_.reduced(theme::padding, 11).withTrimmedTop(22);
    levelSlider_.setBounds(level.removeFromBottom(18).expanded(6, 0));
    level_.setBounds(level.withTrimmedBottom(4).withTrimmedRight(unitWidth));
}

void ToneStrip::mouseDoubleClick(const juce::MouseEvent& event) {
    if (locked_)
        return;
    if (captionOf(frequencyCard_).withWidth(90).contains(event.getPosition()))
        instrument_.reset(frequencySetting_);
    else if (captionOf(levelCard_).withWidth(60).contains(event.getPosition()))
        instrument_.reset(levelSetting_);
}

void ToneStrip::OutputSwitch::paintButton(juce::Graphics& g, bool hovered, bool /*pressed*/) {
    const bool on = getToggleState();
    const juce::Colour fill = !on ? theme::raised : blocked ? theme::caution : theme::accent;
    const juce::Colour ink = on ? theme::window : theme::text;
    g.setColour(fill.brighter(hovered ? 0.08F : 0.0F));
    g.fillRoundedRectangle(getLocalBounds().toFloat(), 8);
    theme::drawCaption(g, getTitle(), captionOf(getLocalBounds()), on ? ink : theme::quiet);

    const juce::String word = !on ? "Off" : blocked ? "Silent" : "On";
    const juce::Font font = theme::boldFont(on && blocked ? 26 : 32);
    auto area = getLocalBounds().toFloat().withTrimmedTop(16).withSizeKeepingCentre(
        theme::exactWidth(font, word) + 40, 26);
    const auto ring = area.removeFromLeft(26);
    juce::Path power;
    power.addArc(ring.getX(), ring.getY(), 26, 26, 0.7F, juce::MathConstants<float>::twoPi - 0.7F, true);
    power.startNewSubPath(ring.getCentreX(), ring.getY() - 2);
    power.lineTo(ring.getCentreX(), ring.getCentreY() - 1);
    g.setColour(ink);
    g.strokePath(power,
                 juce::PathStrokeType(3.2F, juce::PathStrokeType::curved, juce::PathStrokeType::rounded));
    g.setFont(font);
    g.drawText(word, area, juce::Justification::centredRight, false);
    theme::drawFocus(g, *this, 8);
}

} // namespace sinewright::ui

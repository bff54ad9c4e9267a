#include "ui/StatusBar.h"

#include "model/Wording.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

constexpr std::array scales{75, 90, 100, 110, 125, 150, 175, 200};
static_assert(scales.front() == model::ViewState::leastScale && scales.back() == model::ViewState::mostScale);

constexpr int leastHeight = 34, inset = 6;
constexpr int scaleWidth = 76, cornerWidth = 10; // A host's window is resized by its corner.

} // namespace

StatusBar::StatusBar(model::Instrument& instrument) : instrument_(instrument) {
    setTitle("Status");
    stream_.setTitle("Stream");
    stream_.setFont(theme::font(theme::smallText));
    stream_.setColour(juce::Label::textColourId, theme::quiet);
    stream_.setJustificationType(juce::Justification::centredRight);
    theme::describe(scale_, "Scale", "The size of all that is in the window (Ctrl with +, − or 0)");
    for (const int percent : scales)
        scale_.addItem(juce::String(percent) + "%", percent);
    scale_.onChange = [this] { setScale(scale_.getSelectedId()); };
    addAndMakeVisible(stream_);
    addAndMakeVisible(scale_);
}

void StatusBar::setScale(int percent) {
    model::ViewState view = instrument_.view();
    view.scale = std::clamp(percent, scales.front(), scales.back());
    instrument_.setView(view);
}

bool StatusBar::stepScale(const juce::KeyPress& key) {
    const auto is = [&](int code) { return key.getModifiers().isCommandDown() && key.isKeyCode(code); };
    const int now = instrument_.view().scale;
    if (is('+') || is('=') || is(juce::KeyPress::numberPadAdd))
        setScale(now >= scales.back() ? now : *std::ranges::upper_bound(scales, now));
    else if (is('-') || is(juce::KeyPress::numberPadSubtract))
        setScale(now <= scales.front() ? now : *std::prev(std::ranges::lower_bound(scales, now)));
    else if (is('0'))
        setScale(100);
    else
        return false;
    return true;
}

void StatusBar::followStatus() {
    constexpr juce::uint32 errorMs =
        30000; // Time to come back from a dialog or a cable, and to read it twice.
    const juce::uint32 now = juce::Time::getMillisecondCounter();
    const std::uint64_t revision = instrument_.shared().revision();
    if (auto fresh = instrument_.takeStatus()) {
        status_ = std::move(fresh);
        statusRevision_ = revision;
        statusTimeMs_ = now;
    }
    if (status_ &&
        (status_->holds ? !status_->holds()
                        : revision != statusRevision_ || (status_->isError && now - statusTimeMs_ > errorMs)))
        status_.reset();
}

void StatusBar::show(const model::Setup& setup, bool switchInSight) {
    followStatus();
    std::string words = status_ ? status_->text : "";
    juce::Colour colour = theme::text;
    if (status_ && status_->isError) {
        colour = theme::fault;
    } else if (!setup.plan.problem.empty()) {
        words = "Silent, because " + model::labelled(setup.plan.problem.phrase());
        colour = theme::fault;
    } else if (instrument_.player().isBypassed()) {
        words = "Bypassed by the host.";
        colour = theme::caution;
    } else if (!switchInSight) {
        if (words.empty() && setup.settings.output) {
            words = "Output is on. Escape switches it off.";
            colour = theme::accent;
        }
    } else {
        for (const Message& notice : setup.plan.notices) {
            words += fmt::format("{}Note: {}.", words.empty() ? "" : " ", model::labelled(notice.phrase()));
            colour = theme::caution;
        }
    }
    if (const juce::String message = theme::toJuce(words); message != getDescription() || colour != colour_) {
        if (message.isNotEmpty())
            juce::AccessibilityHandler::postAnnouncement(
                message, juce::AccessibilityHandler::AnnouncementPriority::medium);
        setDescription(message);
        colour_ = colour;
        messageWidth_ = 0;
        repaint();
    }
    const juce::String stream =
        theme::toJuce(model::describeStream(setup) + (detail_.empty() ? "" : "  ·  " + detail_));
    if (stream != stream_.getText()) {
        stream_.setText(stream, juce::dontSendNotification);
        streamWidth_ = theme::width(stream_.getFont(), stream) + 24;
        resized();
    }
    if (const int percent = instrument_.view().scale; std::exchange(shownScale_, percent) != percent)
        scale_.setText(juce::String(percent) + "%", juce::dontSendNotification);
}

int StatusBar::heightFor(int width) {
    constexpr int mostHeight = 90;
    const int room = std::max(width - inset - streamWidth_ - scaleWidth - cornerWidth, 1);
    if (std::exchange(messageWidth_, room) != room) {
        message_ = theme::paragraph(getDescription(), colour_, room, 14.5F);
        if (message_.getNumLines() > 1)
            message_ = theme::paragraph(getDescription(), colour_, room);
        repaint();
    }
    return std::clamp(juce::roundToInt(message_.getHeight()) + 2, leastHeight, mostHeight);
}

void StatusBar::paint(juce::Graphics& g) {
    const auto area = getLocalBounds().withTrimmedLeft(inset).withWidth(messageWidth_).toFloat();
    message_.draw(
        g, area.withSizeKeepingCentre(area.getWidth(), std::min(message_.getHeight(), area.getHeight())));
}

void StatusBar::resized() {
    auto area = getLocalBounds().removeFromBottom(leastHeight).withTrimmedRight(cornerWidth);
    scale_.setBounds(area.removeFromRight(scaleWidth).reduced(0, 6));
    stream_.setBounds(area.removeFromRight(streamWidth_).withTrimmedRight(4));
}

} // namespace sinewright::ui

#include "ui/Frame.h"

#include <fmt/format.h>

namespace sinewright::ui {
namespace {

using model::ViewState;

int scaled(int pixels, double scale) {
    return juce::roundToInt(pixels * scale);
}

} // namespace

Frame::Frame(model::Instrument& instrument, bool inHost, double systemScale)
    : instrument_(instrument), inHost_(inHost), systemScale_(systemScale), percent_(instrument.view().scale),
      panel_(instrument, inHost) {
    addAndMakeVisible(panel_);
    const ViewState view = instrument.view();
    setBounds(sizeFor(view.width, view.height));
    startTimerHz(10);
}

/// Of a window that has this size at 100%, as far as the screen has room.
juce::Rectangle<int> Frame::sizeFor(int width, int height) const {
    // A title bar, and in a host its own bar over the plugin and a desktop's panel that X11 does not report.
    const int reserved = inHost_ ? 110 : 40;
    juce::Rectangle size(scaled(width, scale()), scaled(height, scale()));
    const juce::Displays& displays = juce::Desktop::getInstance().getDisplays();
    if (const auto* screen =
            isShowing() ? displays.getDisplayForRect(getScreenBounds()) : displays.getPrimaryDisplay();
        screen != nullptr && !screen->userArea.isEmpty())
        size =
            size.getIntersection({screen->userArea.getWidth() - 8, screen->userArea.getHeight() - reserved});
    juce::ComponentBoundsConstrainer limits;
    limit(limits);
    return {std::max(size.getWidth(), limits.getMinimumWidth()),
            std::max(size.getHeight(), limits.getMinimumHeight())};
}

void Frame::limit(juce::ComponentBoundsConstrainer& limits) const {
    const double least = systemScale_ * ViewState::leastScale / 100.0;
    const double most = systemScale_ * ViewState::mostScale / 100.0;
    limits.setSizeLimits(scaled(ViewState::leastWidth, least), scaled(ViewState::leastHeight, least),
                         scaled(ViewState::mostWidth, most), scaled(ViewState::mostHeight, most));
}

void Frame::rescale() {
    const juce::Rectangle<int> size = sizeFor(panel_.getWidth(), panel_.getHeight());
    if (onSizeWanted)
        onSizeWanted(size);
    resized();
    const double fits = std::min(1.0 * size.getWidth() / ViewState::leastWidth,
                                 1.0 * size.getHeight() / ViewState::leastHeight);
    if (const int room = scaled(100, fits / systemScale_); room < percent_)
        instrument_.postStatus({fmt::format("The screen has room for {}%.", room)});
}

void Frame::setSystemScale(double scale) {
    if (std::exchange(systemScale_, scale) != scale)
        rescale();
}

void Frame::timerCallback() {
    if (const int chosen = instrument_.view().scale; std::exchange(percent_, chosen) != chosen)
        rescale();
}

void Frame::resized() {
    if (getLocalBounds().isEmpty())
        return;
    const double used = std::min(
        {scale(), 1.0 * getWidth() / ViewState::leastWidth, 1.0 * getHeight() / ViewState::leastHeight});
    const auto unscaled = [](int pixels, double by) {
        return static_cast<int>(std::ceil(pixels / by - 1e-6));
    };
    panel_.setTransform(juce::AffineTransform::scale(static_cast<float>(used)));
    panel_.setSize(unscaled(getWidth(), used), unscaled(getHeight(), used));

    ViewState view = instrument_.view();
    view.width = std::min(scaled(getWidth(), 1 / scale()), ViewState::mostWidth);
    view.height = std::min(scaled(getHeight(), 1 / scale()), ViewState::mostHeight);
    instrument_.setView(view);
}

double unappliedSystemScale() {
#if JUCE_LINUX
    const auto* screen = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay();
    juce::DynamicLibrary xlib("libX11.so.6"); // As JUCE loads it, so that a plugin needs none to play.
    auto* open = reinterpret_cast<void* (*)(const char*)>(xlib.getFunction("XOpenDisplay"));
    auto* find =
        reinterpret_cast<char* (*)(void*, const char*, const char*)>(xlib.getFunction("XGetDefault"));
    auto* close = reinterpret_cast<int (*)(void*)>(xlib.getFunction("XCloseDisplay"));
    void* display =
        screen != nullptr && open != nullptr && find != nullptr && close != nullptr ? open(nullptr) : nullptr;
    if (display == nullptr)
        return 1;
    const double dotsAnInch = juce::String(find(display, "Xft", "dpi")).getDoubleValue();
    close(display);
    constexpr double unscaledDots = 96, mostScale = 4;
    return std::clamp(dotsAnInch / unscaledDots / screen->scale, 1.0, mostScale);
#else
    return 1;
#endif
}

} // namespace sinewright::ui

// The panel in an LV2 host's X11 window.
#include "lv2/Instance.h"
#include "ui/Frame.h"

#include <lv2/core/lv2_util.h>
#include <lv2/instance-access/instance-access.h>
#include <lv2/options/options.h>
#include <lv2/ui/ui.h>

// JUCE has no public way to handle what is waiting and then return. Its own plugin wrappers use this.
#if JUCE_VERSION >= 0x70006
namespace juce::detail {
bool dispatchNextMessageOnSystemQueue(bool returnIfNoPendingMessages);
}
using juce::detail::dispatchNextMessageOnSystemQueue;
#else
namespace juce {
bool dispatchNextMessageOnSystemQueue(bool returnIfNoPendingMessages);
}
using juce::dispatchNextMessageOnSystemQueue;
#endif

namespace sinewright::lv2 {
namespace {

template <class Feature>
Feature* featureOf(const LV2_Feature* const* features, const char* uri) {
    return static_cast<Feature*>(lv2_features_data(features, uri));
}

/// The host's pixels to one of ours, or the system's if it does not say.
double scaleOf(const LV2_Feature* const* features) {
    const auto* map = featureOf<LV2_URID_Map>(features, LV2_URID__map);
    const auto* option = featureOf<const LV2_Options_Option>(features, LV2_OPTIONS__options);
    for (; map != nullptr && option != nullptr && option->key != 0; ++option)
        if (option->key == map->map(map->handle, LV2_UI__scaleFactor) &&
            option->type == map->map(map->handle, LV2_ATOM__Float))
            return std::clamp(*static_cast<const float*>(option->value), 0.25F, 8.0F);
    return ui::unappliedSystemScale();
}

/// The thread that a host makes its windows on is JUCE's message thread, for as long as one is open.
struct MessageThread {
    MessageThread() { juce::MessageManager::getInstance()->setCurrentThreadAsMessageThread(); }
    juce::ScopedJuceInitialiser_GUI juce;
};

class Window final : private MessageThread, public juce::Component, private model::HostListener {
public:
    Window(Instance& plugin, LV2UI_Write_Function write, LV2UI_Controller controller,
           const LV2_Feature* const* features)
        : plugin_(plugin), write_(write), controller_(controller),
          touch_(featureOf<LV2UI_Touch>(features, LV2_UI__touch)),
          resize_(featureOf<LV2UI_Resize>(features, LV2_UI__resize)),
          frame_(plugin.instrument(), true, scaleOf(features)) {
        setOpaque(true);
        setLookAndFeel(&frame_.panel().getLookAndFeel());
        addAndMakeVisible(frame_);
        addAndMakeVisible(corner_);
        frame_.limit(limits_);
        frame_.onSizeWanted = [this](juce::Rectangle<int> size) {
            setSize(size.getWidth(), size.getHeight());
            askHostForSize();
        };
        setSize(frame_.getWidth(), frame_.getHeight());
        addToDesktop(0, featureOf<void>(features, LV2_UI__parent));
        setVisible(true);
        askHostForSize();
        plugin_.setWindow(this);
    }

    ~Window() override {
        plugin_.setWindow(nullptr);
        setVisible(false); // So that nothing half typed is entered.
        setLookAndFeel(nullptr);
    }

    void idle() {
        if (plugin_.takeOverruledOutput() && plugin_.hasControlPorts())
            parameterEdited(model::hostParameterOf("output"));
        while (dispatchNextMessageOnSystemQueue(true)) {
        }
    }

    void paint(juce::Graphics& g) override { g.fillAll(juce::Colours::black); }

    void resized() override {
        constexpr int cornerSize = 18;
        frame_.setBounds(getLocalBounds());
        corner_.setBounds(getLocalBounds().removeFromBottom(cornerSize).removeFromRight(cornerSize));
        if (corner_.isMouseButtonDown())
            askHostForSize();
    }

private:
    void askHostForSize() {
        if (resize_ != nullptr && resize_->ui_resize != nullptr)
            resize_->ui_resize(resize_->handle, getWidth(), getHeight());
    }

    static std::uint32_t portOf(std::size_t parameter) {
        return firstControl + static_cast<std::uint32_t>(parameter);
    }

    void parameterEdited(std::size_t parameter) override {
        const auto value = static_cast<float>(model::fromHost(
            *model::hostSettings()[parameter], plugin_.instrument().shared().hostValue(parameter)));
        write_(controller_, portOf(parameter), sizeof value, 0, &value);
    }

    void parameterGesture(std::size_t parameter, bool held) override {
        if (touch_ != nullptr)
            touch_->touch(touch_->handle, portOf(parameter), held);
    }

    void stateEdited() override {} // The plugin tells the host of that.

    Instance& plugin_;
    LV2UI_Write_Function write_;
    LV2UI_Controller controller_;
    const LV2UI_Touch* touch_;
    const LV2UI_Resize* resize_;
    ui::Frame frame_;
    juce::ComponentBoundsConstrainer limits_;
    juce::ResizableCornerComponent corner_{this, &limits_};
};

LV2UI_Handle instantiate(const LV2UI_Descriptor* /*descriptor*/, const char* /*plugin*/,
                         const char* /*bundle*/, LV2UI_Write_Function write, LV2UI_Controller controller,
                         LV2UI_Widget* widget, const LV2_Feature* const* features) {
    auto* plugin = featureOf<Instance>(features, LV2_INSTANCE_ACCESS_URI);
    if (plugin == nullptr || featureOf<void>(features, LV2_UI__parent) == nullptr)
        return nullptr;
    auto* window = new Window(*plugin, write, controller, features);
    *widget = window->getWindowHandle();
    return window;
}

const void* extension(const char* uri) {
    static constexpr LV2UI_Idle_Interface idle{[](LV2UI_Handle window) {
        static_cast<Window*>(window)->idle();
        return 0;
    }};
    static constexpr LV2UI_Resize resize{nullptr, [](LV2UI_Feature_Handle window, int width, int height) {
                                             static_cast<Window*>(window)->setSize(width, height);
                                             return 0;
                                         }};
    if (uri == std::string_view(LV2_UI__idleInterface))
        return &idle;
    return uri == std::string_view(LV2_UI__resize) ? &resize : nullptr;
}

constexpr LV2UI_Descriptor descriptor{
    .URI = windowUri,
    .instantiate = instantiate,
    .cleanup = [](LV2UI_Handle window) { delete static_cast<Window*>(window); },
    // The panel reads the instrument itself.
    .port_event = [](LV2UI_Handle, std::uint32_t, std::uint32_t, std::uint32_t, const void*) {},
    .extension_data = extension};

} // namespace
} // namespace sinewright::lv2

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(std::uint32_t index) {
    return index == 0 ? &sinewright::lv2::descriptor : nullptr;
}

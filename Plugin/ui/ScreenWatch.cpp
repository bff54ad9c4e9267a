#include "ui/ScreenWatch.h"

#if JUCE_LINUX
#include <xcb/xcb.h>
#endif

namespace sinewright::ui {

#if JUCE_LINUX
/// By XCB, where a window that has gone is an answer. In Xlib it is an error, which ends the host.
struct ScreenWatch::System {
    template <class Function>
    [[nodiscard]] Function* find(const char* name) {
        return reinterpret_cast<Function*>(library.getFunction(name));
    }

    System() {
        if (auto* connect = find<decltype(xcb_connect)>("xcb_connect"))
            connection = connect(nullptr, nullptr);
    }
    ~System() {
        if (connection != nullptr)
            find<decltype(xcb_disconnect)>("xcb_disconnect")(connection);
    }
    System(const System&) = delete;
    System& operator=(const System&) = delete;

    [[nodiscard]] bool hides(void* window) {
        if (connection == nullptr)
            return false;
        const auto id = static_cast<xcb_window_t>(reinterpret_cast<std::uintptr_t>(window));
        const auto asked =
            find<decltype(xcb_get_window_attributes)>("xcb_get_window_attributes")(connection, id);
        const std::unique_ptr<xcb_get_window_attributes_reply_t, decltype(&std::free)> answer(
            find<decltype(xcb_get_window_attributes_reply)>("xcb_get_window_attributes_reply")(
                connection, asked, nullptr),
            &std::free);
        return answer && answer->map_state != XCB_MAP_STATE_VIEWABLE;
    }

    juce::DynamicLibrary library{"libxcb.so.1"}; // As JUCE loads X11, so that a plugin needs none to play.
    xcb_connection_t* connection = nullptr;
};
#elif JUCE_WINDOWS
struct ScreenWatch::System {
    [[nodiscard]] bool hides(void* window) {
        auto* isVisible = reinterpret_cast<int (*)(void*)>(library.getFunction("IsWindowVisible"));
        return isVisible != nullptr && isVisible(window) == 0;
    }

    juce::DynamicLibrary library{"user32.dll"};
};
#else
/// There is only what JUCE knows.
struct ScreenWatch::System {
    [[nodiscard]] static bool hides(void* /*window*/) { return false; }
};
#endif

ScreenWatch::ScreenWatch() = default;
ScreenWatch::~ScreenWatch() = default;

bool ScreenWatch::isHidden(const juce::Component& component) {
    const juce::ComponentPeer* peer = component.getPeer();
    if (peer == nullptr)
        return false;
    if (!system_)
        system_ = std::make_unique<System>();
    return !component.isShowing() || system_->hides(peer->getNativeHandle());
}

} // namespace sinewright::ui

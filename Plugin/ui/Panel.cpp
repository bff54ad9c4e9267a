#include "ui/Panel.h"

#include "ui/Theme.h"
#include "ui/listen/ListenWorkspace.h"

namespace sinewright::ui {
namespace {

// Tab goes through the parts in this order.
enum FocusOrder : std::uint8_t { toneStrip = 1, workspace, liveMeters, topBar, statusBar };

} // namespace

Panel::Panel(model::Instrument& instrument, bool inHost) : instrument_(instrument), inHost_(inHost) {
    setLookAndFeel(&lookAndFeel_);
    setTitle("Sinewright");
    setOpaque(true);
    setWantsKeyboardFocus(true);
    addMouseListener(this, true);
    for (const auto& [part, order] : {std::pair<Component*, int>{&tone_, FocusOrder::toneStrip},
                                      {&analyser_, FocusOrder::liveMeters},
                                      {&top_, FocusOrder::topBar},
                                      {&status_, FocusOrder::statusBar}}) {
        part->setExplicitFocusOrder(order);
        addAndMakeVisible(part);
    }
    top_.workspaces().onChoice = [this](int at) {
        openWorkspace(*workspaces_[static_cast<std::size_t>(at)]);
    };
    first_ = &addWorkspace("Tone", "Make a signal, and measure it as it plays",
                           std::make_unique<ToneWorkspace>(instrument, inHost));
    addWorkspace("Listen", "Hear what each algorithm costs, and test it blind",
                 std::make_unique<ListenWorkspace>(instrument));
    const model::ViewState usual;
    setSize(usual.width, usual.height);
    openWorkspace(*first_);
    startTimerHz(30);
}

Panel::~Panel() {
    juce::PopupMenu::dismissAllActiveMenus();
    open_ = nullptr;
    workspaces_.clear();
    setLookAndFeel(nullptr);
}

Workspace& Panel::keepWorkspace(std::string_view name, std::string_view help,
                                std::unique_ptr<Workspace> workspace) {
    top_.workspaces().add(name, fmt::format("{} (Ctrl+{})", help, workspaces_.size() + 1));
    top_.resized();
    workspace->setExplicitFocusOrder(FocusOrder::workspace);
    addChildComponent(*workspace, 0); // Behind the live meters.
    return *workspaces_.emplace_back(std::move(workspace));
}

void Panel::openWorkspace(const Workspace& workspace) {
    const Workspace* wanted = isBusy() ? open_ : &workspace;
    for (std::size_t at = 0; at < workspaces_.size(); ++at) {
        const bool opens = workspaces_[at].get() == wanted;
        workspaces_[at]->setVisible(opens);
        if (opens) {
            open_ = workspaces_[at].get();
            top_.workspaces().showChoice(static_cast<int>(at));
        }
    }
    resized();
    refresh();
}

void Panel::openPage(const Page& page) {
    first_->openPage(page);
    openWorkspace(*first_);
}

void Panel::setAlert(std::string_view words, const Page& page) {
    top_.setAlert(words, [this, &page] { openPage(page); });
}

void Panel::refresh() {
    const bool auditioning = instrument_.player().auditioned().first != 0;
    if (const std::uint64_t revision = instrument_.shared().revision();
        std::exchange(auditioning_, auditioning) != auditioning || revision != shownRevision_) {
        shownRevision_ = revision;
        instrument_.shared().read(*setup_);
        top_.show(setup_->settings);
        tone_.show(*setup_, auditioning);
        sounding_ = auditioning ? instrument_.sounding() : nullptr;
    }
    if (inHost_ && open_ != first_ && screen_.isHidden(*this))
        open_->close();
    else
        open_->show(*setup_);
    status_.show(sounding_ ? *sounding_ : *setup_, open_->showsTone());
    top_.setLocked(isBusy());
    tone_.setLocked(isBusy());
    resized(); // Nothing moves unless the workspace or the status bar now asks for other room.
    analyser_.show(*setup_, isBusy());
}

void Panel::paint(juce::Graphics& g) {
    g.fillAll(theme::window);
}

void Panel::resized() {
    auto area = getLocalBounds().reduced(theme::gap, 0);
    top_.setBounds(area.removeFromTop(48));
    status_.setBounds(area.removeFromBottom(status_.heightFor(area.getWidth())));
    if (open_ == nullptr)
        return;
    tone_.setVisible(open_->showsTone());
    if (tone_.isVisible()) {
        tone_.setBounds(area.removeFromTop(108));
        area.removeFromTop(theme::gap);
    }
    open_->setBounds(area);
    const juce::Rectangle<int> live = open_->analyserArea();
    analyser_.setVisible(!live.isEmpty());
    if (!live.isEmpty())
        analyser_.setBounds(live + area.getPosition());
}

void Panel::showFocus(bool shown) {
    const juce::Colour colour = shown ? theme::text : juce::Colours::transparentBlack;
    if (lookAndFeel_.findColour(theme::focusColourId) != colour) {
        lookAndFeel_.setColour(theme::focusColourId, colour);
        repaint();
    }
}

void Panel::mouseDown(const juce::MouseEvent& /*event*/) {
    showFocus(false);
#if JUCE_LINUX
    // X11 reports that the window has the keyboard again only after the click that brought it back. JUCE then
    // returns it to the control that had it before, and typing would go there. This makes it forget that one.
    if (juce::ComponentPeer* peer = getPeer(); peer != nullptr && hasKeyboardFocus(true)) {
        peer->handleFocusLoss();
        peer->handleFocusGain();
    }
#endif
}

bool Panel::handleShortcut(const juce::KeyPress& key) {
    for (std::size_t at = 0; at < workspaces_.size(); ++at) {
        if (isShortcut(key, '1' + static_cast<int>(at))) {
            openWorkspace(*workspaces_[at]);
            return true;
        }
    }
    if (isShortcut(key, 'f') || isShortcut(key, 'l')) {
        if (!tone_.isVisible())
            openWorkspace(*first_);
        if (isShortcut(key, 'f'))
            tone_.focusFrequency();
        else
            tone_.focusLevel();
    } else if (isShortcut(key, 'b')) {
        instrument_.switchSides();
    } else if (isShortcut(key, 'i')) {
        analyser_.switchSource();
    } else if (isShortcut(key, 'h') && analyser_.isVisible()) {
        analyser_.switchHold();
    } else {
        return status_.stepScale(key);
    }
    return true;
}

bool Panel::keyPressed(const juce::KeyPress& key) {
    if (key.isKeyCode(juce::KeyPress::tabKey))
        showFocus(true);
    // Space presses only a button that was reached by Tab: after a click it is still the host's transport
    // key.
    auto* button = dynamic_cast<juce::Button*>(getCurrentlyFocusedComponent());
    if (key == juce::KeyPress::escapeKey) {
        instrument_.edit([](Settings& settings) { settings.output = false; });
        open_->stop();
    } else if (isShortcut(key, 'p')) {
        refresh(); // Or a message that Output was switched off, if still unshown, would outlive this.
        // Output is never switched on where its switch cannot be seen.
        if (!tone_.isVisible() && !setup_->settings.output)
            openWorkspace(*first_);
        instrument_.edit(
            [&](Settings& settings) { settings.output = !settings.output && tone_.isVisible(); });
    } else if (key == juce::KeyPress::spaceKey && button != nullptr &&
               findColour(theme::focusColourId).isOpaque()) {
        button->triggerClick();
    } else {
        // A test's own keys must reach it from wherever the last click left the keyboard.
        return isBusy() ? !open_->hasKeyboardFocus(true) && open_->keyPressed(key) : handleShortcut(key);
    }
    return true;
}

} // namespace sinewright::ui

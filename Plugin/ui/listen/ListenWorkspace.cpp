#include "ui/listen/ListenWorkspace.h"

namespace sinewright::ui {
namespace {

constexpr int leastAnalyserWidth = 560, leastAnalyserHeight = 300;

} // namespace

ListenWorkspace::ListenWorkspace(model::Instrument& instrument) : audition_(instrument) {
    setTitle("Listening");
    setHelpText("Up and Down step through the list. In a lesson or a test, A, B and X play.");
    setWantsKeyboardFocus(true);
    tabs_.add("Algorithms", "Every algorithm, by how audible its error is");
    tabs_.add("Lessons", "Pairs of tones that each show one idea");
    tabs_.add("Blind test", "Prove that you hear it, or find your threshold");
    tabs_.onChoice = [this](int view) { open(static_cast<std::size_t>(view)); };
    for (ListenView* view : views_)
        addChildComponent(view);
    addAndMakeVisible(tabs_);
    tabs_.setExplicitFocusOrder(1);
    open(0);
    setSize(960, 400); // Its room in the smallest window, until it is opened.
}

void ListenWorkspace::open(std::size_t view) {
    if (std::exchange(open_, views_[view]) != views_[view])
        audition_.leave();
    tabs_.showChoice(static_cast<int>(view));
    for (ListenView* one : views_)
        one->setVisible(one == open_);
    repaint();
}

void ListenWorkspace::close() {
    audition_.end();
    explorer_.close();
    lessonPlayer_.close();
    runner_.follow();
}

void ListenWorkspace::visibilityChanged() {
    if (!isVisible()) {
        audition_.leave();
        close();
    } else if (isShowing()) {
        grabKeyboardFocus();
    }
}

void ListenWorkspace::show(const model::Setup& /*setup*/) {
    audition_.follow();
    explorer_.follow();
    lessonPlayer_.follow();
    runner_.follow();
    tabs_.setEnabled(!isBusy());
    open_->show();
}

bool ListenWorkspace::isMeasuring() const noexcept {
    return explorer_.isBusy() || lessonPlayer_.isBusy() ||
           runner_.stage() == model::TestRunner::Stage::matching;
}

bool ListenWorkspace::keyPressed(const juce::KeyPress& key) {
    return open_->press(key);
}

juce::Rectangle<int> ListenWorkspace::sideCard() const {
    return getLocalBounds().withWidth(std::min(getWidth() - theme::gap - leastAnalyserWidth, 420));
}

juce::Rectangle<int> ListenWorkspace::mainCard(const ListenView& view) const {
    const auto right = getLocalBounds().withLeft(sideCard().getRight() + theme::gap);
    return &view == &blind_ ? right
                            : right.withHeight(std::min(getHeight() - theme::gap - leastAnalyserHeight, 124));
}

juce::Rectangle<int> ListenWorkspace::analyserArea() const {
    const auto above = mainCard(*open_);
    return open_ == &blind_ ? juce::Rectangle<int>()
                            : above.withBottom(getHeight()).withTop(above.getBottom() + theme::gap);
}

void ListenWorkspace::paint(juce::Graphics& g) {
    theme::drawCard(g, sideCard());
    theme::drawCard(g, mainCard(*open_));
}

void ListenWorkspace::resized() {
    auto side = sideCard().reduced(theme::padding, 12);
    tabs_.setBounds(side.removeFromTop(theme::controlHeight));
    for (ListenView* view : views_) {
        const auto main = mainCard(*view);
        view->setBounds(getLocalBounds());
        view->layOut(side.withTrimmedTop(10), main.reduced(theme::padding, main.getHeight() < 110 ? 6 : 12));
    }
}

} // namespace sinewright::ui

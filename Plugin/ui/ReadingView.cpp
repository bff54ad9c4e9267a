#include "ui/ReadingView.h"

#include "model/ReadingFiles.h"
#include "ui/Theme.h"
#include "ui/TrueMinus.h"

#include <fmt/format.h>

namespace sinewright::ui {

ReadingView::ReadingView(model::Instrument& instrument) : instrument_(instrument) {
    theme::describe(menu_, "Trace", "The axis, a reference to compare with, and saving");
    menu_.setButtonText(theme::toJuce("Trace…"));
    menu_.onClick = [this] { showMenu(); };
    tabs_.onChoice = [this](int at) { openPane(*panes_[static_cast<std::size_t>(at)]); };
    warning_.setTitle("Warning");
    warning_.setFont(theme::font(theme::smallText));
    warning_.setColour(juce::Label::textColourId, theme::caution);
    warning_.setBorderSize({});
    warning_.setMinimumHorizontalScale(0.9F);
    spectrum_.onReadOut = [this] { repaint(noteArea_); };
    for (auto* part : std::initializer_list<Component*>{&menu_, &meters_, &tabs_})
        addAndMakeVisible(part);
    addChildComponent(warning_);
    addChildComponent(error_);
    addPane("Spectrum", "Level against frequency", spectrum_);
    addPane("Response", "Gain against frequency", curves_);
    addPane("Figures", "Every figure, the table of harmonics or products, and every warning", figures_);
    show(reading_, theme::accent);
}

void ReadingView::setTools(juce::Component& tools) {
    tools_ = &tools;
    addAndMakeVisible(tools);
}

void ReadingView::addPane(std::string_view name, std::string_view help, juce::Component& pane) {
    tabs_.add(name, help);
    panes_.push_back(&pane);
    addChildComponent(pane);
    resized();
}

int ReadingView::placeOf(const juce::Component& pane) const {
    return static_cast<int>(std::ranges::find(panes_, &pane) - panes_.begin());
}

void ReadingView::offerPane(const juce::Component& pane, bool offered) {
    tabs_.button(placeOf(pane)).setVisible(offered);
    showPane();
}

void ReadingView::openPane(const juce::Component& pane) {
    chosen_ = &pane;
    showPane();
}

/// The one that was chosen comes back when it is offered again.
void ReadingView::showPane() {
    int open = placeOf(*chosen_);
    if (!tabs_.button(open).isVisible())
        open = placeOf(tabs_.button(placeOf(spectrum_)).isVisible() ? static_cast<Component&>(spectrum_)
                                                                    : curves_);
    tabs_.showChoice(open);
    for (juce::Component* pane : panes_)
        pane->setVisible(placeOf(*pane) == open);
    if (figures_.isVisible()) {
        measure::Summary summary = reading_->summary;
        measure::update(summary.figures, {{"warnings", reading_->warnings}});
        figures_.showWorded(summary, wording);
    }
    const std::size_t count = reading_->warnings.size();
    const std::string words = count == 0
                                  ? ""
                                  : model::capitalised(wording(reading_->warnings.front())) +
                                        (count == 1 ? "." : fmt::format(". Figures has {} more.", count - 1));
    warning_.setText(withTrueMinus(theme::toJuce(words)), juce::dontSendNotification);
    warning_.setTooltip(warning_.getText());
    warning_.setVisible(count != 0 && !figures_.isVisible());
    resized();
    repaint(noteArea_);
}

void ReadingView::show(std::shared_ptr<const model::Reading> reading, juce::Colour colour) {
    reading_ = std::move(reading);
    meters_.show(*reading_);
    spectrum_.show(reading_, colour);
    error_.show(reading_);
    std::vector<plot::Chart> charts;
    std::ranges::transform(reading_->curves, std::back_inserter(charts), plot::chartOf);
    curves_.show(std::move(charts));
    tabs_.button(placeOf(curves_)).setVisible(!reading_->curves.empty());
    tabs_.button(placeOf(spectrum_)).setVisible(reading_->curves.empty() || !reading_->empty());
    showAxis();
    showPane();
}

std::string ReadingView::picture() {
    constexpr float sharpness = 2.0F; // For print, and for screens of twice the density.
    const auto area = getLocalBounds().withTop(meters_.getY() - 10);
    juce::Image image(juce::Image::RGB, juce::roundToInt(sharpness * static_cast<float>(area.getWidth())),
                      juce::roundToInt(sharpness * static_cast<float>(area.getHeight())), false);
    {
        juce::Graphics g(image);
        g.fillAll(theme::card);
        g.drawImageAt(createComponentSnapshot(area, true, sharpness), 0, 0);
    }
    juce::MemoryOutputStream bytes;
    juce::PNGImageFormat().writeImageToStream(image, bytes);
    return {static_cast<const char*>(bytes.getData()), bytes.getDataSize()};
}

/// `bytes` must be of what is on show now, and not of what is when the dialog closes.
void ReadingView::save(std::string_view what, std::string_view name, std::function<std::string()> bytes) {
    const std::string pattern = fmt::format("*{}", name.substr(name.find('.')));
    dialog_.askToSave(
        fmt::format("Save {}", what), name, pattern,
        [this, bytes = std::move(bytes)](const juce::File& file) { saveFile(file, bytes(), instrument_); });
}

void ReadingView::showMenu() {
    const auto setAxis = [this](bool logarithmic) {
        model::ViewState view = instrument_.view();
        view.logarithmic = logarithmic;
        instrument_.setView(view);
        spectrum_.setLogarithmic(logarithmic, true);
        spectrum_.repaint();
    };
    juce::PopupMenu menu;
    // The window may close, or another reading come, while the menu is open.
    const auto add = [&menu, alive = SafePointer(this)](std::string_view words, bool enabled, bool ticked,
                                                        const std::function<void()>& act) {
        menu.addItem(theme::toJuce(words), enabled, ticked, [alive, act] {
            if (alive != nullptr)
                act();
        });
    };
    const auto addSave = [&](std::string_view what, std::string_view name, bool enabled,
                             const std::function<std::string(const model::Reading&)>& text) {
        add(fmt::format("Save {}…", what), enabled, false, [this, what, name, text, reading = reading_] {
            save(what, name, [text, reading] { return text(*reading); });
        });
    };
    const bool hasTrace = !reading_->empty();
    const bool logarithmic = spectrum_.frequencyAxis().logarithmic;
    add("Logarithmic axis", true, logarithmic, [=] { setAxis(true); });
    add("Linear axis", true, !logarithmic, [=] { setAxis(false); });
    add("Whole spectrum", spectrum_.isZoomed(), false, [this] { spectrum_.setZoomed(false); });
    menu.addSeparator();
    add("Keep as reference", hasTrace, false, [this] { spectrum_.setReference(reading_); });
    add("Clear reference", spectrum_.hasReference(), false, [this] { spectrum_.setReference(nullptr); });
    menu.addSeparator();
    add("Save picture…", true, false,
        [this] { save("picture", "reading.png", [bytes = picture()] { return bytes; }); });
    addSave("figures", "figures.csv", !reading_->summary.figures.empty(),
            [this](const model::Reading& reading) { return model::figuresCsv(reading, wording); });
    addSave("trace", "trace.csv", hasTrace || !reading_->curves.empty(), model::traceCsv);
    addSave("samples", "samples.csv", !reading_->record.empty(), model::recordCsv);
    menu.setLookAndFeel(&getLookAndFeel());
    menu.showMenuAsync(
        juce::PopupMenu::Options().withTargetComponent(menu_).withParentComponent(this).withMinimumWidth(
            190));
}

/// The cursor's read-out stands over the frame in place of the note, where it can cover nothing.
void ReadingView::paint(juce::Graphics& g) {
    theme::drawCard(g, getLocalBounds());
    const juce::String readOut = spectrum_.isVisible() ? spectrum_.readOut() : juce::String();
    g.setColour(readOut.isEmpty() ? theme::quiet : theme::text);
    g.setFont(theme::font(readOut.isEmpty() ? theme::smallText : 14.5F));
    g.drawFittedText(readOut.isEmpty() ? theme::toJuce(reading_->note) : readOut, noteArea_,
                     juce::Justification::centredRight, 1, 0.7F);
}

void ReadingView::resized() {
    const bool tall = getHeight() > 500;
    auto area = getLocalBounds().reduced(theme::padding, 12);
    auto tools = area.removeFromTop(theme::controlHeight);
    menu_.setBounds(tools.removeFromRight(72));
    if (tools_ != nullptr)
        tools_->setBounds(tools.withTrimmedRight(6));
    area.removeFromTop(tall ? 16 : 10);
    meters_.setBounds(area.removeFromTop(theme::captionHeight + std::clamp(getWidth() / 29, 21, 38)));
    area.removeFromTop(tall ? 12 : 6);
    noteArea_ = area.removeFromTop(24);
    tabs_.setBounds(noteArea_.removeFromLeft(tabs_.naturalWidth()));
    tabs_.resized();
    noteArea_.removeFromLeft(theme::gap);
    area.removeFromTop(6);
    if (warning_.isVisible()) {
        const bool oneLine = theme::width(warning_.getFont(), warning_.getText()) < area.getWidth();
        warning_.setBounds(area.removeFromTop(oneLine ? 22 : 36).withTrimmedBottom(4));
    }
    for (juce::Component* pane : panes_)
        if (pane != &spectrum_)
            pane->setBounds(area);

    area.setLeft(area.getX() - 6);
    const bool ofASine = reading_->meters.front().key == model::meters::frequency.key;
    error_.setVisible(spectrum_.isVisible() && ofASine && area.getHeight() >= 230);
    if (error_.isVisible())
        error_.setBounds(
            area.removeFromBottom(std::max(area.getHeight() * 30 / 100, 84)).withTrimmedBottom(2));
    spectrum_.setBounds(area.withTrimmedBottom(tall && error_.isVisible() ? 10 : 0));
}

} // namespace sinewright::ui

#include "app/capture/CaptureWorkspace.h"

#include "app/JuceFile.h"
#include "app/work/SideCard.h"
#include "text/Text.h"

#include <utility>

namespace sinewright::app {

namespace theme = ui::theme;

CaptureWorkspace::Heading::Heading() {
    words.setTitle("Capture");
    words.setFont(theme::font(theme::bodyText));
    words.setColour(juce::Label::textColourId, theme::text);
    words.setBorderSize({});
    words.setMinimumHorizontalScale(0.9F);
    theme::describe(channel, "Channel shown", "Which of the channels the meters and plots are of");
    addAndMakeVisible(words);
    addChildComponent(channel);
}

void CaptureWorkspace::Heading::resized() {
    auto area = getLocalBounds();
    if (channel.isVisible())
        channel.setBounds(area.removeFromRight(116).withTrimmedLeft(6));
    words.setBounds(area);
}

CaptureWorkspace::CaptureWorkspace(model::Instrument& instrument) : instrument_(instrument) {
    theme::describe(open_, "Open", "Analyse a capture, or drop one on the window (Ctrl+O)");
    open_.setButtonText(theme::toJuce("Open a capture…"));
    open_.onClick = [this] { onOpen(); };
    theme::describe(save_, "Save", "Write the figures as .json, or the plots as .png or .svg (Ctrl+S)");
    save_.setButtonText(theme::toJuce("Save…"));
    save_.onClick = [this] { askToSave(); };
    heading_.channel.onChange = [this] { showChannel(); };
    page_.options().onChange = [this](const std::string& id) {
        mayAddHistogram_ = mayAddHistogram_ && id != "histogram";
        analyse();
    };
    reading_.wording = [this](const Phrase& words) {
        return model::labelled(words, page_.options().labels());
    };
    reading_.setTools(heading_);
    reading_.addPane("INL and DNL", "The converter's static linearity, code by code", linearity_);
    reading_.addPane("Channels", "Each channel's gain and phase against the first", differences_);
    int order = 0;
    for (auto* part : std::initializer_list<Component*>{&open_, &save_, &page_.options(), &assumed_,
                                                        &progress_, &message_, &reading_}) {
        part->setExplicitFocusOrder(++order);
        addAndMakeVisible(part);
    }
    progress_.setVisible(false);
    take(nullptr);
}

void CaptureWorkspace::open(const std::filesystem::path& path) {
    // Leaving a field enters what is in it, which must not happen after the new file has cleared it.
    if (page_.options().hasKeyboardFocus(true))
        open_.grabKeyboardFocus();
    if (std::exchange(path_, path) != path) {
        page_.forgetFile();
        mayAddHistogram_ = true;
    }
    analyse();
}

void CaptureWorkspace::analyse() {
    if (path_.empty())
        return;
    requests::Arguments arguments = page_.options().arguments();
    arguments.command = "analyze";
    arguments.operand = platform::textOf(path_);
    take(nullptr); // Figures never stand beside options that they were not made with.
    analysis_.start([this, arguments, mayAdd = mayAddHistogram_](Job& job) {
        if (arguments.has("channel") && (arguments.has("column") || arguments.has("cross")))
            throw InputError(
                phrase("give `channel` or `{}`, not both", arguments.has("cross") ? "cross" : "column"));
        if (auto findings = findingsOf(arguments, mayAdd, job))
            job.deliver([this, findings = std::move(findings)] {
                take(findings);
                if (onFindings)
                    onFindings(findings);
            });
    });
    startTimerHz(30);
}

void CaptureWorkspace::take(std::shared_ptr<const Findings> findings) {
    linearity_.show({}); // They refer to the old findings.
    findings_ = std::move(findings);
    message_.show("", theme::fault);
    save_.setEnabled(findings_ != nullptr);
    reading_.setVisible(findings_ != nullptr);
    heading_.channel.clear(juce::dontSendNotification);
    heading_.channel.setVisible(findings_ && findings_->channels.size() > 1);
    if (findings_) {
        const measure::ChannelsResult& result = findings_->result;
        for (const measure::Reading& reading : result.readings)
            heading_.channel.addItem("Channel " + juce::String(measure::captureOf(reading).channel),
                                     heading_.channel.getNumItems() + 1);
        heading_.channel.setSelectedItemIndex(static_cast<int>(result.reference.value_or(0)),
                                              juce::dontSendNotification);
        if (findings_->addedHistogram)
            page_.options().row("histogram").setText("on");
        page_.showInferred(&measure::captureOf(result.readings.front()));
        differences_.show(findings_->summary, page_.options().labels());
        showChannel();
        if (!findings_->channels.front().linearity.empty())
            reading_.openPane(linearity_);
    } else {
        assumed_.show("", theme::quiet);
    }
    resized();
    repaint();
}

void CaptureWorkspace::showChannel() {
    const auto place = static_cast<std::size_t>(heading_.channel.getSelectedItemIndex());
    if (!findings_ || place >= findings_->channels.size())
        return;
    const Findings::Channel& channel = findings_->channels[place];
    const measure::Summary& summary = channel.reading->summary;
    heading_.words.setText(theme::toJuce(printable(summary.title + ": " + summary.description)),
                           juce::dontSendNotification);
    heading_.words.setTooltip(heading_.words.getText());
    heading_.resized();
    std::string assumed;
    for (const Phrase& one : measure::phrasesOf(summary.figures, "assumed")) {
        assumed += fmt::format("Assumed: {}.\n", reading_.wording(one));
        page_.options().reveal(one);
    }
    for (const Phrase& warning : channel.reading->warnings)
        page_.options().reveal(warning);
    assumed_.show(trimmed(assumed), theme::quiet);
    linearity_.show(channel.linearity);
    reading_.offerPane(linearity_, !channel.linearity.empty());
    reading_.offerPane(differences_, findings_->channels.size() > 1);
    reading_.show(channel.reading, theme::input);
}

void CaptureWorkspace::stop() {
    if (!analysis_.isPending())
        return;
    analysis_.cancel();
    message_.show("Stopped. Open it again, or change an option, to analyse it.", theme::text);
}

bool CaptureWorkspace::askToSave() {
    if (findings_)
        dialog_.askToSave("Save the analysis", platform::textOf(path_.stem()) + "-analysis.json",
                          findingsPatterns,
                          [this, findings = findings_](const juce::File& file) { save(findings, file); });
    return findings_ != nullptr;
}

void CaptureWorkspace::save(const std::shared_ptr<const Findings>& findings, const juce::File& file) {
    const std::filesystem::path path = pathOf(file);
    saves_.push_back(std::make_unique<Job>([findings, path, &instrument = instrument_](Job& /*job*/) {
        saveFindings(*findings, path);
        instrument.postStatus({fmt::format("Saved {}.", quoted(platform::textOf(path.filename())))});
    }));
    startTimerHz(30);
}

void CaptureWorkspace::timerCallback() {
    if (const std::optional<Phrase> fault = analysis_.poll(); fault && !fault->empty()) {
        page_.options().reveal(*fault);
        // The file's name is in the heading already.
        const std::string words = model::labelled(*fault, page_.options().labels());
        message_.show(model::capitalised(replaced(words, quoted(platform::textOf(path_)) + ": ", "")) + ".",
                      theme::fault);
    }
    std::erase_if(saves_, [this](const std::unique_ptr<Job>& job) {
        const bool ended = job->poll();
        if (ended && !job->fault().empty())
            instrument_.postStatus({"Not saved: " + model::labelled(job->fault()), true});
        return ended;
    });
    const Job* job = analysis_.current();
    progress_.setVisible(analysis_.isPending() && !findings_);
    progress_.show(job != nullptr ? job->stage() : "Waiting", job != nullptr ? job->progress() : 0);
    if (analysis_.isIdle() && saves_.empty())
        stopTimer();
}

void CaptureWorkspace::paint(juce::Graphics& g) {
    theme::drawCard(g, sideCard_);
    theme::drawCard(g, mainCard_);
    g.setFont(theme::font(theme::bodyText));
    g.setColour(path_.empty() ? theme::quiet : theme::text);
    if (!path_.empty()) {
        g.drawText(theme::toJuce(printable(platform::textOf(path_.filename()))),
                   mainCard_.reduced(theme::padding, 12).withHeight(theme::controlHeight),
                   juce::Justification::centredLeft);
        return;
    }
    g.drawFittedText("Drop a capture here, or open one.\n\n"
                     "Sound files, raw samples, NumPy arrays, and tables or logs of codes or volts.",
                     mainCard_.reduced(theme::padding), juce::Justification::centred, 4, 1.0F);
}

void CaptureWorkspace::resized() {
    mainCard_ = getLocalBounds();
    sideCard_ = takeSideCard(mainCard_);
    auto side = sideCard_.reduced(theme::padding, 12);
    auto buttons = side.removeFromTop(theme::controlHeight);
    save_.setBounds(buttons.removeFromRight(80));
    open_.setBounds(buttons.withTrimmedRight(6));
    // What does not fit is under Figures too.
    assumed_.setBounds(
        side.removeFromBottom(std::min(assumed_.heightFor(side.getWidth()), side.getHeight() / 3)));
    side.removeFromBottom(assumed_.getHeight() > 0 ? theme::gap : 0);
    page_.options().setBounds(side.withTrimmedTop(14).withRight(sideCard_.getRight()));

    const auto area = mainCard_.reduced(theme::padding, 12).withTrimmedTop(theme::controlHeight + theme::gap);
    progress_.setBounds(area.withHeight(theme::controlHeight));
    message_.setBounds(area.withHeight(message_.heightFor(area.getWidth())));
    reading_.setBounds(mainCard_);
}

} // namespace sinewright::app

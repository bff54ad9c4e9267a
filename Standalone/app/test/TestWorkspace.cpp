#include "app/test/TestWorkspace.h"

#include "app/Documents.h"
#include "app/JuceFile.h"
#include "app/work/SideCard.h"
#include "text/Text.h"

namespace sinewright::app {
namespace {

namespace theme = ui::theme;

std::filesystem::path resultsFolder() {
    const auto documents = juce::File::getSpecialLocation(juce::File::userDocumentsDirectory);
    return pathOf(documents) / "Sinewright";
}

} // namespace

TestWorkspace::TestWorkspace(model::Instrument& instrument, DeviceManager& manager)
    : instrument_(instrument), manager_(manager) {
    page_.onChange = [this] { check(); };
    page_.onRender = [this] {
        dialog_.askToSave("Render the signals", "tests.wav", "*.wav;*.flac;*.aiff",
                          [this](const juce::File& file) {
                              if (isShowing()) // A drop may have opened another workspace meanwhile.
                                  start(pathOf(file));
                          });
    };
    results_.onPlay = [this](const Outcome& outcome) { play(outcome); };
    theme::describe(run_, "Run", "Start, or stop and keep what is done (Ctrl+R). Escape stops too.");
    run_.onClick = [this] { runOrStop(); };
    int order = 0;
    for (auto* part : std::initializer_list<Component*>{&page_.options(), &agenda_, &run_, &results_}) {
        part->setExplicitFocusOrder(++order);
        addAndMakeVisible(part);
    }
    enter(Stage::idle);
}

void TestWorkspace::show(const model::Setup& setup) {
    if (stage_ != Stage::idle)
        return;
    DeviceSettings devices = manager_.choice();
    if (const std::uint32_t used = manager_.status(audio::Direction::output).channelsUsed; used > 0)
        devices.channels = used; // The device may have fewer.
    if (page_.follow(devices, setup.settings.fullScale))
        check();
}

void TestWorkspace::check() {
    if (stage_ > Stage::checking)
        return;
    if (std::exchange(blamesPage_, false))
        results_.say({}, false);
    order_.reset();
    refusal_ = {};
    agenda_.show("", theme::quiet);
    try {
        checking_.start([this, order = page_.order()](Job& job) {
            job.deliver([this, order, agenda = agendaOf(order)] {
                order_ = order;
                showAgenda(agenda);
            });
        });
    } catch (const InputError& error) {
        checking_.cancel();
        refuse(error.phrase());
    }
    enter(stage_);
}

void TestWorkspace::showAgenda(const Agenda& agenda) {
    topDbfs_ = agenda.topDbfs;
    const bool isLoud = page_.playsOnDevice() && topDbfs_ > Settings().level.value;
    std::string words = replaced(page_.options().worded(agenda.words), "\n", ".\n") + ".";
    if (isLoud)
        words += "\nUnplug speakers and headphones first.";
    agenda_.show(words, isLoud ? theme::caution : theme::quiet);
    enter(stage_);
}

void TestWorkspace::refuse(const Phrase& why) {
    refusal_ = why;
    page_.options().reveal(why);
    agenda_.show(page_.options().worded(why) + ".", theme::fault);
}

void TestWorkspace::blamePage(const Phrase& why) {
    results_.say(why, true);
    page_.options().reveal(why);
    blamesPage_ = !why.empty();
}

void TestWorkspace::runOrStop() {
    if (isBusy())
        return stop();
    run_.grabKeyboardFocus(); // Which enters what is being typed.
    if (const std::string id = page_.lacking(); !id.empty()) {
        blamePage(phrase("`{}` is empty", id));
        page_.options().row(id).focus();
        return;
    }
    start(std::nullopt);
}

bool TestWorkspace::takeRecording(const std::filesystem::path& path) {
    if (!page_.takesRecording())
        return false;
    page_.options().row("recording").setText(platform::textOf(path));
    check();
    return true;
}

void TestWorkspace::start(std::optional<std::filesystem::path> renderTo) {
    renderTo_ = std::move(renderTo);
    show(*instrument_.setup());
    enter(Stage::checking);
}

void TestWorkspace::launch() {
    const bool asChosen = page_.playsOnDevice() && page_.options().text("channels").empty();
    playedOn_ = asChosen ? std::optional(manager_.choice()) : std::nullopt;
    results_.show(nullptr);
    const ShowOutcome show = [this](const std::shared_ptr<const Outcome>& outcome) { take(outcome); };
    job_.emplace([order = order_.value(), file = renderTo_, folder = resultsFolder(), show](Job& job) {
        if (file)
            renderTest(order, *file, job, show);
        else
            runTest(order, folder, job, show);
    });
    enter(Stage::running);
}

void TestWorkspace::take(const std::shared_ptr<const Outcome>& outcome) {
    results_.show(outcome);
    if (!outcome->source.empty())
        outcome_ = outcome;
}

void TestWorkspace::end() {
    if (job_ && !job_->fault().empty()) {
        blamePage(job_->fault());
    } else if (outcome_) {
        const std::size_t count = measure::phrasesOf(outcome_->summary.figures, "warnings").size();
        Phrase words = outcome_->ending;
        if (count > 0 && !results_.showsFigures())
            words += fmt::format(". Figures has {} warning{}", count, count == 1 ? "" : "s");
        results_.say(words, outcome_->isFault);
    } else {
        results_.say(renderTo_ ? "stopped; no file was written" : "stopped; nothing was measured", false);
    }
    job_.reset();
    manager_.takeBack();
    enter(Stage::idle);
    announce();
}

void TestWorkspace::announce() {
    if (const auto outcome = std::exchange(outcome_, nullptr); outcome && onOutcome)
        onOutcome(outcome);
}

void TestWorkspace::stop() {
    if (job_)
        job_->stop();
    else if (stage_ == Stage::fading)
        end();
    else
        enter(Stage::idle);
}

void TestWorkspace::finish() {
    if (!job_)
        return;
    job_->stop();
    job_->join();
    static_cast<void>(job_->poll());
    announce();
}

void TestWorkspace::timerCallback() {
    if (const std::optional<Phrase> fault = checking_.poll(); fault && !fault->empty())
        refuse(*fault);
    // Nothing starts until the page has said what it will play.
    if (stage_ == Stage::checking && !checking_.isPending()) {
        blamePage(refusal_);
        enter(order_ ? Stage::fading : Stage::idle);
    }
    if (stage_ == Stage::fading && manager_.lend())
        launch();
    if (job_ && job_->poll())
        end();
    results_.showProgress(!job_                ? ""
                          : job_->isStopping() ? "Stopping"
                                               : job_->stage(),
                          job_ ? job_->progress() : 0);
    if (!isBusy() && checking_.isIdle())
        stopTimer();
}

void TestWorkspace::enter(Stage stage) {
    stage_ = stage;
    page_.options().setEnabled(!isBusy());
    const std::string level = replaced(fmt::format("{:.4g}", topDbfs_), "-", "−");
    run_.setButtonText(theme::toJuce(isBusy()                 ? "Stop"
                                     : page_.takesRecording() ? "Measure the recording"
                                     : order_                 ? fmt::format("Run at up to {} dBFS", level)
                                                              : "Run"));
    run_.setColour(juce::TextButton::buttonColourId, isBusy() ? theme::caution : theme::accent);
    run_.setColour(juce::TextButton::textColourOffId, theme::window);
    startTimerHz(30);
}

void TestWorkspace::play(const Outcome& outcome) {
    instrument_.edit([](Settings& settings) { settings.output = false; });
    if (!playSettings(parseSettingsFile(outcome.files.at(".conf")), "the cancellation", instrument_,
                      manager_))
        return;
    // Only the device that has just played this level is known to take it.
    if (playedOn_ == manager_.choice())
        instrument_.edit([](Settings& settings) { settings.output = true; });
    else
        instrument_.postStatus(
            {"Loaded the cancellation. It was not made on this device, so it is not switched on."});
    onPlay();
}

void TestWorkspace::paint(juce::Graphics& g) {
    theme::drawCard(g, sideCard_);
}

void TestWorkspace::resized() {
    auto area = getLocalBounds();
    sideCard_ = takeSideCard(area);
    results_.setBounds(area);
    auto side = sideCard_.reduced(theme::padding, 12);
    run_.setBounds(side.removeFromBottom(38));
    side.removeFromBottom(theme::gap);
    agenda_.setBounds(
        side.removeFromBottom(std::min(agenda_.heightFor(side.getWidth()), side.getHeight() / 2)));
    page_.options().setBounds(side.withTrimmedBottom(theme::gap).withRight(sideCard_.getRight()));
}

} // namespace sinewright::app

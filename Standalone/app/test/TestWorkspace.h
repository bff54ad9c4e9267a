#pragma once

#include "app/DeviceManager.h"
#include "app/test/ResultView.h"
#include "app/test/TestPage.h"
#include "ui/Workspace.h"

namespace sinewright::app {

/// Runs the suite, a curve or cancellation on a signal path. For a run it borrows the app's sound devices.
class TestWorkspace final : public ui::Workspace, private juce::Timer {
public:
    TestWorkspace(model::Instrument& instrument, DeviceManager& manager);

    /// A run has ended with this result.
    std::function<void(const std::shared_ptr<const Outcome>&)> onOutcome;
    /// A cancellation has been loaded into the instrument.
    std::function<void()> onPlay;

    /// Presses Run, or Stop.
    void runOrStop();
    /// Takes a file as the recording to measure, if the page is waiting for one.
    bool takeRecording(const std::filesystem::path& path);
    [[nodiscard]] ResultView& results() noexcept { return results_; }
    /// Stops any run, and returns when its sound has faded and its results are kept.
    void finish();

    void show(const model::Setup& setup) override;
    [[nodiscard]] bool showsTone() const override { return false; }
    [[nodiscard]] bool isBusy() const override { return stage_ != Stage::idle; }
    void stop() override;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    enum class Stage { idle, checking, fading, running };

    void timerCallback() override;
    void check();
    void showAgenda(const Agenda& agenda);
    void refuse(const Phrase& why);
    /// Says why there is no result, until the page is changed.
    void blamePage(const Phrase& why);
    void start(std::optional<std::filesystem::path> renderTo);
    void launch();
    void take(const std::shared_ptr<const Outcome>& outcome);
    void end();
    void announce();
    void enter(Stage stage);
    void play(const Outcome& outcome);

    model::Instrument& instrument_;
    DeviceManager& manager_;
    TestPage page_;
    ui::Paragraph agenda_{"What Run will play"};
    juce::TextButton run_;
    ResultView results_{instrument_, page_.options().labels()};
    ui::FileDialog dialog_{*this};
    juce::Rectangle<int> sideCard_;

    Stage stage_ = Stage::idle;
    std::optional<TestOrder> order_; ///< Only while the page says what it will play.
    double topDbfs_ = 0;
    Phrase refusal_;
    bool blamesPage_ = false;
    std::optional<std::filesystem::path> renderTo_;
    std::optional<DeviceSettings> playedOn_; ///< By the last run, if it used the Device page's output.
    std::shared_ptr<const Outcome> outcome_; ///< A run's last, until it is announced.
    LatestJob checking_;
    std::optional<Job> job_;
};

} // namespace sinewright::app

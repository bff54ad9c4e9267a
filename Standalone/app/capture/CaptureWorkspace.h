#pragma once

#include "app/capture/CapturePage.h"
#include "app/capture/Findings.h"
#include "app/work/ProgressLine.h"
#include "model/Instrument.h"
#include "ui/ChartsView.h"
#include "ui/FileDialog.h"
#include "ui/Paragraph.h"
#include "ui/ReadingView.h"
#include "ui/SummaryView.h"
#include "ui/Workspace.h"

namespace sinewright::app {

/// What `analyze` says of a file. Each change of an option reads and analyses it again, on another thread.
class CaptureWorkspace final : public ui::Workspace, private juce::Timer {
public:
    explicit CaptureWorkspace(model::Instrument& instrument);

    /// The user has pressed Open.
    std::function<void()> onOpen;
    std::function<void(const std::shared_ptr<const Findings>&)> onFindings;

    void open(const std::filesystem::path& path);
    /// False if there is nothing to save.
    bool askToSave();

    [[nodiscard]] bool showsTone() const override { return false; }
    void stop() override;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    /// The file's name and kind, and the choice of a channel if there are several.
    struct Heading final : juce::Component {
        Heading();
        void resized() override;

        juce::Label words;
        juce::ComboBox channel;
    };

    void timerCallback() override;
    void analyse();
    void take(std::shared_ptr<const Findings> findings);
    void showChannel();
    /// Those that were on show when Save was pressed: a drop or an option may have replaced them since.
    void save(const std::shared_ptr<const Findings>& findings, const juce::File& file);

    model::Instrument& instrument_;
    std::filesystem::path path_;
    bool mayAddHistogram_ = true;
    std::shared_ptr<const Findings> findings_;

    juce::Rectangle<int> sideCard_, mainCard_;
    juce::TextButton open_, save_;
    CapturePage page_;
    ui::Paragraph assumed_{"What was assumed"};
    ui::Paragraph message_{"Why there are no figures", ui::theme::bodyText};
    ProgressLine progress_;
    Heading heading_;
    ui::ChartsView linearity_;
    ui::SummaryView differences_;
    ui::ReadingView reading_{instrument_};
    ui::FileDialog dialog_{*this};

    LatestJob analysis_;
    std::vector<std::unique_ptr<Job>> saves_;
};

} // namespace sinewright::app

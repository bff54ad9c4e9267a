#include "app/FilePage.h"

#include "app/JuceFile.h"
#include "files/render/RenderFile.h"
#include "model/Wording.h"
#include "ui/SettingControls.h"
#include "ui/Theme.h"

#include <fmt/format.h>

namespace sinewright::app {
namespace {

/// Export has controls of its own for two settings, and only an export can find the error's gain too high.
const model::Labels exportLabels{
    {"seconds", "Export length"}, {"format", "Export format"}, {"residual", "Error gain"}};

/// Throws InputError and IoError.
model::Instrument::StatusMessage exportSignal(const Settings& settings, const std::filesystem::path& path,
                                              Job& job) {
    const auto tally = files::renderToFile(settings, path, files::Existing::replace, [&](double done) {
        job.setProgress(done);
        return !job.isStopping();
    });
    const std::string name = quoted(platform::textOf(path.filename()));
    if (!tally)
        return {"The export was cancelled, and left no file."};
    if (tally->clipped != 0)
        return {fmt::format("Exported {}, but {} samples were clipped.", name, tally->clipped), true};
    return {fmt::format("Exported {}.", name)};
}

} // namespace

FilePage::FilePage(model::Instrument& instrument)
    : instrument_(instrument),
      open_(addControl<juce::TextButton>(
          "Open a file", "Play a settings file or analyse a capture, or drop one on the window (Ctrl+O)")),
      save_(addControl<juce::TextButton>("Save settings", "Write these settings to a file (Ctrl+S)")),
      length_(addControl<ui::ValueField>("Export length", "Such as 10, 50ms or 1h")),
      format_(addControl<juce::ComboBox>("Export format", "The samples in the exported file")),
      fade_(addControl<juce::ToggleButton>("Export fades",
                                           "Fade the file in and out, as the Fade setting says")),
      exportButton_(addControl<juce::TextButton>("Audio file", "Write the signal to a file (Ctrl+E)")) {
    open_.control.setButtonText(ui::theme::toJuce("Open…"));
    open_.control.onClick = [this] { askToOpen(); };
    save_.control.setButtonText(ui::theme::toJuce("Save…"));
    save_.control.onClick = [this] { askToSave(); };
    save_.setHint("The files that the command line takes as --config, and that measure --cancel saves.");

    length_.setUnit("s");
    length_.control.showValue(seconds_.text());
    length_.control.onEntry = [this](const std::string& text) {
        const auto scratch = std::make_unique<Settings>();
        findSetting("seconds")->parse(*scratch, text);
        if (!scratch->seconds)
            throw InputError("a file needs a length, such as 10, 50ms or 1h");
        seconds_ = *scratch->seconds;
    };
    ui::reportRefusals(length_.control, "Export length", instrument_);
    for (std::size_t at = 0; at < formatNames.size(); ++at)
        format_.control.addItem(ui::theme::toJuce(formatNames[at]), static_cast<int>(at) + 1);
    format_.control.setSelectedId(static_cast<int>(SampleFormat::s24) + 1, juce::dontSendNotification);
    exportButton_.control.onClick = [this] { askToExport(); };
    exportButton_.setHint(
        "The name's ending picks the kind: .wav, .flac, .aiff, .raw, .csv or .hex. The rate "
        "and channels are those of the Device page.");
    refresh();
}

void FilePage::askToOpen() {
    dialog_.askToOpen("Open a capture or settings", "*",
                      [this](const juce::File& file) { onOpen(pathOf(file)); });
}

void FilePage::askToSave() {
    dialog_.askToSave("Save settings", "tone.conf", "*",
                      [this](const juce::File& file) { saveSettings(pathOf(file), instrument_); });
}

void FilePage::askToExport() {
    if (export_)
        export_->stop();
    else
        dialog_.askToSave("Export audio", "tone.wav", "*.wav;*.flac;*.aiff;*.raw;*.csv;*.hex",
                          [this](const juce::File& file) { startExport(pathOf(file)); });
}

void FilePage::startExport(const Path& path) {
    const auto setup = instrument_.setup();
    const auto settings = std::make_shared<Settings>(setup->settings);
    setup->io.applyTo(*settings);
    settings->output = true;
    settings->live = false;
    settings->seconds = seconds_;
    settings->format = static_cast<SampleFormat>(format_.control.getSelectedId() - 1);
    if (!fade_.control.getToggleState())
        settings->fade = {};
    export_.emplace([settings, path, &instrument = instrument_](Job& job) {
        instrument.postStatus(exportSignal(*settings, path, job));
    });
}

void FilePage::refresh() {
    if (export_ && export_->hasEnded()) {
        if (!export_->fault().empty())
            instrument_.postStatus(
                {"Not exported: " + model::labelled(export_->fault(), exportLabels), true});
        export_.reset();
    }
    length_.control.showValue(seconds_.text());
    exportButton_.control.setButtonText(ui::theme::toJuce(
        export_ ? fmt::format("Cancel ({:.0f}% done)", 100 * export_->progress()) : "Export…"));
}

} // namespace sinewright::app

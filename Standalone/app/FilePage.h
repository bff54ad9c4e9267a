#pragma once

#include "app/Documents.h"
#include "app/work/Job.h"
#include "ui/Controls.h"
#include "ui/FileDialog.h"
#include "ui/Page.h"

namespace sinewright::app {

/// Opens and saves settings files, and exports the signal as an audio file.
class FilePage final : public ui::Page {
public:
    explicit FilePage(model::Instrument& instrument);

    /// Is given the file that the user has chosen to open, of whatever kind.
    std::function<void(const std::filesystem::path&)> onOpen;

    void askToOpen();
    void askToSave();
    /// Or cancels the export that is under way.
    void askToExport();

    /// Shows how far an export has got.
    void refresh();

private:
    using Path = std::filesystem::path;

    void startExport(const Path& path);

    model::Instrument& instrument_;
    ui::ControlRow<juce::TextButton>&open_, &save_;
    ui::ControlRow<ui::ValueField>& length_;
    ui::ControlRow<juce::ComboBox>& format_;
    ui::ControlRow<juce::ToggleButton>& fade_;
    ui::ControlRow<juce::TextButton>& exportButton_;
    Decimal seconds_{10};
    ui::FileDialog dialog_{*this};
    std::optional<Job> export_; ///< Ending it early leaves no file.
};

} // namespace sinewright::app

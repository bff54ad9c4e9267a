#pragma once

#include "model/Instrument.h"
#include "ui/Controls.h"
#include "ui/Page.h"
#include "ui/Workspace.h"

namespace sinewright::ui {

/// The first screen: pages of settings beside the live meters. The pages follow from the table of settings.
class ToneWorkspace final : public Workspace {
public:
    /// `inHost` adds the settings that only a host gives a meaning to.
    ToneWorkspace(model::Instrument& instrument, bool inHost);

    Page& addPage(std::string_view name, std::unique_ptr<Page> page);
    void openPage(const Page& page);

    void show(const model::Setup& setup) override;
    [[nodiscard]] juce::Rectangle<int> analyserArea() const override;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    /// What the pages show depends on these alone.
    struct Shown {
        std::uint64_t revision = 0;
        long errorGainDb = 0;
        model::MeterSettings meters;
        bool input = false;

        friend bool operator==(const Shown&, const Shown&) = default;
    };

    void addSettingPages(bool inHost);
    [[nodiscard]] juce::Rectangle<int> sideCard() const;

    model::Instrument& instrument_;
    std::optional<Shown> shown_;
    SegmentedControl tabs_;
    std::vector<std::unique_ptr<Page>> pages_;
};

} // namespace sinewright::ui

#pragma once

#include "ui/Workspace.h"
#include "ui/listen/AlgorithmsView.h"
#include "ui/listen/BlindView.h"
#include "ui/listen/LessonsView.h"

namespace sinewright::ui {

/// Hear what each algorithm costs, and prove it blind. What it plays lasts only while it is open.
class ListenWorkspace final : public Workspace {
public:
    explicit ListenWorkspace(model::Instrument& instrument);

    void show(const model::Setup& setup) override;
    [[nodiscard]] juce::Rectangle<int> analyserArea() const override;
    [[nodiscard]] bool isBusy() const override { return runner_.stage() != model::TestRunner::Stage::idle; }
    /// A blind test falls silent, and keeps its answers.
    void stop() override { runner_.pause(); }

    void close() override;

    /// Whether something that was asked for is still being measured.
    [[nodiscard]] bool isMeasuring() const noexcept;

    void paint(juce::Graphics& g) override;
    void resized() override;
    void visibilityChanged() override;
    bool keyPressed(const juce::KeyPress& key) override;

private:
    void open(std::size_t view);
    [[nodiscard]] juce::Rectangle<int> sideCard() const;
    [[nodiscard]] juce::Rectangle<int> mainCard(const ListenView& view) const;

    model::Audition audition_;
    model::Explorer explorer_{audition_};
    model::LessonPlayer lessonPlayer_{audition_};
    model::TestRunner runner_{audition_};

    SegmentedControl tabs_;
    AlgorithmsView algorithms_{audition_, explorer_};
    LessonsView lessons_{audition_, lessonPlayer_};
    BlindView blind_{audition_, explorer_, runner_};
    std::array<ListenView*, 3> views_{&algorithms_, &lessons_, &blind_};
    ListenView* open_ = &algorithms_;
};

} // namespace sinewright::ui

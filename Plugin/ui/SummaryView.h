#pragma once

#include "measure/Figure.h"
#include "model/Wording.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace sinewright::ui {

/// A result as people read it: its warnings and conditions, its figures and its tables. Its description holds
/// the same words, a line for each figure and row.
class SummaryView final : public juce::Viewport {
public:
    using Wording = std::function<std::string(const Phrase&)>;

    SummaryView();
    ~SummaryView() override;

    /// `own` names the controls that stand in for options.
    void show(const measure::Summary& summary, const model::Labels& own = {});
    void showWorded(const measure::Summary& summary, const Wording& wording);

    void resized() override;

private:
    class Sheet;
    std::unique_ptr<Sheet> sheet_;
};

} // namespace sinewright::ui

#pragma once

#include "model/Reading.h"
#include "ui/Controls.h"

namespace sinewright::ui {

/// A reading's chief figures, large and in one row.
class MeterStrip final : public juce::Component {
public:
    void show(const model::Reading& reading);
    void resized() override;

private:
    std::vector<const model::Meter*> meters_;
    juce::OwnedArray<ReadOut> readOuts_;
};

} // namespace sinewright::ui

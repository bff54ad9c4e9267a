#pragma once

#include "model/Bench.h"
#include "plugin/Headless.h"
#include "support/Catch.h"

#include "ui/Frame.h"

namespace sinewright::ui {

inline void collect(juce::Component& parent, std::vector<juce::Component*>& all) {
    for (auto* child : parent.getChildren()) {
        all.push_back(child);
        collect(*child, all);
    }
}

/// The panel with no display, on an instrument that the test plays.
struct Window {
    [[nodiscard]] std::vector<juce::Component*> parts() {
        std::vector<juce::Component*> all;
        collect(panel, all);
        return all;
    }

    /// By its accessible name; null if there is none.
    template <class Kind>
    [[nodiscard]] Kind* named(std::string_view name) {
        for (auto* part : parts())
            if (auto* found = dynamic_cast<Kind*>(part);
                found != nullptr && part->getTitle().toStdString() == name)
                return found;
        return nullptr;
    }

    [[nodiscard]] std::string said(std::string_view name) {
        panel.refresh();
        return named<ReadOut>(name)->getDescription().toStdString();
    }

    void type(std::string_view name, const char* text) {
        named<ValueField>(name)->setText(text);
        named<ValueField>(name)->keyPressed(juce::KeyPress(juce::KeyPress::returnKey));
        panel.refresh();
    }

    Headless headless;
    model::Bench bench;
    Frame frame{bench.instrument, true, 1.0};
    Panel& panel = frame.panel();
};

} // namespace sinewright::ui

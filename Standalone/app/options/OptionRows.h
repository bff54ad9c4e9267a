#pragma once

#include "requests/Arguments.h"
#include "ui/Page.h"

namespace sinewright::app {

/// The control for an option of the command line. It holds text, which is judged only when it is used.
class OptionRow : public ui::Row {
public:
    using Row::Row;

    /// The user has changed it.
    std::function<void()> onChange;

    /// Empty if the option is not given.
    [[nodiscard]] virtual std::string text() const = 0;
    virtual void setText(const std::string& text) = 0;
    /// What holds if it is not given.
    virtual void showUsual(std::string_view /*words*/) {}
    void focus() { getChildComponent(0)->grabKeyboardFocus(); }
};

/// A switch, a menu, a file, a command or a value to type, as the option's own description says. A menu has
/// `usual` first.
[[nodiscard]] std::unique_ptr<OptionRow> rowFor(const requests::Option& option, std::string_view label,
                                                std::string_view help, std::string_view usual);

} // namespace sinewright::app

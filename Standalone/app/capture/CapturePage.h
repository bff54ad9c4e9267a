#pragma once

#include "app/options/OptionsPage.h"
#include "measure/Capture.h"

namespace sinewright::app {

/// The options of `analyze`.
class CapturePage {
public:
    CapturePage();

    [[nodiscard]] OptionsPage& options() noexcept { return page_; }

    /// Takes back all that described the last file and its signal, as it would give wrong figures of another.
    void forgetFile();
    /// Shows in the empty fields what was inferred. Null for nothing.
    void showInferred(const measure::Capture* capture);

private:
    [[nodiscard]] bool applies(const std::string& id) const;

    OptionsPage page_;
    std::vector<std::string> ofFile_;
};

} // namespace sinewright::app

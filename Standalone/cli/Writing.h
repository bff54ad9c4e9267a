#pragma once

#include "cli/Command.h"
#include "cli/ProgressBar.h"
#include "files/render/RenderFile.h"
#include "platform/Interrupt.h"
#include "platform/Path.h"
#include "requests/Existing.h"

#include <utility>

namespace sinewright::cli {

/// files::renderToFile() of settings or a programme. Empty after Ctrl-C.
template <class Source>
[[nodiscard]] auto renderWithProgress(const Source& source, const std::string& path,
                                      const Arguments& arguments) {
    ProgressBar bar("Rendering");
    return files::renderToFile(
        source, platform::pathOf(path), existingOf(arguments), [&, begun = false](double done) mutable {
            if (!std::exchange(begun, true)) // Until now Ctrl-C could simply end the program.
                platform::catchInterrupts();
            bar.show(done);
            return !platform::interrupted();
        });
}

} // namespace sinewright::cli

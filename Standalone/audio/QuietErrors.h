#pragma once

#include <fcntl.h>
#include <unistd.h>

namespace sinewright {

/// Discards standard error while it lives. PortAudio prints each probe that fails, and cannot be told not to.
class QuietErrors {
public:
    QuietErrors() noexcept {
        if (const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC); nowhere >= 0) {
            dup2(nowhere, STDERR_FILENO);
            close(nowhere);
        }
    }
    ~QuietErrors() {
        dup2(saved_, STDERR_FILENO);
        close(saved_);
    }
    QuietErrors(const QuietErrors&) = delete;
    QuietErrors& operator=(const QuietErrors&) = delete;

private:
    int saved_ = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
};

} // namespace sinewright

#include "files/UpdateLock.h"

#include "platform/Path.h"

#include <thread>

namespace sinewright::files {

UpdateLock::UpdateLock(const std::filesystem::path& file, std::chrono::milliseconds patience) {
    if (platform::kindOf(file) == platform::PathKind::pipeOrDevice)
        return;
    try {
        folder_ = platform::resolved(file) += ".lock"; // Every link to the file leads to one lock.
    } catch (const std::system_error&) {
        return;
    }
    // Any refusal is tried again: Windows denies access to a folder that is just being removed.
    const auto deadline = std::chrono::steady_clock::now() + patience;
    for (std::error_code refusal;
         !create_directory(folder_, refusal) && std::chrono::steady_clock::now() < deadline;)
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
}

UpdateLock::~UpdateLock() {
    // A file of that name is the user's.
    if (std::error_code ignored; platform::kindOf(folder_) == platform::PathKind::folder)
        remove(folder_, ignored);
}

} // namespace sinewright::files

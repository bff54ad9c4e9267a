#pragma once

#include <chrono>
#include <filesystem>

namespace sinewright::files {

/// For as long as this lives, no other holds one for the same file, in this program or any other. It is an
/// empty folder beside the file, since only one maker of a folder succeeds, even on a network drive.
class UpdateLock {
public:
    /// Waits for its turn. An update takes a moment, so a lock that is held for all of `patience` was left by
    /// a program that died, and is taken over. Throws nothing for a name that cannot be written: the update
    /// meets that fault itself.
    explicit UpdateLock(const std::filesystem::path& file,
                        std::chrono::milliseconds patience = std::chrono::seconds(10));
    ~UpdateLock();
    UpdateLock(const UpdateLock&) = delete;
    UpdateLock& operator=(const UpdateLock&) = delete;

private:
    std::filesystem::path folder_; // Empty for a pipe or a device, which needs none.
};

} // namespace sinewright::files

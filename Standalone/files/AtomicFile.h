#pragma once

#include <filesystem>
#include <string_view>

namespace sinewright {

enum class Existing { refuse, replace };

/// A file that appears under its name only when it is whole. Until commit() it has no name at all where the
/// system allows that, so even a killed process leaves nothing. A pipe or a device is written directly.
/// Throws InputError for a file that exists and may not be replaced, and IoError for any write fault.
class AtomicFile {
public:
    AtomicFile(const std::filesystem::path& path, Existing existing);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Standard output, as a file.
    [[nodiscard]] static AtomicFile standardOutput() { return AtomicFile(); }

    [[nodiscard]] int descriptor() const noexcept { return descriptor_; }
    /// Whether it is a pipe or a device, in which there is no seeking.
    [[nodiscard]] bool isStream() const noexcept { return target_.empty(); }

    /// Fails at once if the disk plainly has no room for this many bytes.
    void checkRoom(double bytes) const;
    void write(std::string_view bytes);
    void commit();

    /// Throws the IoError for a fault in writing this file.
    [[noreturn]] void fail(std::string_view why) const;

private:
    AtomicFile();
    void openBesideTarget();
    void refuseIfPresent() const;

    std::string name_; // For messages.
    std::filesystem::path target_, temporary_;
    Existing existing_ = Existing::replace;
    int descriptor_ = -1;
};

/// Writes a small file whole or not at all.
void writeFile(const std::filesystem::path& path, std::string_view bytes, Existing existing);

} // namespace sinewright

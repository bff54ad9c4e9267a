#include "files/AtomicFile.h"

#include "text/Errors.h"
#include "text/Text.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <utility>

namespace sinewright {
namespace fs = std::filesystem;
namespace {

constexpr mode_t everyone = 0666; // Less the umask.

fs::path temporaryBeside(const fs::path& target) {
    static std::atomic<unsigned> count;
    return target.parent_path() / fmt::format(".sinewright-{}-{}.part", getpid(), count++);
}

} // namespace

AtomicFile::AtomicFile() : name_("standard output"), descriptor_(dup(STDOUT_FILENO)) {}

AtomicFile::AtomicFile(const fs::path& path, Existing existing)
    : name_(quoted(path.native())), existing_(existing) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        target_ = fs::weakly_canonical(fs::absolute(path, error), error); // A link keeps pointing at it.
        if (error)
            fail(error.message());
        refuseIfPresent();
        openBesideTarget();
    }
    if (descriptor_ < 0)
        fail(std::strerror(errno));
    if (fs::is_regular_file(status))
        fchmod(descriptor_, static_cast<mode_t>(status.permissions()));
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0)
        close(descriptor_);
    if (!temporary_.empty())
        unlink(temporary_.c_str());
}

void AtomicFile::openBesideTarget() {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) // The only way to give the file a name later.
        descriptor_ = open(target_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, everyone);
#endif
    if (descriptor_ < 0) {
        temporary_ = temporaryBeside(target_);
        descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, everyone);
    }
}

void AtomicFile::refuseIfPresent() const {
    if (existing_ == Existing::refuse && access(target_.c_str(), F_OK) == 0)
        throw InputError(fmt::format("{} exists; pass --force to replace it", name_));
}

void AtomicFile::fail(std::string_view why) const {
    throw IoError(fmt::format("cannot write {}: {}", name_, why));
}

void AtomicFile::checkRoom(double bytes) const {
    struct statvfs disk {};
    if (isStream() || fstatvfs(descriptor_, &disk) != 0 || disk.f_blocks == 0)
        return;
    const double room = static_cast<double>(disk.f_bfree) * static_cast<double>(disk.f_frsize);
    if (bytes > room)
        fail(fmt::format("not enough space on the disk ({:.1f} MB needed, {:.1f} MB free)", bytes / 1e6,
                         room / 1e6));
}

void AtomicFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0)
            fail(std::strerror(errno));
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

void AtomicFile::commit() {
    if (isStream())
        return;
    refuseIfPresent();
    if (temporary_.empty()) {
        temporary_ = temporaryBeside(target_);
        const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
        if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
            fail(std::strerror(errno));
    }
    if (close(std::exchange(descriptor_, -1)) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0)
        fail(std::strerror(errno));
    temporary_.clear();
}

void writeFile(const fs::path& path, std::string_view bytes, Existing existing) {
    AtomicFile file(path, existing);
    file.write(bytes);
    file.commit();
}

} // namespace sinewright

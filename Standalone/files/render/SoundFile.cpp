#include "files/render/SoundFile.h"

#include "text/Errors.h"

#include <fmt/core.h>
#include <sndfile.h>
#include <unistd.h>

#include <cstring>
#include <functional>
#include <vector>

namespace sinewright {
namespace {

int formatCode(const FileLayout& layout) {
    constexpr std::array codes{SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_PCM_32, SF_FORMAT_FLOAT,
                               SF_FORMAT_DOUBLE};
    const int wav = layout.passes4GiB()   ? SF_FORMAT_RF64
                    : layout.channels > 2 ? SF_FORMAT_WAVEX
                                          : SF_FORMAT_WAV;
    const int container = layout.container == Container::flac   ? SF_FORMAT_FLAC
                          : layout.container == Container::aiff ? SF_FORMAT_AIFF
                                                                : wav;
    return container | codes[static_cast<std::size_t>(layout.format)];
}

/// A libsndfile writer whose bytes go to a function.
class VirtualFile {
public:
    using Put = std::function<void(sf_count_t offset, std::string_view bytes)>;

    VirtualFile(const FileLayout& layout, Put put) : put_(std::move(put)) {
        SF_VIRTUAL_IO calls{[](void* self) { return static_cast<VirtualFile*>(self)->length_; }, seek,
                            [](void*, sf_count_t, void*) { return sf_count_t{0}; }, write,
                            [](void* self) { return static_cast<VirtualFile*>(self)->offset_; }};
        SF_INFO info{0, static_cast<int>(layout.rate), static_cast<int>(layout.channels), formatCode(layout)};
        file_.reset(sf_open_virtual(&calls, SFM_WRITE, &info, this));
        if (!file_)
            throw InputError(
                fmt::format("this kind of file cannot hold the signal: {}", sf_strerror(nullptr)));
        // A PEAK chunk holds the time of day, and the same settings must give the same file.
        if (!layout.passes4GiB())
            sf_command(get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
        sf_set_string(get(), SF_STR_SOFTWARE, "Sinewright " SINEWRIGHT_VERSION);
        sf_set_string(get(), SF_STR_COMMENT, layout.comment.c_str());
    }

    [[nodiscard]] SNDFILE* get() const noexcept { return file_.get(); }
    void close() noexcept { file_.reset(); }

private:
    static sf_count_t seek(sf_count_t offset, int whence, void* data) {
        VirtualFile& self = *static_cast<VirtualFile*>(data);
        return self.offset_ = offset + (whence == SEEK_CUR   ? self.offset_
                                        : whence == SEEK_END ? self.length_
                                                             : 0);
    }

    static sf_count_t write(const void* bytes, sf_count_t count, void* data) {
        VirtualFile& self = *static_cast<VirtualFile*>(data);
        self.put_(self.offset_, {static_cast<const char*>(bytes), static_cast<std::size_t>(count)});
        self.offset_ += count;
        self.length_ = std::max(self.length_, self.offset_);
        return count;
    }

    Put put_;
    sf_count_t offset_ = 0, length_ = 0;
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_{nullptr, sf_close};
};

class FlacWriter final : public SampleWriter {
public:
    FlacWriter(AtomicFile& file, const FileLayout& layout)
        : file_(file),
          encoder_(layout, [this](sf_count_t offset, std::string_view bytes) { put(offset, bytes); }) {}

    void write(std::span<double* const> channels, std::size_t frames) override {
        codes_.clear();
        for (std::size_t frame = 0; frame < frames; ++frame)
            for (const double* channel : channels)
                codes_.push_back(static_cast<int>(channel[frame] * 0x1p31));
        const auto count = static_cast<sf_count_t>(frames);
        if (sf_writef_int(encoder_.get(), codes_.data(), count) != count)
            file_.fail(sf_strerror(encoder_.get()));
        check();
    }

    void finish() override {
        encoder_.close();
        check();
    }

private:
    /// A fault is kept for later, since libsndfile would lose one that came as it closed.
    void put(sf_count_t offset, std::string_view bytes) noexcept {
        while (error_ == 0 && !bytes.empty()) {
            const ssize_t written = pwrite(file_.descriptor(), bytes.data(), bytes.size(), offset);
            error_ = written < 0 ? errno : 0;
            bytes.remove_prefix(std::max<ssize_t>(written, 0));
            offset += written;
        }
    }

    void check() const {
        if (error_ != 0)
            file_.fail(std::strerror(error_));
    }

    AtomicFile& file_;
    int error_ = 0;
    std::vector<int> codes_;
    VirtualFile encoder_;
};

} // namespace

Wrapping wrappingFor(const FileLayout& layout) {
    static constexpr char samples = 0; // Stands for all of them, and is never read.
    Wrapping wrapping;
    sf_count_t samplesEnd = INT64_MAX;
    VirtualFile file(layout, [&](sf_count_t offset, std::string_view bytes) {
        if (bytes.data() == &samples) {
            wrapping.header.resize(offset);
            samplesEnd = offset + static_cast<sf_count_t>(bytes.size());
            return;
        }
        std::string& part = offset < samplesEnd ? wrapping.header : wrapping.trailer;
        const std::size_t at = offset < samplesEnd ? offset : offset - samplesEnd;
        part.resize(std::max(part.size(), at + bytes.size()));
        part.replace(at, bytes.size(), bytes);
    });
    const auto bytes =
        static_cast<sf_count_t>(layout.frames * layout.channels * bytesPerSample(layout.format));
    if (sf_write_raw(file.get(), &samples, bytes) != bytes)
        throw IoError(fmt::format("cannot make the file's header: {}", sf_strerror(file.get())));
    file.close();
    return wrapping;
}

std::unique_ptr<SampleWriter> makeFlacWriter(AtomicFile& file, const FileLayout& layout) {
    return std::make_unique<FlacWriter>(file, layout);
}

} // namespace sinewright

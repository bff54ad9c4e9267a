#pragma once

#include <string>
#include <string_view>

namespace sinewright {

/// All of a file's bytes, or of standard input's for "-". A regular file is mapped, so a part of a huge one
/// costs only that part; a pipe is read to its end, up to 2 GiB. Throws InputError.
class InputBytes {
public:
    explicit InputBytes(const std::string& path);
    ~InputBytes();
    InputBytes(const InputBytes&) = delete;
    InputBytes& operator=(const InputBytes&) = delete;

    [[nodiscard]] std::string_view view() const noexcept;

private:
    void* mapping_ = nullptr;
    std::size_t mappedSize_ = 0;
    std::string piped_;
};

} // namespace sinewright

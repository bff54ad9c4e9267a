#include "files/captures/Readers.h"
#include "fuzz/Fuzzer.h"

#include <algorithm>
#include <cmath>

void sinewright::fuzz(std::string_view bytes) {
    const std::vector<CaptureOptions> choices{
        {},
        {.column = "2", .bits = 12, .decimalMark = ',', .start = 1, .count = 9},
        {.channel = 1, .radix = Radix::hex, .coding = Coding::offsetBinary}};
    for (const CaptureOptions& options : choices)
        accepts([&] {
            const Capture capture = readTextCapture(bytes, options);
            require(
                std::ranges::all_of(capture.samples, [](double sample) { return std::isfinite(sample); }));
            require(!capture.rateHz || (std::isfinite(*capture.rateHz) && *capture.rateHz > 0));
        });
}

// ASIO and CoreAudio, by way of a stand-in for PortAudio: this program's own Pa_ functions hide the
// library's.
#include "analysis/Record.h"
#include "audio/PortAudioDriver.h"
#include "audio/Stream.h"
#include "support/Catch.h"
#include "text/Errors.h"

#include <portaudio.h>

#include <thread>

namespace {

constexpr int outputs = 4, inputs = 6;

const std::array<PaHostApiInfo, 2> hostApis{
    {{1, paASIO, "ASIO", 2, 0, 0}, {1, paCoreAudio, "Core Audio", 1, 2, 2}}};
const std::array<PaDeviceInfo, 3> deviceInfos{{{2, "Interface", 0, inputs, outputs, 0, 0, 0, 0, 44100},
                                               {2, "Other", 0, 2, 2, 0, 0, 0, 0, 44100},
                                               {2, "Built-in", 1, 2, 2, 0, 0, 0, 0, 44100}}};

/// As with ASIO, there is only one.
struct OpenStream {
    PaStreamParameters input, output;
    PaStreamFlags flags;
    PaStreamCallback* callback;
    void* context;
    PaStreamInfo info;

    /// One frame in each direction.
    std::array<std::int32_t, outputs> exchange(std::array<std::int32_t, inputs> heard = {},
                                               PaStreamCallbackFlags status = 0) const {
        std::array<std::int32_t, outputs> played{1, 1, 1, 1};
        const PaStreamCallbackTimeInfo times{};
        callback(heard.data(), played.data(), 1, &times, status, context);
        return played;
    }
};
OpenStream theStream{};
bool isOpen = false;
std::thread::id closedOn;

} // namespace

extern "C" {
PaError Pa_Initialize() {
    return paNoError;
}
PaError Pa_Terminate() {
    return paNoError;
}
PaDeviceIndex Pa_GetDeviceCount() {
    return deviceInfos.size();
}
const PaDeviceInfo* Pa_GetDeviceInfo(PaDeviceIndex device) {
    return &deviceInfos.at(device);
}
const PaHostApiInfo* Pa_GetHostApiInfo(PaHostApiIndex hostApi) {
    return &hostApis.at(hostApi);
}
const PaStreamInfo* Pa_GetStreamInfo(PaStream* /*stream*/) {
    return &theStream.info;
}
PaError Pa_StartStream(PaStream* /*stream*/) {
    return paNoError;
}
PaError Pa_IsStreamActive(PaStream* /*stream*/) {
    return 1;
}

PaError Pa_IsFormatSupported(const PaStreamParameters* /*input*/, const PaStreamParameters* /*output*/,
                             double rate) {
    return rate == 44100 || rate == 48000 ? paFormatIsSupported : paInvalidSampleRate;
}

PaError Pa_OpenStream(PaStream** stream, const PaStreamParameters* input, const PaStreamParameters* output,
                      double rate, unsigned long /*frames*/, PaStreamFlags flags, PaStreamCallback* callback,
                      void* context) {
    if (const PaError error = isOpen ? paDeviceUnavailable : Pa_IsFormatSupported(input, output, rate))
        return error;
    const PaStreamParameters none{};
    theStream = {input != nullptr ? *input : none,
                 output != nullptr ? *output : none,
                 flags,
                 callback,
                 context,
                 {1, 0.01, 0.02, rate}};
    isOpen = true;
    *stream = &theStream;
    return paNoError;
}

PaError Pa_CloseStream(PaStream* /*stream*/) {
    isOpen = false;
    closedOn = std::this_thread::get_id();
    return paNoError;
}
}

namespace sinewright::audio {
namespace {

using Played = std::array<std::int32_t, outputs>;

/// It hides the machine's own cards.
AudioSystem& quietSystem() {
    setenv("ALSA_CONFIG_PATH", "/dev/null", 1);
    setenv("JACK_DEFAULT_SERVER", "sinewright-none", 1);
    static AudioSystem system;
    return system;
}

void playLastCodes(std::span<double* const> channels, std::size_t /*frames*/) {
    channels[0][0] = 1 - 0x1p-23;
    channels[1][0] = -0x1p-23;
}
constexpr Played lastCodes{0x7fffff00, -0x100, 0, 0};

} // namespace

TEST_CASE("An ASIO device's output and input share one stream, and either may come and go") {
    const Device device = portAudioDevices().at(0);
    CHECK(device.isExclusive);
    std::optional<Stream> output(std::in_place, quietSystem(), device, StreamFormat{});
    CHECK(theStream.flags == paDitherOff);
    CHECK(output->warnings().empty()); // ASIO sets the rate, so 48 kHz is not resampled.
    CHECK(theStream.exchange() == Played{});
    output->start(playLastCodes);
    CHECK(theStream.exchange() == lastCodes);

    double heard = 0;
    std::optional<Stream> input(std::in_place, quietSystem(), device,
                                StreamFormat{Direction::input, 48000, 5});
    input->start([&](std::span<double* const> channels, std::size_t) { heard = channels[4][0]; });
    CHECK(theStream.exchange({0, 0, 0, 0, -0x300, 7}, paInputOverflow) == lastCodes);
    CHECK(heard == -3 * 0x1p-23);
    CHECK(input->dropouts() == 1);
    CHECK(output->dropouts() == 0);

    output.reset();
    CHECK(theStream.exchange({0, 0, 0, 0, 0x100, 0}) == Played{});
    CHECK(heard == 0x1p-23);
    CHECK(isOpen);
    input.reset();
    CHECK(!isOpen);
    CHECK(closedOn == std::this_thread::get_id());
}

TEST_CASE("An ASIO device's delay does not depend on how long its input takes to serve") {
    const Device device = portAudioDevices().at(0);
    const Stream output(quietSystem(), device, {}, playLastCodes);
    const Stream input(quietSystem(), device, {Direction::input}, [](std::span<double* const>, std::size_t) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    });
    theStream.exchange();
    // The two latencies that the stand-in reports.
    CHECK(output.timeOf(0, input, 0).value() == within(1e-7, 0.01 + 0.02));
    CHECK(output.timeOf(4800, input, 480).value() == within(1e-7, 0.01 + 0.02 + 0.09));
}

TEST_CASE("What ASIO cannot do is refused with the reason, and leaves the stream playing") {
    const std::vector<Device> devices = portAudioDevices();
    CHECK_THROWS_WITH(Stream(quietSystem(), devices[0], {.rate = 96000}), mentions("it takes 44100, 48000"));
    CHECK_THROWS_WITH(Stream(quietSystem(), devices[0], {.channels = 5}), mentions("4 channels, not 5"));
    CHECK(!isOpen);
    const Stream output(quietSystem(), devices[0], {}, playLastCodes);
    CHECK_THROWS_WITH(Stream(quietSystem(), devices[1], {Direction::input}),
                      mentions("one device at a time"));
    CHECK_THROWS_WITH(Stream(quietSystem(), devices[0], {Direction::input, 44100}),
                      mentions("it takes 48000"));
    CHECK_THROWS_WITH(Stream(quietSystem(), devices[0], {}), mentions("busy"));
    CHECK(theStream.exchange() == lastCodes);
}

TEST_CASE("CoreAudio is given floats, which is all that it takes, and is not said to resample") {
    const Device device = portAudioDevices().at(2);
    CHECK_THROWS_WITH(Stream(quietSystem(), device, {.rate = 96000}), mentions("does not run at 96000 Hz"));
    const Stream output(quietSystem(), device, {.format = SampleFormat::s32});
    CHECK(theStream.output.sampleFormat == paFloat32);
    CHECK(output.format() == SampleFormat::s24);
    REQUIRE(output.warnings().size() == 1);
    CHECK_THAT(output.warnings()[0], mentions("floats, which hold 24 bits"));
}

} // namespace sinewright::audio

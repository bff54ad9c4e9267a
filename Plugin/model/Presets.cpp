#include "model/Presets.h"

#include "text/Decimal.h"

namespace sinewright::model {
namespace {

constexpr std::string_view test = "Test a converter";
constexpr std::string_view learn = "Hear and see why";

constexpr std::array all{
    Preset{test, "AES17 reference", "997 Hz at −20 dBFS, for gain and alignment", ""},
    Preset{test, "AES17 THD+N", "997 Hz at −1 dBFS, for distortion near full scale",
           "level = -1\nband = 20:20k\nweighting = none"},
    Preset{test, "AES17 dynamic range", "997 Hz at −60 dBFS, for the noise under a signal",
           "level = -60\nband = 20:20k\nweighting = 468-2k"},
    Preset{test, "Coherent ADC tone", "Whole cycles in 65536 samples at −1 dBFS: the FFT needs no window",
           "level = -1\ncoherent = 65536"},
    Preset{test, "SMPTE intermodulation", "60 Hz and 7 kHz, four to one", "signal = smpte"},
    Preset{test, "CCIF intermodulation", "19 and 20 kHz: products fall beside them and at 1 kHz",
           "signal = ccif"},
    Preset{test, "Multitone", "32 tones on FFT bins: response and distortion at once", "signal = multitone"},
    Preset{test, "Sweep", "20 Hz to 20 kHz in ten seconds", "signal = sweep\nfrequency = 20"},
    Preset{test, "J-test", "Exact words that show jitter as sidebands", "signal = jtest\nlevel = -3"},
    Preset{learn, "Parabola", "The cheapest sine: anyone can hear its third harmonic",
           "algorithm = parabola"},
    Preset{learn, "Taylor, order 7", "Exact at zero and worst at the peaks; compare with minimax",
           "algorithm = taylor\norder = 7"},
    Preset{learn, "Minimax, order 7", "The same cost as Taylor, with the error spread evenly", "order = 7"},
    Preset{learn, "Audible phase truncation", "Only 5 phase bits reach the algorithm; each bit is worth 6 dB",
           "phase-bits = 5"},
    Preset{learn, "Nicholas tweak off", "An even tuning word, 1408, gathers the error: SFDR 44.2 dB",
           "accumulator-bits = 16\nphase-bits = 8\nodd-ftw = off", 1408.0 / 65536},
    Preset{learn, "Nicholas tweak on", "An odd tuning word, 1409, spreads the error: SFDR 48.1 dB",
           "accumulator-bits = 16\nphase-bits = 8\nodd-ftw = on", 1408.0 / 65536},
    Preset{learn, "The paper's HRT", "Xing's recurrence with resets, at its own 72 samples a period",
           "algorithm = hrt-paper", 1.0 / 72},
    Preset{learn, "The sound of a table", "The error of a 4096-entry table alone, raised until it is heard",
           "algorithm = table\nerror-only = on\nerror-gain = 50"},
    Preset{learn, "16 bits, no dither", "A faint tone turns into harmonics; set Dither to tpdf to cure it",
           "frequency = 1000\nlevel = -80\nformat = s16\ndither = none"},
};

} // namespace

std::vector<SettingLine> Preset::lines(std::uint32_t rate) const {
    std::vector<SettingLine> result = parseSettingsFile(text);
    if (cyclesPerSample != 0)
        result.push_back({"frequency", Decimal::shortest(cyclesPerSample * rate).text()});
    return result;
}

std::span<const Preset> presets() {
    return all;
}

} // namespace sinewright::model

#include "model/Presets.h"

#include <array>

namespace sinewright::model {
namespace {

// Each names its band and weighting, or it would be read with the last one's.
constexpr std::array all{
    Preset{"AES17 reference", "997 Hz at −20 dBFS, for gain and alignment", "band = full\nweighting = none"},
    Preset{"AES17 THD+N", "997 Hz at −1 dBFS, for distortion near full scale",
           "level = -1\nband = 20:20k\nweighting = none"},
    Preset{"AES17 dynamic range", "997 Hz at −60 dBFS, for the noise under a signal",
           "level = -60\nband = 20:20k\nweighting = 468-2k"},
    Preset{"Coherent ADC tone", "Whole cycles in 65536 samples at −1 dBFS: the FFT needs no window",
           "level = -1\ncoherent = 65536\nband = full\nweighting = none"},
    Preset{"SMPTE intermodulation", "60 Hz and 7 kHz, four to one",
           "signal = smpte\nband = full\nweighting = none"},
    Preset{"CCIF intermodulation", "19 and 20 kHz: products fall beside them and at 1 kHz",
           "signal = ccif\nband = full\nweighting = none"},
    Preset{"Multitone", "32 tones on FFT bins: response and distortion at once",
           "signal = multitone\nband = full\nweighting = none"},
    Preset{"Sweep", "20 Hz to 20 kHz in ten seconds",
           "signal = sweep\nfrequency = 20\nband = full\nweighting = none"},
    Preset{"J-test", "Exact words that show jitter as sidebands",
           "signal = jtest\nlevel = -3\nband = full\nweighting = none"},
};

} // namespace

std::span<const Preset> presets() {
    return all;
}

} // namespace sinewright::model

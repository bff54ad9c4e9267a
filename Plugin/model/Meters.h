#pragma once

#include <array>
#include <string_view>

namespace sinewright::model {

/// A figure of measure::summaryOf() that stands large over the spectrum. Its value, label, unit and digits
/// come from there.
struct Meter {
    std::string_view key;
    int mostDecimals = 0; ///< That there is room for.
    int width = 0;        ///< Against the others in its row.
    std::string_view help;
    std::string_view caption; ///< In place of the label, where that could be taken for a setting.
    bool spare = false;       ///< Shown only in a wide window.
};

// One row for each kind of reading. Every other figure is in the table of figures.
namespace meters {

inline constexpr Meter frequency{
    "frequency_hz", 3, 20, "The frequency of the sine that fits best, by this sample clock", "Measured"};
inline constexpr Meter level{"level_dbfs", 2, 21, "The level of that sine; 0 dBFS peaks at full scale"};
inline constexpr Meter sinad{"sinad_db", 1, 15, "The tone against all noise and distortion in the band"};
inline constexpr Meter snr{"snr_db", 1,   15, "The tone against the noise in the band, without its harmonics",
                           "",       true};
inline constexpr Meter tdn{"tdn_db", 1, 16, "Total distortion plus noise: all but the tones, against them"};
inline constexpr Meter gain{"gain_db", 3, 16, "From what is played to what is measured, near 1 kHz"};
inline constexpr Meter flatness{"flatness_db", 3, 16, "The highest gain less the lowest"};
inline constexpr Meter clock{"clock_offset_ppm", 2, 18,
                             "How much faster the player's clock runs than the recorder's"};

inline constexpr std::array sine{
    frequency,
    level,
    Meter{"sfdr_db", 1, 14, "Spurious-free dynamic range: the tone against the largest other component"},
    Meter{"thd_db", 1, 16, "Total harmonic distortion: the harmonics in the band against the tone"},
    Meter{"thdn_db", 1, 16, "Total harmonic distortion plus noise, which is SINAD with its sign changed", "",
          true},
    snr,
    sinad,
    Meter{"enob", 2, 14, "The bits of an ideal converter that would have this much noise and distortion"}};

inline constexpr std::array dynamicRange{
    frequency, level, snr, sinad,
    Meter{"dynamic_range_db", 1, 22, "Full scale against the noise under a tone at −60 dBFS, after AES17"}};

inline constexpr std::array idle{
    Meter{"idle_noise_dbfs", 1, 20, "The noise in the band; a full-scale sine is 0 dBFS", "Noise"},
    Meter{"noise_density_dbfs_hz", 1, 24, "The mean noise in one hertz of the band", "Density"},
    Meter{"effective_resolution_bits", 2, 18, "The full range over the RMS noise, in bits"},
    Meter{"rms_dbfs", 2, 20, "Of all but DC, with no band or weighting"}};

inline constexpr std::array twoTones{
    Meter{"imd_db", 1, 16, "Intermodulation distortion: the products of orders 2 to 5, after IEC 60268-3"},
    Meter{"d2_db", 1, 16, "The products of the second order"},
    Meter{"d3_db", 1, 16, "The products of the third order"}, tdn, gain};

inline constexpr std::array manyTones{flatness, tdn, gain,
                                      Meter{"rms_dbfs", 2, 19, "Of all the tones together"}, clock};

inline constexpr std::array jtest{
    Meter{"jitter_ps", 3, 17,
          "The RMS jitter that would make the sidebands; a perfect path reads a little too"},
    Meter{"sideband_dbc", 1, 18, "The largest sideband, against the tone"},
    Meter{"sideband_excess_db", 1, 14, "The most that a sideband stands over the J-test's own line there"},
    Meter{"noise_dbc", 1, 18, "What noise alone puts in one line"},
    Meter{"spur_dbc", 1, 18, "The largest line near the tone that is no sideband"}};

inline constexpr std::array sweep{
    gain, flatness, Meter{"delay_s", 0, 20, "From the output to what is measured, by the impulse's peak"},
    Meter{"inverted", 0, 16, "Whether the impulse's peak has the sign that was played"},
    Meter{"uncertainty_db", 3, 16, "Two standard deviations of the gain, at worst"}};

} // namespace meters
} // namespace sinewright::model

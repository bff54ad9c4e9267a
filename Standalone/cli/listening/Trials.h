#pragma once

#include "audio/CueOutput.h"
#include "listening/BlindTest.h"

namespace sinewright::cli {

/// Plays and answers by the keys of standard input, until the test is done, the input ends or the user stops.
/// Throws InputError for a line of a pipe that is no key, and IoError if the device goes.
void runTrials(listening::BlindTest& test, audio::CueOutput& output);

} // namespace sinewright::cli

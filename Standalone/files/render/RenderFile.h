#pragma once

#include "engine/Generator.h"
#include "files/AtomicFile.h"

#include <functional>

namespace sinewright {

/// Told the share that is done, from 0 to 1. Returns false to give up.
using Progress = std::function<bool(double)>;

/// Writes the signal, which must have a length, in constant memory, and whole or not at all. The name's
/// ending picks the kind of file; "-" is WAV on standard output. Empty if it was given up.
/// Throws InputError before anything is written, or IoError.
std::optional<Tally> renderToFile(const Settings& settings, const std::filesystem::path& path,
                                  Existing existing, const Progress& progress);

} // namespace sinewright

#include "engine/Render.h"

#include "engine/Generator.h"

namespace sinewright {

std::vector<double> renderSamples(const Settings& settings, std::size_t count) {
    std::vector<double> samples(count);
    Generator(planOrThrow(settings)).render(std::array{samples.data()}, count);
    return samples;
}

} // namespace sinewright

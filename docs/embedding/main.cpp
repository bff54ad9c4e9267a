#include "analysis/Analysis.h"
#include "engine/Generator.h"

#include <cstdio>

int main() {
    using namespace sinewright;
    const Settings settings{.frequency = parseHertz("997"), .level = {-1}, .format = SampleFormat::s24};
    Generator generator(planOrThrow(settings));

    std::vector<double> samples(48000);
    generator.render(std::array{samples.data()}, samples.size()); // Safe on an audio thread.

    const Analysis analysis = analyze(samples, settings.rate);
    std::printf("%.3f Hz, SINAD %.1f dB\n", analysis.tone->frequencyHz, analysis.tone->sinadDb);
}

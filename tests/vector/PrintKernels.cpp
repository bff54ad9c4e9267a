// Writes the chosen target's name to standard error, and its samples to standard output.
#include "vector/KernelSamples.h"

#include <cstdio>

int main() {
    const sinewright::Kernels& target = sinewright::kernels();
    std::vector<double> samples = sinewright::kernelSamples(target);
    for (const double sample : sinewright::unfusedKernelSamples(target))
        samples.push_back(sample);
    std::fwrite(target.name.data(), 1, target.name.size(), stderr);
    return std::fwrite(samples.data(), sizeof(double), samples.size(), stdout) == samples.size() ? 0 : 1;
}

#include "cli/compare/AlgorithmFacts.h"

#include <nlohmann/json.hpp>

namespace sinewright {

Json algorithmJson(const Algorithm& algorithm, const AlgorithmOptions& options) {
    const AlgorithmInfo& info = algorithm.info;
    const Cost cost = algorithm.cost(options);
    Json json{{"algorithm", info.id},
              {"output_bits", info.outputBits != 0 ? Json(info.outputBits) : Json()},
              {"memory_bytes", cost.memoryBytes},
              {"multiplies", cost.multiplies}};
    for (const Tuning& tuning : tunings)
        json[std::string(tuning.key)] = tuning.appliesTo(info) ? Json(options.*tuning.value) : Json();
    return json;
}

} // namespace sinewright

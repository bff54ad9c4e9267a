#include "fuzz/Fuzzer.h"
#include "model/State.h"

void sinewright::fuzz(std::string_view bytes) {
    const auto state = parseState(bytes);
    const std::string saved = formatState(*state);
    require(accepts([&] { require(formatState(*parseState(saved)) == saved); }));
}

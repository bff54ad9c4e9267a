#include "board/Protocol.h"
#include "fuzz/Fuzzer.h"

void sinewright::fuzz(std::string_view bytes) {
    const auto replies = board::parseReplies(bytes);
    for (const board::Status& status : replies)
        require(status.tone.word >> board::wordBits == 0 && status.rateHz > 0 && status.sampleBits > 0);
    // Noise that comes later cannot take a whole reply away.
    require(board::parseReplies(bytes.substr(0, bytes.size() / 2)).size() <= replies.size());
}

#include "board/Protocol.h"
#include "support/Catch.h"

using namespace sinewright::board;
using namespace std::string_literals;

namespace {

// The CRCs of these frames come from polynomial long division of the whole frame as one integer.
constexpr Tone reference{730808729, 1677670, false}; // 997 Hz at -20 dBFS, at 1.5 MHz and 16 bits.
constexpr Tone allOnes{0xFFFFFFFFFF, 0xFFFFFF, true};

std::string referenceReply() {
    return "\x92\x00\x19\x4c\x59\x40\x02\x5c\x3d\x03\x19\x10\x00\x5b\x46\x60\x27\x02"s;
}

std::string allOnesReply() {
    return "\x92\x03\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x18\x00\x02\x6e\x1b\x78\x0b"s;
}

void flip(std::string& bytes, std::size_t bit) {
    bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ (1 << (bit % 8)));
}

} // namespace

TEST_CASE("Requests to the board are the documented bytes", "[board]") {
    CHECK(readRequest() == "\x90\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x35"s);
    CHECK(writeRequest(reference) == "\x91\x00\x19\x4c\x59\x40\x02\x5c\x3d\x03\x19\x7d\x11"s);
    CHECK(writeRequest(allOnes) == "\x91\x03\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x62\x05"s);
}

TEST_CASE("The board's replies are found among noise, echoes and partial frames", "[board]") {
    const auto replies = parseReplies("boot\xff\x92"s + readRequest() + allOnesReply().substr(0, 9) +
                                      referenceReply() + allOnesReply() + referenceReply().substr(0, 17));
    REQUIRE(replies.size() == 2);
    CHECK(replies[0].tone == reference);
    CHECK(replies[0].sampleBits == 16);
    CHECK(replies[0].rateHz == 1'500'000);
    CHECK(replies[1].tone == allOnes);
    CHECK(replies[1].sampleBits == 24);
    CHECK(replies[1].rateHz == 46'875);
}

TEST_CASE("No reply from the board survives one, two or three flipped bits", "[board]") {
    const std::size_t bits = 8 * referenceReply().size();
    std::size_t accepted = 0;
    for (std::size_t a = 0; a < bits; ++a)
        for (std::size_t b = a; b < bits; ++b)
            for (std::size_t c = b; c < bits; ++c) {
                std::string frame = referenceReply();
                flip(frame, a);
                if (b != a)
                    flip(frame, b);
                if (c != b)
                    flip(frame, c);
                accepted += parseReplies(frame).size();
            }
    CHECK(accepted == 0);
}

TEST_CASE("A reply with no rate or an impossible width is not a board's", "[board]") {
    CHECK(parseReplies("\x92\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x10\x00\x00\x00\x00\x61\x2b"s).empty());
    CHECK(parseReplies("\x92\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x63\x00\x00\x00\x01\x19\x3f"s).empty());
}

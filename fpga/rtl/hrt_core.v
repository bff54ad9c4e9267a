// The HRT sine oscillator; the bit-exact twin of Source/algorithms/HrtModel.h. It has no table.
// Frequency  word * tick rate / 2^PHASE_BITS.
// Level      The peak is level / 2^LEVEL_BITS of 2^(SAMPLE_BITS-1) codes; beyond that, it saturates.
// Timing     sample, in two's complement, changes two clocks after a tick. Ticks are 29 clocks
//            apart or more at 16 bits, and 42 or more at 24.
// Retuning   word, level and mute may change only on a clock when accept is high, once in every 64
//            ticks. They are heard from the start of the next block but one, and the phase runs on.
// Reset      Synchronous, two clocks or more. 64 silent samples follow, then a sine from phase zero.
`default_nettype none

module hrt_core #(
    parameter SAMPLE_BITS     = 16,
    parameter PHASE_BITS      = 40,
    parameter LEVEL_BITS      = 24,
    // These three are hrt::Format; the defaults give format16 and format24.
    parameter STATE_BITS      = SAMPLE_BITS + 16,
    parameter DOUBLINGS       = SAMPLE_BITS / 2 + 4,
    parameter MULTIPLIER_BITS = SAMPLE_BITS + 10
) (
    input  wire                   clk,
    input  wire                   reset,
    input  wire                   tick,
    input  wire [ PHASE_BITS-1:0] word,
    input  wire [ LEVEL_BITS-1:0] level,
    input  wire                   mute,
    output wire                   accept,
    output wire [SAMPLE_BITS-1:0] sample
);
    localparam BLOCK_BITS = 6;

    wire [STATE_BITS-1:0] seed;
    wire                  seed_flag, pop;

    hrt_seeder #(
        .PHASE_BITS(PHASE_BITS), .LEVEL_BITS(LEVEL_BITS), .WIDTH(STATE_BITS),
        .DOUBLINGS(DOUBLINGS), .BLOCK_BITS(BLOCK_BITS)
    ) seeder (
        .clk(clk), .reset(reset), .start(accept), .word(word), .level(level), .mute(mute),
        .pop(pop), .seed(seed), .seed_flag(seed_flag)
    );

    hrt_recurrence #(
        .SAMPLE_BITS(SAMPLE_BITS), .WIDTH(STATE_BITS), .MULTIPLIER_BITS(MULTIPLIER_BITS),
        .BLOCK_BITS(BLOCK_BITS)
    ) recurrence (
        .clk(clk), .reset(reset), .tick(tick), .seed(seed), .seed_flag(seed_flag), .pop(pop),
        .seeds_taken(accept), .sample(sample)
    );
endmodule

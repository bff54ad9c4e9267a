// All that the boards share: the HRT core, set and read over a UART.
// Timing     As hrt_core's: sample changes two clocks after a tick.
// Reset      Synchronous, two clocks or more; then it plays INITIAL_WORD at INITIAL_LEVEL.
`default_nettype none

module tone_generator #(
    parameter        CLOCK_HZ      = 12_000_000,
    parameter        RATE_HZ       = 46_875,
    parameter        SAMPLE_BITS   = 24,
    parameter [39:0] INITIAL_WORD  = 0,
    parameter [23:0] INITIAL_LEVEL = 0
) (
    input  wire                   clk,
    input  wire                   reset,
    input  wire                   rx,
    output wire                   tx,
    input  wire                   tick,
    output wire [SAMPLE_BITS-1:0] sample,
    output wire                   mute
);
    wire [39:0] word;
    wire [23:0] level;
    wire        accept;

    control_port #(
        .CLOCK_HZ(CLOCK_HZ), .RATE_HZ(RATE_HZ), .SAMPLE_BITS(SAMPLE_BITS),
        .INITIAL_WORD(INITIAL_WORD), .INITIAL_LEVEL(INITIAL_LEVEL)
    ) control (
        .clk(clk), .reset(reset), .rx(rx), .tx(tx), .accept(accept), .word(word), .level(level),
        .mute(mute)
    );

    hrt_core #(.SAMPLE_BITS(SAMPLE_BITS)) core (
        .clk(clk), .reset(reset), .tick(tick), .word(word), .level(level), .mute(mute),
        .accept(accept), .sample(sample)
    );
endmodule

// Writes every sample to a MAX5216, and sets the pace: a tick every 29 DIVIDER clocks.
// Frame      24 bits, highest first: 01, the sample in straight binary, six zeros. Then CS is high
//            for five bit times. Data changes as SCLK rises, and the DAC takes it as SCLK falls.
// Timing     sample must hold from two clocks after a tick until the next. SCLK runs at
//            clk / DIVIDER, so sclk gives its level for each half of a clock, the first in bit 0.
// Reset      Synchronous; CS is high and SCLK low.
`default_nettype none

module max5216_link #(
    parameter DIVIDER = 1
) (
    input  wire        clk,
    input  wire        reset,
    output reg         tick,
    input  wire [15:0] sample,
    output reg         cs_n = 1,
    output reg         din,
    output reg  [ 1:0] sclk
);
    localparam [4:0] FRAME_BITS = 24, LAST_SLOT = 28;
    localparam PART_BITS = $clog2(DIVIDER + 1);
    localparam LAST_PART = DIVIDER - 1;

    reg [          4:0] slot = FRAME_BITS;  // Bit times into the frame.
    reg [PART_BITS-1:0] part;               // Clocks into the bit time.

    wire        slot_ends = DIVIDER == 1 || part == LAST_PART[PART_BITS-1:0];
    wire        selected = slot < FRAME_BITS;
    wire [31:0] frame = {2'b01, !sample[15], sample[14:0], 14'b0};

    always @(posedge clk) begin
        part <= slot_ends ? 0 : part + 1;
        if (slot_ends) slot <= slot == LAST_SLOT ? 0 : slot + 1;

        tick    <= slot_ends && slot == LAST_SLOT;
        cs_n    <= !selected;
        din     <= frame[~slot];
        sclk[0] <= selected && {part, 1'b0} < DIVIDER[PART_BITS:0];
        sclk[1] <= selected && {part, 1'b1} < DIVIDER[PART_BITS:0];

        if (reset) {slot, part, tick} <= {FRAME_BITS, {PART_BITS{1'b0}}, 1'b0};
    end
endmodule

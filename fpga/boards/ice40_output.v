// An output driven from the pad's own registers, so that all such pins change together, and one
// can carry a clock as fast as clk.
// Timing     In the next cycle the pin shows halves[0] while clk is high, then halves[1].
`default_nettype none

module ice40_output (
    input  wire       clk,
    input  wire [1:0] halves,
    output wire       pin
);
    reg second_half;  // The pad takes this one half a cycle later, as clk falls.

    always @(posedge clk) second_half <= halves[1];

    SB_IO #(.PIN_TYPE(6'b0100_01)) pad (
        .PACKAGE_PIN(pin), .OUTPUT_CLK(clk), .D_OUT_0(halves[0]), .D_OUT_1(second_half)
    );
endmodule
